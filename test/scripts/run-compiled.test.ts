import { execFileSync } from 'node:child_process';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { scratch } from '../desk/fixtures.ts';

it('reuses compiled code, but not that of another bundle of the same length, nor damaged code', () => {
  const { file, path } = scratch();
  const [bundle, cache] = [file('bundle.cjs', 'console.log("one")'), path('cache')];
  const script = 'require(process.argv[1])(...process.argv.slice(2))';
  const run = () =>
    String(
      execFileSync(process.execPath, ['-e', script, resolve('bin/run-compiled.cjs'), bundle, cache]),
    ).trim();
  expect(run()).toBe('one');
  const { mtimeMs } = statSync(cache);
  expect([run(), statSync(cache).mtimeMs]).toEqual(['one', mtimeMs]);
  file('bundle.cjs', 'console.log("two")');
  expect(run()).toBe('two');
  writeFileSync(cache, readFileSync(cache, 'latin1').replace('two', 'ten'), 'latin1');
  expect(run()).toBe('two');
});
