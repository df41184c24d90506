import { expect, it } from 'vitest';
import { MAX_CELLS } from '../../../core/import/limits.ts';
import { weekdays } from '../daily/reading.ts';
import { save } from './fixtures.ts';
import { imported } from './importing.ts';

const DAYS = weekdays(6);
const MS = DAYS.map((day) => Date.parse(day));
const CLOSES = [50.72, 51.39, 51.34, 50.64, 50.18, 50.67];
const OTHERS = CLOSES.map((close) => close * 2);
const VOLUMES = [900, 1200, 800, 1500, 700, 1000];
const each = (make) => DAYS.map((day, t) => make(day, CLOSES[t], t));
const keyed = (keys, values) => Object.fromEntries(keys.map((key, t) => [key, values[t]]));
const records = each((date, close, t) => ({ date, close, volume: VOLUMES[t] }));
const others = each((date, _, t) => ({ date, close: OTHERS[t], volume: VOLUMES[t] }));
const lines = records.map((record) => JSON.stringify(record)).join('\r\n');
const importJson = (value) =>
  imported(save(typeof value === 'string' ? value : JSON.stringify(value), 'A.json'));

it.each([
  ['records', records],
  ['JSON lines', lines],
  ['a byte-order mark and NaN', `\uFEFF${JSON.stringify(records, null, 2).replace('900', 'NaN')}`],
  ['columns keyed by date', { Close: keyed(MS, CLOSES), Volume: keyed(MS, VOLUMES) }],
  ['columns keyed by row', { Date: { ...DAYS }, Close: { ...CLOSES } }],
  ['split', { columns: ['Close'], index: MS, data: CLOSES.map((close) => [close]) }],
  [
    'split with row numbers',
    { columns: ['Date', 'Close'], index: [2, 3, 5, 8, 9, 11], data: each((day, close) => [day, close]) },
  ],
  ['a split series', { name: 'Close', index: MS, data: CLOSES }],
  [
    'index',
    keyed(
      MS,
      each((_, Close) => ({ Close })),
    ),
  ],
  ['index with row numbers', { ...records }],
  [
    'table',
    {
      schema: { fields: [{ name: 'index' }, { name: 'date' }], primaryKey: ['index'] },
      data: records.map((record, t) => ({ index: 3 * t, ...record })),
    },
  ],
  ['a series', keyed(DAYS, CLOSES)],
  ['rows under a header', [['Date', 'Close'], ...each((day, close) => [day, close])]],
  ['bare rows', each((_, close, t) => [MS[t], close])],
  ['parallel lists', { c: CLOSES, s: 'ok', t: MS.map((ms) => ms / 1000), v: VOLUMES }],
  [
    'short names in a wrapper',
    { status: 'OK', count: 6, results: each((_, c, t) => ({ v: VOLUMES[t], c, t: MS[t] })) },
  ],
  [
    'named columns in a wrapper',
    { dataset: { column_names: ['Date', 'Close'], data: each((day, close) => [day, close]) } },
  ],
  ['a list for each month', { '2024-01': records }],
  ['nested records', { data: each((date, close) => ({ date, quote: { close, volume: 5 } })) }],
  [
    'days in a wrapper',
    {
      'Meta Data': { '2. Symbol': 'A', '3. Last Refreshed': DAYS[5] },
      'Time Series (Daily)': keyed(
        DAYS,
        each((_, close) => ({ '4. close': `${close}`, '5. volume': '12' })),
      ),
    },
  ],
])('reads one asset from %s', async (_, value) => {
  expect(await importJson(value)).toMatchObject({ closes: { A: CLOSES }, dates: DAYS });
});

it.each([
  ['wide records', each((date, A, t) => ({ date, A, 7203: OTHERS[t] }))],
  [
    'long records',
    [...records.map((r) => ({ ...r, symbol: 'A' })), ...others.map((r) => ({ ...r, symbol: '7203' }))],
  ],
  ['columns', { A: keyed(DAYS, CLOSES), 7203: keyed(DAYS, OTHERS) }],
  ['columns of two levels', { "('Close', 'A')": keyed(MS, CLOSES), "('Close', '7203')": keyed(MS, OTHERS) }],
  ['a list under each ticker', { bars: { A: records, 7203: others } }],
  [
    'a wrapper for each ticker',
    [
      { symbol: 'A', id: 1, historical: records },
      { symbol: '7203', id: 2, historical: others },
    ],
  ],
  [
    'tickers under each day',
    keyed(
      DAYS,
      each((_, close, t) => ({ A: { close }, 7203: { close: OTHERS[t] } })),
    ),
  ],
])('reads two assets from %s', async (_, value) => {
  expect((await importJson(value)).closes).toEqual({ A: CLOSES, 7203: OTHERS });
});

it("takes a chart's symbol, its adjusted close and its exchange's days", async () => {
  const meta = {
    symbol: 'BHP.AX',
    timezone: 'AEDT',
    exchangeTimezoneName: 'Australia/Sydney',
    validRanges: ['1d', '5d'],
  };
  const indicators = { quote: [{ close: OTHERS, volume: VOLUMES }], adjclose: [{ adjclose: CLOSES }] };
  const timestamp = MS.map((ms) => ms / 1000 - 3600);
  const { closes, dates, warnings } = await importJson({
    chart: { result: [{ meta, timestamp, indicators }], error: null },
  });
  expect([closes, dates, warnings.join()]).toEqual([
    { 'BHP.AX': CLOSES },
    DAYS,
    expect.not.stringContaining('UTC'),
  ]);
});

it("keeps London's midnights on their days when the clocks change", async () => {
  const days = ['2024-03-27', '2024-03-28', '2024-04-02', '2024-04-03', '2024-04-04', '2024-04-05'];
  const stamps = days.map((day, t) => Date.parse(`${day}T00:00+0${t < 2 ? 0 : 1}:00`));
  expect((await importJson({ Close: keyed(stamps, CLOSES) })).dates).toEqual(days);
});

it.each([
  ['"dividends"', { dividends: [{ date: DAYS[0], amount: 0.2 }], prices: records }],
  [
    '"market_caps"',
    {
      market_caps: each((_, close, t) => [MS[t], close * 1e6]),
      prices: each((_, close, t) => [MS[t], close]),
    },
  ],
  [
    '"volumes"',
    { prices: each((date, value) => ({ date, value })), volumes: each((date) => ({ date, value: 9 })) },
  ],
  ['row 7', `${lines}\n{"date": "2024-01-23", "close": 5`],
])('says that %s was left out', async (what, value) => {
  const { closes, warnings } = await importJson(value);
  expect(closes).toEqual({ A: CLOSES });
  expect(warnings).toContainEqual(expect.stringContaining(what));
});

it.each([
  ['settings', { theme: 'dark', recent: ['a', 'b'] }, 'holds no table'],
  ['lists of unequal length', { t: MS, c: CLOSES.slice(1), v: VOLUMES }, 'holds no table'],
  ['endless nesting', '['.repeat(1e5) + ']'.repeat(1e5), 'holds no table'],
  ['a file cut short', JSON.stringify(records).slice(0, -9), 'damaged or cut short'],
  ['too many values', `[${'{},'.repeat(MAX_CELLS / 4 + 1)}`, 'values'],
  ['a new key in every record', Array.from({ length: 6000 }, (_, k) => ({ [`k${k}`]: 1 })), 'values'],
])('refuses %s', { timeout: 30_000 }, (_, value, message) =>
  expect(importJson(value)).rejects.toThrow(message),
);
