import { Temporal } from 'temporal-polyfill/implementation';
import { expect, it } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { scratch } from '../../desk/fixtures.ts';
import { simulateBars } from './bars.ts';
import { csv, read, readPaths, valuesOf, weekdays, wide } from './reading.ts';

const { dates, open, high, low, close } = simulateBars(1, 30);
const other = simulateBars(2, 30, { level: 20 }).close;
const BARS = dates.map((date, t) => [date, open[t], high[t], low[t], close[t]]);

it.each([
  [[dates[9], '0.24 Dividend', '', '', '']],
  [[dates[9], ...Array(4).fill('2:1 Stock Split')]],
  [[dates[9], '0.24', 'Dividende', '', '']],
  [[dates[9], '0.24 arður', '', '', '']],
  [[dates[9], '', '', '', '0.24']],
  [['2024-01-27', '配当 12円', '', '', '']],
])('leaves out the row %j among the prices', async (row) => {
  for (const place of [9, 10]) {
    const rows = [
      ['Date', 'Open', 'High', 'Low', 'Close'],
      ...BARS.slice(0, place),
      row,
      ...BARS.slice(place),
    ];
    const reading = await read(csv(rows));
    expect(valuesOf(reading, 'close')).toEqual({ f: close });
    expect(reading.warnings).toEqual([expect.stringContaining(`row ${place + 2}: this row`)]);
  }
});

it('leaves out a dividend row of a long table of closes', async () => {
  const rows = dates.flatMap((date, t) => [
    [date, 'A', close[t]],
    [date, 'B', other[t]],
  ]);
  const reading = await read(csv([['date', 'ticker', 'close'], ...rows, [dates[3], 'B', '0.1 Dividend']]));
  expect(valuesOf(reading, 'close')).toEqual({ A: close, B: other });
});

it('leaves out a stray undated row, but not many rows that have lost their dates', async () => {
  const text = wide({ A: close, B: other });
  const reading = await read(`${text}\n,48.5,20.5`);
  expect([valuesOf(reading, 'close').B, reading.warnings]).toEqual([
    other,
    [expect.stringContaining('row 32')],
  ]);
  await expect(read(text + '\n,48.5,20.5'.repeat(4))).rejects.toThrow(
    'row 32, column 1: this row has values but no date',
  );
});

it('counts one negative price as missing, even among a few', async () => {
  const reading = await read(wide({ OIL: [5.1, 5.2, -3.7, 5.15, 5.05, 5.1] }));
  expect(valuesOf(reading, 'close')).toEqual({ OIL: [5.1, 5.2, 5.15, 5.05, 5.1] });
});

it('makes no asset of an empty column or file, but keeps the blank of a stored one', async () => {
  const blank = close.map(() => 'N/A');
  const reading = await read({
    'f.csv': wide({ A: close, B: blank, Z: close.map(() => 0) }),
    'C.csv': wide({ Open: open, Close: blank }),
  });
  expect(reading.series.map(({ asset }) => asset)).toEqual(['A']);
  expect(reading.warnings.join()).toMatch(/B has no values.*Z has no values.*C has no values/);
  const known = { assets: ['A', 'B'], volatility: [1, 1] };
  expect(valuesOf(await read(wide({ A: [-0.5], B: [''] }), { known }), 'return')).toEqual({
    A: [-0.5],
    B: [NaN],
  });
  await expect(read(wide({ Open: open, Close: blank }))).rejects.toThrow('dates but no values');
});

it.each(['', 'Unnamed: 0', 'index', '__index_level_0__'])(
  'leaves out a filtered index under %j',
  async (label) => {
    const index = dates.map((_, t) => 3 + t + Math.floor(t / 4));
    const last = csv([
      ['date', 'A', 'B', label],
      ...dates.map((date, t) => [date, close[t], other[t], index[t]]),
    ]);
    const first = csv([
      [label, 'date', 'A', 'B'],
      ...dates.map((date, t) => [index[t], date, close[t], other[t]]),
    ]);
    for (const text of [last, first])
      expect(valuesOf(await read(text), 'close')).toEqual({ A: close, B: other });
  },
);

it('follows a symbol from one series to the next, past the bonds that share it', async () => {
  const rows = dates.flatMap((date, t) => [
    ...(t % 5 ? [] : [['A', 'N1', date, 1000]]),
    ['A', t < 20 ? 'EQ' : 'BE', date, close[t]],
    ['B', 'SM', date, other[t]],
  ]);
  const reading = await read(csv([['SYMBOL', 'SERIES', 'DATE', 'CLOSE'], ...rows]));
  expect(valuesOf(reading, 'close')).toEqual({ A: close, B: other });
});

it('does not take unknown fields for series', async () => {
  const rows = dates.flatMap((date, t) => [
    [date, 'A', 'opnun', open[t]],
    [date, 'A', 'lokun', close[t]],
  ]);
  await expect(read(csv([['date', 'ticker', 'svid', 'gildi'], ...rows]))).rejects.toThrow('duplicate date');
});

it.each([
  [
    'Overview',
    [
      ['Sheet', 'From', 'To', 'Rows'],
      ['AAA', dates[0], dates[29], 30],
      ['BBB', dates[0], dates[29], 30],
    ],
  ],
  [
    'Yfirlit',
    [
      ['Blad', 'Updated', 'Rows'],
      ['AAA', dates[29], 30],
      ['BBB', dates[29], 30],
    ],
  ],
])('leaves out the contents sheet %s', async (name, contents) => {
  const path = scratch().path('book.xlsx');
  const prices = (values) => [['Date', 'Close'], ...dates.map((date, t) => [date, values[t]])];
  const sheets = Object.entries({ [name]: contents, AAA: prices(close), BBB: prices(other) });
  await writeWorkbook(sheets.map(([sheet, data]) => ({ sheet, data }))).toFile(path);
  const reading = await readPaths([path]);
  expect(valuesOf(reading, 'close')).toEqual({ AAA: close, BBB: other });
  expect(reading.warnings).toEqual([expect.stringMatching(`${name}.*left out`)]);
});

it('keeps London’s days when its midnights are written in UTC', async () => {
  const days = weekdays(150);
  const inLondon = (day) =>
    Temporal.PlainDate.from(day).toZonedDateTime('Europe/London').toInstant().toString();
  const { series, warnings } = await read({
    'prices.csv': csv([['Date', 'Close'], ...days.map((day, t) => [inLondon(day), 100 + (t % 3)])]),
  });
  expect(new Set(days.map((day) => inLondon(day).slice(11, 13)))).toEqual(new Set(['00', '23']));
  expect(series[0].dates).toEqual(days);
  expect(warnings.join()).toContain('UTC evenings');
});
