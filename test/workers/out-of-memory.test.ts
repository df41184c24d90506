import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { newSeries } from '../../core/numerics/workspace.ts';
import { outcomeOf, unwrap } from '../../workers/outcome.ts';
import { momentsModel, testDesk } from '../desk/fixtures.ts';

const MESSAGE = /^There was not enough memory to finish\. The last good forecast stands\./;

it.each([
  ['an array', () => new ArrayBuffer(2 ** 50)],
  ["the kernels' workspace", () => newSeries(2 ** 29)],
  ['a string', () => 'x'.repeat(2 ** 30)],
])('a fit that cannot allocate %s says so, and stores nothing', async (_, allocate) => {
  const { call, open, pair } = testDesk();
  const before = await call('forecast', { paths: pair(0, 70) });
  const model = momentsModel().forecasterFor('greedy');
  // As it would come back from a pool thread.
  const forecast = async () => unwrap(structuredClone(await outcomeOf(allocate)));
  const greedy = open({ forecasterFor: () => ({ ...model, forecast }) });

  await expect(greedy.call('forecast', { paths: pair(70, 71) })).rejects.toThrow(MESSAGE);
  expect(await greedy.call('latestForecast', {})).toMatchObject({
    forecast: before.forecast,
    upToDate: true,
  });
});

it("the window's desk says when its heap is full, and answers the next call", async () => {
  const { call, pair, database } = testDesk();
  const { id } = await call('forecast', { paths: pair(0, 70) });
  const [thread, greedy] = ['../../workers/desk-thread.ts', 'greedy-desk.ts'].map((file) =>
    join(import.meta.dirname, file),
  );
  const script = `import(process.argv[1]).then(async ({ startDeskThread }) => {
    const desk = startDeskThread({ database: process.argv[2] }, process.argv[3]);
    const message = await desk.call('data', {}).catch((error) => error.message);
    console.log(JSON.stringify([message, (await desk.call('latestForecast', {})).id]));
    await desk.close();
  })`;
  const args = ['--max-old-space-size=150', '-e', script, pathToFileURL(thread).href, database, greedy];
  expect(JSON.parse(execFileSync(process.execPath, args))).toEqual([expect.stringMatching(MESSAGE), id]);
});
