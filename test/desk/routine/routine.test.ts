import { appendFileSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { covarianceCsv, dateOf, returnOf, returnsCsv, testDesk } from '../fixtures.ts';
import { inbox, morningOf } from './fixtures.ts';

async function watched(today = 80) {
  const desk = testDesk();
  const { paths, deliver } = inbox(desk, today);
  await desk.call('saveRoutine', paths);
  const run = (options?) => desk.call('runRoutine', { settleSeconds: 0 }, options);
  const stored = async (t) => (await desk.call('returns', {})).returns[0][t];
  return { ...desk, ...paths, deliver, run, stored };
}

test("imports a day's files together and once, and ignores what is not data", async () => {
  const { call, deliver, run, exportPath } = await watched();
  deliver('covariance.csv', covarianceCsv(0, 80));
  deliver('returns.csv', returnsCsv(0, 80), morningOf(80, 200));
  for (const name of ['a.csv.part', 'a.csv.crdownload', 'a.tmp.csv', '~$a.xlsx', '.~lock.a.csv#'])
    deliver(name, 'junk');
  deliver('placeholder.csv', '');
  expect(await run()).toMatchObject({
    status: 'done',
    files: ['covariance.csv', 'returns.csv'],
    addedDays: 80,
  });
  expect(readFileSync(exportPath, 'utf8')).toContain(dateOf(79));
  expect(await call('imports', {})).toHaveLength(1);
  expect(await run()).toMatchObject({ status: 'done', files: [], forecast: { start: 'cached' } });
});

test.each([
  ['days', morningOf(79), morningOf(80)],
  ['minutes', morningOf(80), morningOf(80, 5)],
])('a correction %s later wins, whatever the names, and for good', async (_, first, second) => {
  const { deliver, run, stored } = await watched();
  deliver('z.csv', returnsCsv(0, 80), first);
  deliver('a.csv', returnsCsv(0, 80, { scale: 1.1 }), second);
  expect((await run()).files).toEqual(['z.csv', 'a.csv']);
  deliver('z.csv', returnsCsv(0, 80), morningOf(80, 60));
  deliver('restored.csv', returnsCsv(0, 80), morningOf(70));
  const { files, warnings } = await run();
  expect([files, warnings[0]]).toEqual([[], expect.stringContaining('Passed over restored.csv')]);
  expect(await stored(79)).toBeCloseTo(1.1 * returnOf(79, 0), 9);

  deliver('z.csv', returnsCsv(0, 80, { scale: 1.2 }), morningOf(80, 90));
  expect((await run()).files).toEqual(['z.csv']);
  expect(await stored(79)).toBeCloseTo(1.2 * returnOf(79, 0), 9);
});

test('an old file does not undo a correction imported by hand', async () => {
  const { call, file, deliver, run, stored } = await watched();
  for (const scale of [1, 1.1])
    await call('import', { paths: [file('hand.csv', returnsCsv(0, 80, { scale }))] });
  deliver('old.csv', returnsCsv(0, 80));
  expect((await run()).files).toEqual([]);
  expect(await stored(79)).toBeCloseTo(1.1 * returnOf(79, 0), 9);
});

test('waits for a growing file, and gives up on one that never stops', async () => {
  const { call, path, deliver, run, exportPath } = await watched();
  const whole = returnsCsv(0, 80);
  const growBy = (parts) => ({
    onProgress: ({ stage }) =>
      stage.startsWith('Waiting') && parts.length && appendFileSync(path('in/r.csv'), parts.shift()),
  });
  deliver('r.csv', whole.slice(0, 100));
  expect((await run(growBy([...whole.slice(100)]))).status).toBe('unsettled');
  expect([(await call('dataSummary', {})).days, existsSync(exportPath)]).toEqual([0, false]);
  deliver('r.csv', whole.slice(0, 100));
  expect(await run(growBy([whole.slice(100, 900), whole.slice(900)]))).toMatchObject({
    status: 'done',
    addedDays: 80,
  });
});

test('a bad file holds back its whole day until it is removed', async () => {
  const { call, path, deliver, run } = await watched();
  deliver('history.csv', returnsCsv(0, 70), morningOf(70));
  deliver('today.csv', returnsCsv(70, 80));
  deliver('bad.xlsx', 'PK\u0003\u0004 cut short');
  await expect(run()).rejects.toThrow('bad.xlsx');
  expect((await call('dataSummary', {})).days).toBe(70);
  rmSync(path('in/bad.xlsx'));
  expect(await run()).toMatchObject({ status: 'done', files: ['today.csv'] });
});

test('realized measures without their returns leave the data stale', async () => {
  const { deliver, run } = await watched();
  deliver('returns.csv', returnsCsv(0, 79));
  deliver('covariance.csv', covarianceCsv(0, 80));
  expect((await run()).status).toBe('stale');
});

test('two runs at once take each file once', async () => {
  const { open, deliver, run } = await watched();
  deliver('returns.csv', returnsCsv(0, 80));
  const reports = await Promise.all([run(), open().call('runRoutine', { settleSeconds: 0 })]);
  expect(reports.map(({ status }) => status)).toEqual(['done', 'done']);
  expect(reports.flatMap(({ files }) => files)).toEqual(['returns.csv']);
});

test('refuses paths that cannot work', async () => {
  const { call, path, folder, exportPath } = await watched();
  await expect(call('saveRoutine', { folder: path('gone') })).rejects.toThrow('no such folder');
  await expect(call('saveRoutine', { exportPath: path('in/w.xlsx') })).rejects.toThrow(
    'in the watched folder',
  );
  await expect(call('saveRoutine', { exportPath: path('w.txt') })).rejects.toThrow('.xlsx or .csv');
  expect(await call('routine', {})).toEqual({ folder, exportPath });
});
