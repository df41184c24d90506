// The flags that several commands share.
import { EXPORT_ENDINGS } from '../core/export/formats.ts';
import {
  BAR_STAMPS,
  DATE_ORDERS,
  DECIMAL_MARKS,
  FILE_KINDS,
  importOptionsSchema,
  UNITS,
  type ImportOptions,
} from '../core/import/options.ts';
import { between, choice, flag, toggle, whole } from './options.ts';

export const jsonFlag = toggle('--json', 'print the result as JSON');
export const threadsFlag = flag(
  '--threads <n>',
  'threads to sample on (default: one a core)',
  between(1, 1024),
);
export const seedFlag = flag('--seed <n>', 'seed of the random numbers', whole);
export const outFlag = flag('--out <file>', `write the weights to an ${EXPORT_ENDINGS} file`);
export const databaseFlag = flag('--db <file>', "database (default: the app's own)");

export const commonFlags = [
  databaseFlag,
  flag('--portfolio <name>', 'portfolio, made on first use (default: Default)'),
  jsonFlag,
];

export const importFlags = [
  choice('--kind <kind>', 'what the files hold', FILE_KINDS),
  choice('--units <units>', 'whether 1% is written 1 or 0.01, and if annualised', UNITS),
  choice('--date-order <order>', 'how to read a date such as 01/02/2024', DATE_ORDERS),
  choice('--decimal-mark <mark>', 'how to read a number such as 1,234', DECIMAL_MARKS),
  flag('--encoding <name>', 'the text encoding, such as windows-1252'),
  flag('--sheet <name>', 'the one worksheet to read'),
  flag('--asset <name>', "the name of a file's only asset"),
  flag('--column <name>', 'the column that holds the values'),
  flag('--time-zone <zone>', "the market's time zone, such as America/New_York"),
  flag('--stamp-zone <zone>', "the zone of the time stamps, if not the market's"),
  flag('--hours <from-to>', 'trading hours, such as 09:30-16:00, or 24h'),
  flag('--interval <length>', 'sampling of intraday prices, such as 1m, or tick (default: 5m)'),
  choice('--bar-stamp <end>', 'which end of a bar its time marks', BAR_STAMPS),
];

export const runFlags = [
  flag('--as-of <date>', 'use no day after this one, as YYYY-MM-DD'),
  toggle('--cold', 'fit from nothing, ignoring the cache and the stored chains'),
  threadsFlag,
];

export function importOptionsOf(flags: ImportOptions): ImportOptions {
  const keys = Object.keys(importOptionsSchema.shape) as (keyof ImportOptions)[];
  return Object.fromEntries(keys.map((key) => [key, flags[key]]));
}
