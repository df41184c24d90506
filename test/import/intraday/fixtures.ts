import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Temporal } from 'temporal-polyfill/implementation';
import { openTables } from '../../../core/import/formats/open.ts';
import { isIntraday } from '../../../core/import/intraday/keys.ts';
import { readIntradayTables } from '../../../core/import/intraday/read.ts';
import { Random } from '../../../core/numerics/random.ts';

export const MINUTE = 60_000;
const NOTHING_KNOWN = { assets: [], lastClose: [], volatility: [], lastDate: null };

/** The reading, with `of(quantity, asset, other)` giving a series by date. Undefined if a table is not intraday. */
export async function readPaths(paths, given = {}, remembered = {}) {
  const tables = (await Promise.all(paths.map((path) => openTables(path, given)))).flat();
  if (!tables.every(isIntraday)) return undefined;
  const context = { given, remembered: () => remembered, known: NOTHING_KNOWN, progress() {} };
  const reading = await readIntradayTables(tables, context);
  const of = (quantity, ...names) => {
    const { dates, values } = reading.series.find(
      (each) => each.quantity === quantity && names.every((name) => [each.asset, each.other].includes(name)),
    );
    return Object.fromEntries(dates.map((date, t) => [date, values[t]]));
  };
  return { ...reading, of };
}

/** Takes the lines of each file by its name. */
export async function readLines(files, given = {}, remembered = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'mrsv-intraday-'));
  try {
    const paths = Object.entries(files).map(([name, lines]) => {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), lines.join('\n'));
      return join(folder, name);
    });
    return await readPaths(paths, given, remembered);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Bars of a random walk on weekdays. By default they are New York's, across its change of clocks in March. */
export function simulateBars({
  seed = 1,
  from = '2024-03-04',
  days = 12,
  zone = 'America/New_York',
  opens = '09:30',
  count = 26,
  minutes = 15,
} = {}) {
  const random = new Random(seed);
  const bars = [];
  let price = 100;
  const move = () => (price = Number((price * Math.exp(0.002 * random.normal())).toFixed(4)));
  for (let day = 0; day < days; day++) {
    const date = Temporal.PlainDate.from(from).add({ days: day });
    if (date.dayOfWeek > 5) continue;
    const first = date.toPlainDateTime(opens).toZonedDateTime(zone);
    const offset = first.offsetNanoseconds / 1e6;
    move();
    for (let k = 0; k < count; k++) {
      const start = first.epochMilliseconds + k * minutes * MINUTE;
      bars.push({ date: date.toString(), start, local: start + offset, open: price, close: move() });
    }
  }
  return bars;
}

export const clock = (time) => new Date(time).toISOString().slice(0, 19).replace('T', ' ');
export const ohlc = ({ open, close }) => [open, Math.max(open, close), Math.min(open, close), close].join();
export const barLines = (bars, stamp = ({ local }) => clock(local)) => [
  'time,open,high,low,close,volume',
  ...bars.map((bar) => `${stamp(bar)},${ohlc(bar)},${bar.volume ?? 1000}`),
];

/** The realized variance of each day's bars, from its first open. */
export function plainVariances(bars) {
  const variances = {};
  bars.forEach(({ date, open, close }, k) => {
    const before = bars[k - 1]?.date === date ? bars[k - 1].close : open;
    variances[date] = (variances[date] ?? 0) + (100 * Math.log(close / before)) ** 2;
  });
  return variances;
}
