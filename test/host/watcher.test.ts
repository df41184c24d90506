import { readFileSync, renameSync, rmSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { FileHandles } from '../../host/file-handles.ts';
import { answerPageCall } from '../../host/page-call.ts';
import { Watcher } from '../../host/watcher.ts';
import { dateOf, returnsCsv, testDesk } from '../desk/fixtures.ts';
import { inbox, morningOf } from '../desk/routine/fixtures.ts';

async function watching() {
  const desk = testDesk();
  const { paths, deliver } = inbox(desk, 80);
  await desk.call('createPortfolio', { portfolio: 'Unwatched' });
  await desk.call('saveRoutine', paths);
  const told = [];
  const watcher = new Watcher(desk, (news) => told.push(news), {
    pollSeconds: 0.01,
    retrySeconds: 0,
    settleSeconds: 0,
  });
  const poll = async () => (await watcher.poll(), told.splice(0).map(({ message }) => message));
  return { ...desk, ...paths, deliver, watcher, told, poll };
}
const saying = (text) => [expect.stringContaining(text)];

test('runs when the folder changes, and is silent between', async () => {
  const { deliver, poll, exportPath } = await watching();
  deliver('history.csv', returnsCsv(0, 79), morningOf(79));
  expect(await poll()).toEqual(saying('stale'));
  expect(await poll()).toEqual([]);
  deliver('today.csv', returnsCsv(79, 80));
  expect(await poll()).toEqual(saying(`Imported 1 file. The forecast is as of ${dateOf(79)}`));
  expect(readFileSync(exportPath, 'utf8')).toContain(dateOf(79));
  expect(await poll()).toEqual([]);
});

test('tells a failure once, and recovers with no new file', async () => {
  const { deliver, poll, file, folder, path } = await watching();
  deliver('history.csv', returnsCsv(0, 80));
  file('weights.csv', 'old');
  const lock = file('~$weights.csv', 'owner');
  expect([await poll(), await poll()]).toEqual([saying('open in Excel'), []]);
  rmSync(lock);
  expect(await poll()).toEqual(saying('Wrote'));
  renameSync(folder, path('away'));
  expect([await poll(), await poll()]).toEqual([saying('no such folder'), []]);
  renameSync(path('away'), folder);
  expect(await poll()).toEqual(saying('Wrote'));
});

test('polls by itself until stopped', async () => {
  const { deliver, watcher, told } = await watching();
  const running = watcher.run();
  deliver('history.csv', returnsCsv(0, 80));
  await vi.waitFor(() => expect(told.at(-1)?.message).toContain('Wrote'), 10_000);
  watcher.stop();
  await running;
});

test('a page sets the paths only with handles from their own pickers', async () => {
  const desk = testDesk();
  const { paths } = inbox(desk, 80);
  const files = new FileHandles();
  const ask = (name, input) => answerPageCall({ desk, files }, { name, input }, {});
  const handle = (key, access) => ({ [key]: files.grant(paths[key], access).handle });
  for (const [name, input] of [
    ['saveRoutine', { folder: paths.folder }],
    ['saveRoutine', { exportPath: paths.exportPath }],
    ['saveRoutine', handle('folder', 'read')],
    ['saveRoutine', handle('exportPath', 'write')],
    ['saveSettings', { settings: { routine: paths } }],
    ['runRoutine', paths],
  ])
    expect(await ask(name, input)).toHaveProperty('failure');
  expect(await desk.call('routine', {})).toEqual({ folder: null, exportPath: null });
  const picked = { ...handle('folder', 'watch'), ...handle('exportPath', 'rewrite') };
  expect(await ask('saveRoutine', picked)).toEqual({ output: paths });
});
