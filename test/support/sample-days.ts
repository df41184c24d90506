import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sampleFolder } from '../../workers/locations.ts';

/** The real model at its least effort. It is named, so that stored fixtures do not follow the default. */
export const QUICK_FIT = { model: 'mrsv-l1-s', window: 60, chains: 1, draws: 10, burnIn: 5 };

/** Writes days `from` up to `to` of the simulated sample, for its first `assets`, and returns the files. */
export function sampleDays(folder, from, to, assets = 3) {
  mkdirSync(folder, { recursive: true });
  const rowsOf = (name) => readFileSync(join(sampleFolder, name), 'utf8').trim().split(/\r?\n/);
  const kept = rowsOf('returns.csv')[0].split(',', 1 + assets);
  return ['returns.csv', 'realized_covariance.csv'].map((name) => {
    const [header, ...days] = rowsOf(name);
    const isKept = header.split(',').map((label) => label.split(':').every((part) => kept.includes(part)));
    const lines = [header, ...days.slice(from, to)].map((row) => row.split(',').filter((_, k) => isKept[k]));
    writeFileSync(join(folder, name), `${lines.join('\n')}\n`);
    return join(folder, name);
  });
}
