import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { PAPER_ASSETS, tidyFiles } from '../support/real-data.ts';

export const root = resolve(import.meta.dirname, '../..');
export const shared = resolve(process.env.MRSV_SHARED ?? join(root, '../shared'));

export const dataFolder = (set) => join(shared, 'data', set);

export const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];

const PEAK_PROBE = `process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))`;

/** Runs the whole command, as a user would, and returns its JSON, wall time and peak resident memory. */
export function timeCommand(...words) {
  const probe = ['--import', `data:text/javascript,${encodeURIComponent(PEAK_PROBE)}`];
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [...probe, join(root, 'scripts/mrsv.js'), ...words, '--json'],
    { encoding: 'utf8', maxBuffer: 2 ** 30 },
  );
  const milliseconds = performance.now() - started;
  if (status !== 0) throw new Error(stderr);
  const kibibytes = Math.max(...[...stderr.matchAll(/^peak (\d+)/gm)].map(([, peak]) => Number(peak)));
  return { milliseconds, megabytes: (1024 * kibibytes) / 1e6, stderr, result: JSON.parse(stdout) };
}

const folders = [];
process.on('exit', () => folders.forEach((folder) => rmSync(folder, { recursive: true })));

/** A folder that goes when the process ends. */
export function benchFolder() {
  folders.push(mkdtempSync(join(tmpdir(), 'mrsv-bench-')));
  return folders.at(-1);
}

/** A new database that holds the files, and a way to time commands on it. */
export function deskWith(files, ...usualFlags) {
  const database = join(benchFolder(), 'bench.db');
  timeCommand('import', ...files, '--db', database);
  return {
    database,
    time: (command, ...flags) => timeCommand(command, '--db', database, ...usualFlags, ...flags),
  };
}

export const paperDesk = (...moreFiles) =>
  deskWith([...tidyFiles(dataFolder('nss_heavy_10')), ...moreFiles], '--assets', PAPER_ASSETS.join());

export function describeFit({ start, convergence }) {
  const { chains, burnIn, draws, converged, worstRhat, smallestEss, volatilityError } = convergence;
  return (
    `${start}, ${chains} × (${burnIn} + ${draws}), ${converged ? '' : 'not '}converged: R-hat ${worstRhat?.toFixed(3)}, ` +
    `ESS ${smallestEss?.toFixed(0)}, error ${(100 * Math.max(...volatilityError)).toFixed(2)}%`
  );
}

export function report(label, milliseconds, native, note = '') {
  const figures = `${milliseconds.toFixed(2).padStart(10)} ms ${(milliseconds / native).toFixed(2).padStart(9)} native sweeps`;
  console.log(`${label.padEnd(34)}${figures}  ${note}`.trimEnd());
}
