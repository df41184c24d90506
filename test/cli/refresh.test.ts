import { appendFileSync, readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { momentsModel, returnsCsv } from '../desk/fixtures.ts';
import { inbox } from '../desk/routine/fixtures.ts';
import { commandLine } from './fixtures.ts';

async function scheduled(today, overrides?) {
  const cli = commandLine(overrides);
  const { paths, deliver } = inbox(cli, today);
  cli.file('weights.csv', 'old');
  deliver('returns.csv', returnsCsv(0, 80));
  await cli.json('settings', '--watch', paths.folder, '--export', paths.exportPath);
  const refresh = (...flags) => cli.mrsv('refresh', '--settle-seconds', '0', ...flags);
  return { ...cli, paths, refresh, exported: () => readFileSync(paths.exportPath, 'utf8') };
}

test('settings keeps and forgets the paths', async () => {
  const { json, refresh, paths } = await scheduled(80);
  expect((await json('settings', '--seed', '3')).routine).toEqual(paths);
  expect((await json('settings', '--no-watch')).routine).toEqual({ ...paths, folder: null });
  expect((await json('settings', '--reset')).routine).toEqual({ folder: null, exportPath: null });
  expect(await refresh()).toMatchObject({ status: 2, err: expect.stringContaining('--watch') });
});

test('stale data exits with 3 and leaves the export', async () => {
  const { refresh, exported } = await scheduled(82);
  const { status, out, err } = await refresh('--stale-days', '1', '--json');
  expect([status, JSON.parse(out).status, exported()]).toEqual([3, 'stale', 'old']);
  expect(err).toContain('2 trading days are missing');
  expect((await refresh('--stale-days', '2')).status).toBe(0);
  expect(exported()).toContain('AAA');
});

test('an unconverged fit exits with 4, from the cache too', async () => {
  const model = momentsModel().forecasterFor('moments');
  async function forecast(request, context) {
    const result = await model.forecast(request, context);
    result.forecast.convergence = { converged: false, message: 'The chains disagree.', volatilityError: [] };
    return result;
  }
  const { refresh, exported } = await scheduled(80, { forecasterFor: () => ({ ...model, forecast }) });
  expect([(await refresh()).status, (await refresh()).status, exported()]).toEqual([4, 4, 'old']);
  expect((await refresh('--accept-unconverged')).status).toBe(0);
  expect(exported()).toContain('AAA');
});

test('a file that keeps growing exits with 5', async () => {
  const { refresh, exported, path } = await scheduled(80);
  let writer;
  const grow = () => (appendFileSync(path('in/returns.csv'), '\n'), (writer = setImmediate(grow)));
  onTestFinished(() => clearImmediate(writer));
  grow();
  expect([(await refresh()).status, exported()]).toEqual([5, 'old']);
});
