import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DailyReader } from '../../../core/import/daily/read.ts';
import { openTables } from '../../../core/import/formats/open.ts';

export async function readTables(tables, { given = {}, remembered = {}, known = {} } = {}) {
  const reader = new DailyReader({
    given,
    remembered: () => remembered,
    known: { assets: [], lastClose: [], volatility: [], lastDate: null, ...known },
  });
  const sheets = tables.flatMap(({ sheet }) => sheet ?? []);
  for (const [place, table] of tables.entries())
    await reader.add({ table, place, sheets, progress() {} }, tables.length === 1);
  return reader.finish();
}

export async function readPaths(paths, context = {}) {
  const tables = await Promise.all(paths.map((path) => openTables(path, context.given ?? {})));
  return readTables(tables.flat(), context);
}

/** Reads one text as f.csv, or several by their names. */
export async function read(texts, context = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'mrsv-daily-'));
  const files = Object.entries(typeof texts === 'string' ? { 'f.csv': texts } : texts);
  try {
    for (const [name, text] of files) writeFileSync(join(folder, name), text);
    return await readPaths(
      files.map(([name]) => join(folder, name)),
      context,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The values of one quantity, by asset or by pair in alphabetical order. */
export function valuesOf({ series }, quantity) {
  const name = ({ asset, other }) => (other ? [asset, other].sort().join(':') : asset);
  return Object.fromEntries(
    series.filter((each) => each.quantity === quantity).map((each) => [name(each), [...each.values]]),
  );
}

/** Weekdays from Monday 15 January 2024. */
export function weekdays(count) {
  return Array.from({ length: count }, (_, t) =>
    new Date(Date.UTC(2024, 0, 15 + t + 2 * Math.floor(t / 5))).toISOString().slice(0, 10),
  );
}

export const csv = (rows, separator = ',') => rows.map((row) => row.join(separator)).join('\n');

/** A wide table of named columns. */
export function wide(columns) {
  const series = Object.values(columns);
  return csv([
    ['date', ...Object.keys(columns)],
    ...weekdays(series[0].length).map((date, t) => [date, ...series.map((values) => values[t])]),
  ]);
}
