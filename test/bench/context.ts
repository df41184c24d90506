import { execFileSync, spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';

export const root = resolve(import.meta.dirname, '../..');
const shared = resolve(process.env.MRSV_SHARED ?? join(root, '../shared'));

export const dataFolder = (set) => join(shared, 'data', set);

/** Milliseconds per sweep of the native sampler on the paper's data, timed now. */
export function nativeSweep() {
  const { stdout, stderr, error } = spawnSync(
    './native-sampler',
    ['panel=native-panel.txt', 'burn=100', 'sweeps=400', 'every=3', 'stepz=.25'],
    { cwd: join(shared, 'reference'), encoding: 'utf8' },
  );
  if (error) throw new Error(`The native sampler is needed in ${shared}. Set MRSV_SHARED to its folder.`);
  return Number(/ms per sweep ([\d.]+)/.exec(stdout + stderr)[1]);
}

/** Runs the whole command, as a user would, and returns its JSON and wall time. */
export function timeCommand(...words) {
  const started = performance.now();
  const output = execFileSync(process.execPath, [join(root, 'scripts/mrsv.js'), ...words, '--json'], {
    stdio: ['ignore', 'pipe', 'ignore'],
    maxBuffer: 2 ** 30,
  });
  return { milliseconds: performance.now() - started, result: JSON.parse(output) };
}

export function report(label, milliseconds, native, note = '') {
  const figures = `${milliseconds.toFixed(2).padStart(10)} ms ${(milliseconds / native).toFixed(2).padStart(9)} native sweeps`;
  console.log(`${label.padEnd(34)}${figures}  ${note}`.trimEnd());
}
