import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { expandWildcards } from '../../cli/windows-paths.ts';
import { CancelledError } from '../../core/errors.ts';
import { scratch } from '../desk/fixtures.ts';
import { commandLine } from './fixtures.ts';

describe('wildcards', () => {
  function folderOfFiles() {
    const { path, file } = scratch();
    for (const name of ['2023', '2024']) mkdirSync(path(name));
    for (const name of ['b.csv', 'A [1].CSV', 'bcsv', '~$b.csv', '.b.csv', '2023/x.csv', '2024/y.csv'])
      file(name, '');
    return path;
  }

  it.each([
    ['*.csv', ['A [1].CSV', 'b.csv']],
    ['?.csv', ['b.csv']],
    ['a [1].*', ['A [1].CSV']],
    ['20*/*.csv', ['2023/x.csv', '2024/y.csv']],
    ['20*/y.csv', ['2024/y.csv']],
    ['*.xlsx', ['*.xlsx']],
    ['absent/*.csv', ['absent/*.csv']],
  ])('on Windows, %s names %j', (pattern, names) => {
    const path = folderOfFiles();
    expect(expandWildcards([path(pattern)], 'win32')).toEqual(names.map(path));
  });

  it('are left to the shell elsewhere', () => {
    const pattern = folderOfFiles()('*.csv');
    expect(expandWildcards([pattern], 'linux')).toEqual([pattern]);
  });
});

it('explains a quote that a backslash swallowed', () => {
  const paths = ['C:\\My data" --json'];
  expect(() => expandWildcards(paths, 'win32')).toThrow('a backslash before a closing quote');
  expect(expandWildcards(paths, 'linux')).toEqual(paths);
});

it('refuses to run without the flags that npm took when PowerShell dropped the --', async () => {
  const { mrsv, pair } = commandLine();
  const weigh = () => mrsv('weights', ...pair(0, 70));
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('npm_config_long_only', 'true');
  vi.stubEnv('npm_lifecycle_event', 'their-own-script');
  expect((await weigh()).status).toBe(0);
  vi.stubEnv('npm_lifecycle_event', 'mrsv');
  expect(await weigh()).toEqual({ status: 2, out: '', err: expect.stringContaining('npm kept --long-only') });
});

it.each(['SIGINT', 'SIGBREAK'])('cancels a fit on %s', async (name) => {
  async function forecast(_, { signal }) {
    process.emit(name);
    throw signal.aborted ? new CancelledError() : new Error('The fit went on.');
  }
  const { mrsv, pair } = commandLine({ forecasterFor: (id) => ({ id, label: id, forecast }) });
  expect(await mrsv('forecast', ...pair(0, 70))).toMatchObject({
    status: 1,
    err: expect.stringMatching(/^Cancelled/m),
  });
});

it.each([
  ['EPIPE', 0],
  ['EOF', 0],
  ['ENOSPC', 1],
])('when printing fails with %s, exits with %i', (code, status) => {
  const preload = scratch().file(
    'closed.cjs',
    `process.stdout.write = () => process.nextTick(() => process.stdout.emit('error', { code: '${code}' }));`,
  );
  expect(spawnSync(process.execPath, ['-r', preload, 'cli/main.ts', '--version']).status).toBe(status);
});
