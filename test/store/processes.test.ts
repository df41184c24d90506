import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { isDeepStrictEqual } from 'node:util';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { QUICK_FIT, sampleDays } from '../support/sample-days.ts';
import { contentsOf, deskAt, fixtureCopy } from './states.ts';

const PHASES = ['import', 'fit', 'save', 'export'];
const stateOf = (database) => contentsOf(database, ['created_at', 'path']);

/** Bundled, the child starts several times sooner. */
function childIn(folder) {
  const outfile = join(folder, 'child.cjs');
  buildSync({
    entryPoints: [join(import.meta.dirname, 'morning-child.ts')],
    outfile,
    bundle: true,
    platform: 'node',
    external: ['better-sqlite3', 'highs'],
    logLevel: 'error',
  });
  const base = { NODE_PATH: resolve('node_modules'), NODE_COMPILE_CACHE: join(folder, 'cache') };
  return async (words, env = {}, onPhase = (..._) => {}) => {
    const child = spawn(process.execPath, [outfile, ...words], {
      env: { ...process.env, ...base, ...env },
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    const marks = [];
    createInterface(child.stdout).on('line', (line) => {
      marks.push(JSON.parse(line));
      onPhase(marks.at(-1).phase, child);
    });
    const [status] = await once(child, 'close');
    return { marks, status };
  };
}

it('holds the old state or the new, whole, when killed at 100 seeded moments', async () => {
  const { database: original, folder, path, file } = fixtureCopy();
  const run = childIn(folder);
  const paths = sampleDays(path('today'), 90, 91);
  const copy = (name) => (copyFileSync(original, path(name)), path(name));

  const reference = copy('reference');
  const { call } = deskAt(reference);
  const states = [stateOf(reference)];
  for (const [name, input] of [
    ['import', { paths }],
    ['forecast', {}],
    ['export', { path: path('whole.xlsx'), uncertainty: false }],
  ]) {
    await call(name, input);
    states.push(stateOf(reference));
  }
  const allowed = { import: [0, 1], fit: [1], save: [1, 2], export: [2, 3], closing: [3] };
  const partsOf = (workbook) => Object.keys(unzipSync(readFileSync(workbook)));
  const { forecast } = await call('latestForecast', {});

  const rehearse = (name) => run([copy(name), path('rehearsal.xlsx'), ...paths]);
  await rehearse('compiling');
  const { marks, status } = await rehearse('timing');
  expect(status).toBe(0);
  const seen = {};

  /** Three in five moments are exact steps. The rest go by the clock, and so can fall inside a system call. */
  async function killAt(share, n) {
    const phase = PHASES[n % 4];
    const [begin, end] = marks.slice(marks.findIndex((mark) => mark.phase === phase));
    const [database, workbook] = [copy(`${n}.sqlite`), file(`${n}.xlsx`, 'old')];
    const words = [database, workbook, ...paths];
    const killed = await (n < 60
      ? run(words, { KILL_AT: `${phase} ${Math.floor(share * end.stepsBefore)}` })
      : run(words, { WAIT_AT: 'closing' }, (entered, child) => {
          if (entered === phase) setTimeout(() => child.kill('SIGKILL'), share * (end.at - begin.at));
        }));
    expect(killed.status).not.toBe(0);
    const landed = killed.marks.at(-1).phase;
    if (n < 60) expect(landed).toBe(phase);

    const found = stateOf(database);
    const state = states.findIndex((whole) => isDeepStrictEqual(whole, found));
    expect(allowed[landed], `moment ${n}, in ${landed}`).toContain(state);
    if (state === 3 || readFileSync(workbook, 'latin1') !== 'old')
      expect(partsOf(workbook)).toEqual(partsOf(path('whole.xlsx')));
    const next = deskAt(database);
    expect((await next.call('forecast', { paths })).forecast).toEqual(forecast);
    next.close();
    rmSync(database);
    seen[`${landed} ${state}`] = (seen[`${landed} ${state}`] ?? 0) + 1;
    // A kill that came after the work does not count as one of the hundred.
    if (landed === 'closing') await killAt(share / 3, n);
  }

  const shares = fc.sample(fc.noBias(fc.nat(999)), { seed: 1, numRuns: 100 }).map((n) => n / 1000);
  // Each phase's last step and its first are among them.
  shares.fill(0.999, 0, 4).fill(0, 4, 8);
  const moments = shares.entries();
  const lane = async () => {
    for (const [n, share] of moments) await killAt(share, n);
  };
  await Promise.all([lane(), lane()]);
  console.log('Kills by phase and the state left:', seen);
  // Each change was caught both before and after its commit.
  for (const phase of PHASES)
    for (const state of allowed[phase]) expect(seen).toHaveProperty([`${phase} ${state}`]);
});

it('stores one forecast for two processes that refresh together', async () => {
  const { folder, path } = fixtureCopy();
  const run = childIn(folder);
  const database = path('shared.sqlite');
  const { call } = deskAt(database);
  await call('saveSettings', { settings: { forecast: QUICK_FIT } });
  const words = [database, path('weights.xlsx'), ...sampleDays(folder, 0, 70)];

  // Neither saves until both have fitted.
  const waiting = [];
  const meet = (phase, child) => {
    if (phase === 'save' && waiting.push(child) === 2) for (const { stdin } of waiting) stdin.end('\n');
  };
  const ends = await Promise.all([0, 1].map(() => run(words, { WAIT_AT: 'save' }, meet)));
  expect(ends.map(({ status }) => status)).toEqual([0, 0]);
  const { forecasts, memories, imports, days } = contentsOf(database);
  expect([forecasts, memories, imports, days].map(({ length }) => length)).toEqual([1, 1, 1, 70]);
});
