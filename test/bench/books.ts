// The default on books of daily prices: whole commands on two threads, from nothing and on the mornings after.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { readBooks } from '../support/books.ts';
import { benchFolder, dataFolder, describeFit, median, report, shared, timeCommand } from './context.ts';

const MORNINGS = 5;
const LIMITS = ['--long-only', '--max-weight', '0.05'];

/** A file of the history, and one for each of the last days. */
export function filesOf(assets = undefined) {
  const source = gunzipSync(readFileSync(join(dataFolder('daily_us_500'), 'prices.csv.gz')));
  const [header, ...all] = source.toString().trimEnd().split('\n');
  const chosen = new Set(assets);
  const rows = assets ? all.filter((row) => chosen.has(row.split(',', 2)[1])) : all;
  const dateOf = (row) => row.slice(0, 10);
  const last = [...new Set(rows.map(dateOf))].sort().slice(-MORNINGS);
  const folder = benchFolder();
  const file = (name, isKept) => {
    writeFileSync(join(folder, name), [header, ...rows.filter(isKept)].join('\n'));
    return join(folder, name);
  };
  return {
    database: join(folder, 'bench.db'),
    history: file('history.csv', (row) => dateOf(row) < last[0]),
    mornings: last.map((date) => file(`${date}.csv`, (row) => dateOf(row) === date)),
  };
}

export default function books(native, { timeOutside }) {
  const { 'us-30': thirty, 'us-100': hundred } = readBooks(shared);
  for (const [assets, limits] of [
    [thirty.assets, []],
    [hundred.assets, []],
    [undefined, LIMITS],
  ]) {
    const { database, history, mornings } = filesOf(assets);
    const weights = (file) => timeCommand('weights', file, '--db', database, '--threads', '2', ...limits);
    const cold = weights(history);
    const warm = mornings.map(weights);
    const before = native;
    native = timeOutside();
    const sweep = (before + native) / 2;
    const note = ({ megabytes, result }) => `${megabytes.toFixed(0)} MB, ${describeFit(result)}`;
    console.log(`${cold.result.assets.length} assets${limits.length > 0 ? ', long only and capped' : ''}`);
    report('  Import, cold fit and weights', cold.milliseconds, sweep, note(cold));
    for (const morning of warm) report('  A morning', morning.milliseconds, sweep, note(morning));
    report('  The median morning', median(warm.map(({ milliseconds }) => milliseconds)), sweep);
  }
}
