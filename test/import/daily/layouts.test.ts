import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../../../core/errors.ts';
import { assetNameOf } from '../../../core/import/asset-name.ts';
import { csv, read, valuesOf, weekdays, wide } from './reading.ts';

const NAMES = ['IBM', 'LOW', 'BRK-B'];
const byDay = (dates, row) => dates.map((date, t) => row(date, t));
const stacked = (dates, row) => NAMES.flatMap((name, i) => byDay(dates, (date, t) => row(date, t, name, i)));
const across = (p, t) => p.map((prices) => prices[t]);

const LAYOUTS = {
  wide: (d, p) => csv([['Date', ...NAMES], ...byDay(d, (date, t) => [date, ...across(p, t)])]),
  'newest first': (d, p) =>
    csv([['Date', ...NAMES], ...byDay(d, (date, t) => [date, ...across(p, t)]).reverse()]),
  'an index, text and the date last': (d, p) =>
    csv([['', 'Currency', ...NAMES, 'Date'], ...byDay(d, (date, t) => [t, 'USD', ...across(p, t), date])]),
  'midnight with an offset': (d, p) =>
    csv([['Date', ...NAMES], ...byDay(d, (date, t) => [`${date} 00:00:00+09:00`, ...across(p, t)])]),
  'dates in three columns': (d, p) =>
    csv([
      ['Year', 'Month', 'Day', ...NAMES],
      ...byDay(d, (date, t) => [...date.split('-'), ...across(p, t)]),
    ]),
  long: (d, p) =>
    csv([
      ['symbol', 'date', 'close', 'adj_close'],
      ...stacked(d, (date, t, name, i) => [name, date, 7, p[i][t]]),
    ]),
  'long with plain values': (d, p) =>
    csv([['date', 'variable', 'value'], ...stacked(d, (date, t, name, i) => [date, name, p[i][t]])]),
  'long without a header': (d, p) => csv(stacked(d, (date, t, name, i) => [date, name, p[i][t]])),
  'long with a column of fields': (d, p) =>
    csv([
      ['date', 'ticker', 'field', 'value'],
      ...stacked(d, (date, t, name) => [date, name, 'PX_VOLUME', 100]),
      ...stacked(d, (date, t, name, i) => [date, name, 'PX_LAST', p[i][t]]),
    ]),
  'field above ticker': (d, p) =>
    csv([
      ['Price', 'Close', 'Close', 'Close', 'Volume', 'Volume', 'Volume'],
      ['Ticker', ...NAMES, ...NAMES],
      ['Date', '', '', '', '', '', ''],
      ...byDay(d, (date, t) => [date, ...across(p, t), 5, 6, 7]),
    ]),
  'merged ticker above field': (d, p) =>
    csv([
      ['', ...NAMES.flatMap((name) => [name, ''])],
      ['Dates', ...NAMES.flatMap(() => ['PX_OPEN', 'PX_LAST'])],
      ...byDay(d, (date, t) => [date, ...across(p, t).flatMap((price) => [9, price])]),
    ]),
  suffixes: (d, p) =>
    csv([
      ['Index', ...NAMES.flatMap((name) => [`${name}.Low`, `${name}.Close`, `${name}.Adjusted`])],
      ...byDay(d, (date, t) => [date, ...across(p, t).flatMap((price) => [8, 9, price])]),
    ]),
  prefixes: (d, p) =>
    csv([
      ['Date', ...NAMES.map((name) => `Adj Close_${name}`)],
      ...byDay(d, (date, t) => [date, ...across(p, t)]),
    ]),
  'a date column for each': (d, p) =>
    csv([
      NAMES.flatMap((name) => [name, '', '']),
      NAMES.flatMap(() => ['Date', 'PX_LAST', '']),
      ...byDay(d, (date, t) => across(p, t).flatMap((price) => [date, price, ''])),
    ]),
  'a file for each': (d, p) =>
    Object.fromEntries(
      NAMES.map((name, i) => [
        `${name}_daily.csv`,
        csv([['Date', 'Close'], ...byDay(d, (date, t) => [date, p[i][t]])]),
      ]),
    ),
  'bars without a header': (d, p) =>
    Object.fromEntries(
      NAMES.map((name, i) => [
        `${name}.csv`,
        csv(
          byDay(d, (date, t) => [
            date.replaceAll('-', ''),
            p[i][t - 1] ?? p[i][t],
            p[i][t] + 2,
            p[i][t] - 2,
            p[i][t],
            5000 + t,
          ]),
        ),
      ]),
    ),
};

it.each(Object.keys(LAYOUTS))('reads the same prices from the layout: %s', async (layout) => {
  const cents = fc.array(fc.tuple(...NAMES.map(() => fc.integer({ min: -150, max: 150 }))), {
    minLength: 2,
    maxLength: 30,
  });
  const property = fc.asyncProperty(cents, async (moves) => {
    const prices = NAMES.map((_, i) => {
      let level = 5001 + 3000 * i;
      return moves.map((move) => (level += move[i]) / 100);
    });
    const dates = weekdays(moves.length);
    const reading = await read(LAYOUTS[layout](dates, prices));
    expect(Object.entries(valuesOf(reading, 'close'))).toEqual(NAMES.map((name, i) => [name, prices[i]]));
    const closes = reading.series.filter(({ quantity }) => quantity === 'close');
    expect(closes.map((series) => series.dates)).toEqual(NAMES.map(() => dates));
  });
  await fc.assert(property, { seed: 1, numRuns: 15 });
});

it('reads the same returns however the table is written', async () => {
  const value = fc.oneof(
    fc.double({ min: -50, max: 50, noNaN: true }).map((x) => x + 0),
    fc.constant(NaN),
  );
  const rows = fc.array(fc.tuple(value, value), { maxLength: 8 }).map((rest) => [[0.5, -1.25], ...rest]);
  const style = fc.constantFrom([',', '.'], [';', ','], ['\t', '.'], [';', '.']);
  const property = fc.asyncProperty(rows, style, async (values, [separator, mark]) => {
    const body = byDay(weekdays(values.length), (date, t) => [
      date,
      ...values[t].map((x) => String(x).replace('.', mark)),
    ]);
    const reading = await read(csv([['date', 'A', 'B'], ...body], separator), {
      given: { kind: 'returns', units: 'percent' },
    });
    expect(valuesOf(reading, 'return')).toEqual({ A: values.map(([a]) => a), B: values.map(([, b]) => b) });
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

it('reads tickers that hold a colon, are numbers or are words of the vocabulary', async () => {
  const assetsIn = async (text) => (await read(text)).recognised[0].assets;
  expect(await assetsIn('date,N:A,N:B\n2020-01-02,1,-2')).toEqual(['N:A', 'N:B']);
  expect(await assetsIn('date,N:A:N:A,N:B:N:A,N:B:N:B\n2020-01-02,1,1,4')).toEqual(['N:A', 'N:B']);
  expect(await assetsIn('date,7203,6758\n2020-01-02,1,-2')).toEqual(['7203', '6758']);
  expect(await assetsIn('date,code,close\n2020-01-02,7203,10\n2020-01-02,6758,20')).toEqual(['7203', '6758']);
  expect(await assetsIn('date,C,V,LOW,OPEN\n2020-01-02,1,-2,0.5,1')).toEqual(['C', 'V', 'LOW', 'OPEN']);
  expect(await assetsIn(wide({ RF: [19.1, 19.3, 19.2, 19.5], KO: [60, 61, 60.5, 60.7] }))).toEqual([
    'RF',
    'KO',
  ]);
  expect(await assetsIn(wide({ 'EUR/USD': [1.1, 1.11], 'USD/JPY': [150, 151] }))).toEqual([
    'EUR/USD',
    'USD/JPY',
  ]);
});

it('knows bars under names that it does not know, and four assets from bars', async () => {
  const closes = Array.from({ length: 30 }, (_, t) => 50 + Math.sin(t));
  const opens = closes.map((_, t) => closes[t - 1] ?? 50);
  const [highs, lows] = [Math.max, Math.min].map((pick) => closes.map((close, t) => pick(close, opens[t])));
  const bars = await read(wide({ Avaus: opens, Ylin: highs, Alin: lows, Päätös: closes }));
  expect(valuesOf(bars, 'close')).toEqual({ f: closes });
  const shifted = (by) => closes.map((close) => close + by);
  const assets = await read(wide({ A: shifted(1), B: shifted(5), C: shifted(-5), D: closes }));
  expect(assets.recognised[0].assets).toEqual(['A', 'B', 'C', 'D']);
});

it('keeps a company whole when its ticker changes, and a day that is listed twice alike', async () => {
  const reading = await read(
    'PERMNO,date,TICKER,PRC\n1,20220608,FB,196.5\n1,20220609,META,-184.5\n1,20220609,META,-184.5\n1,20220610,,175.5',
  );
  expect(valuesOf(reading, 'close')).toEqual({ META: [196.5, 184.5, 175.5] });
});

it('settles the order of day and month by the column, the weekends or the option', async () => {
  const firstDate = async (dates, context) =>
    (await read(csv([['date', 'Close'], ...dates.map((date) => [date, 5])]), context)).series[0].dates[0];
  expect(await firstDate(['01/02/2020', '13/02/2020'])).toBe('2020-02-01');
  expect(await firstDate(['06/02/2020', '07/02/2020', '10/02/2020'])).toBe('2020-02-06');
  expect(await firstDate(['01/02/2020'], { given: { dateOrder: 'mdy' } })).toBe('2020-01-02');
  expect(await firstDate(['01/02/2020'], { remembered: { dateOrder: 'dmy' } })).toBe('2020-02-01');
});

it('dates a midnight written in UTC by its own market', async () => {
  const text = 'Date,Close\n2024-01-11T23:00:00Z,5\n2024-01-14T23:00:00Z,6';
  for (const context of [{}, { given: { timeZone: 'Europe/Paris' } }]) {
    expect((await read(text, context)).series[0].dates).toEqual(['2024-01-12', '2024-01-15']);
  }
});

it('names the columns that it leaves out, and reads the one asked for', async () => {
  const text = 'Date,Close,Adj Close,Fixing\n2024-01-15,10,9,8';
  expect((await read(text)).recognised[0].description).toContain('not used: Fixing');
  expect(valuesOf(await read(text, { given: { column: 'close', asset: 'X' } }), 'close')).toEqual({
    X: [10],
  });
  expect(valuesOf(await read(text, { given: { column: 'Fixing', kind: 'prices' } }), 'close')).toEqual({
    f: [8],
  });
});

it.each([
  ['IBM_2024-03-04', 'IBM'],
  ['BTCUSDT-4h-2025-03', 'BTCUSDT'],
  ['S&P 500 Historical Data (2)', 'S&P 500'],
  ['2002_daily', '2002'],
  ['BAC-D', 'BAC-D'],
])('names the asset of %s %s', (stem, name) => {
  expect(assetNameOf({ stem, sheet: 'Sheet2' }, {})).toBe(name);
});

it.each([
  ['date,A,B\n2020-01-02,1,2\n\n2020-01-03,1,x1', /f.csv, row 4, column B: "x1" is not a number/],
  ['date,A,B\n2020-01-02,-1,1e999', /row 2, column B: "1e999" is not a number/],
  ['date,A\n2020-01-02,0x10', /row 2, column A/],
  ['date,A\n2020-01-02,1\n2020-01-02,1', /row 3, column A: duplicate date 2020-01-02, which is in row 2/],
  [
    'date,ticker,close\n2020-01-02,A,1\n2020-01-02,A,2',
    /row 3, column close: duplicate date 2020-01-02 for A/,
  ],
  ['date,A\n2020-02-30,1', /row 2, column 1: "2020-02-30" is not a date/],
  ['date,A\nsoon,1.5\n2020-01-02,1', /row 2, column 1: "soon" is not a date/],
  ['date,A\n2020-01-01,1\n,1.5\n2020-01-02,1', /row 3, column 1: this row has values but no date/],
  ['date,A\n01/02/2020,1', /could be 2020-02-01 or 2020-01-02. Give --date-order/],
  ['date,A,A\n2020-01-02,1,1', /row 1, column 3: "A" heads two columns/],
  ['date,A,,B\n2020-01-02,1,1.5,-2', /row 1, column 3: this column names no asset/],
  ['2020-01-02,1.5,-2.5', /no header/],
  ['DATE,DGS10\n2020-01-01,.', /risk-free rate has no values/],
  ['Date,Open,High,Low,Volume\n2020-01-02,1,2,1,9', /no column is a close.*--column/],
  ['Date,Close\n2020-01-03,1\n2020-01-10,2\n2020-01-17,3', /weekly, not daily/],
  [
    'Date,Close\n2020-01-02,1\n2020-01-03,-1\n2020-01-06,-2',
    /row 3, column Close: a price cannot be negative/,
  ],
  ['date,A,B\n2020-01-02,1,2', /could be prices, returns or realized variances. Give --kind/],
  ['date,A,B\n2020-01-02,-1,2000\n2020-01-03,1,-1', /row 2, column B: 2000 is too large/],
  ['date,A:A\n2020-01-02,-1', /row 2, column A:A: a variance cannot be negative/],
  ['date,A:A,B:A\n2020-01-02,1,1', /row 1, column B:A/],
  ['date,A:A,B:A,A:B,B:B\n2020-01-02,1,0.1,0.2,1', /row 2, column A:B: this differs from B:A/],
  ['date,1,2,3\n2020-01-02,1.5,0.5,2', /covariances of 2 assets. Import them together with the returns/],
])('refuses %j', async (text, message) => {
  const error = await read(text).catch((fault) => fault);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

it.each([
  'date,A:A,B:A,B:B\n2020-01-02,1,0.5,2\n2020-01-03,1,0.5,2\n',
  'date,ticker,close\n2020-01-02,A,1.5\n2020-01-02,B,2.5\n2020-01-03,A,1.6\n',
  'A,,B,\nDate,Close,Date,Close\n2020-01-02,1.5,2020-01-03,2.5\n',
  'ticker,weight,sector\nA,0.5,Banks\nB,0.5,Oil\n',
])('answers any damage to %j with a reading or an InputError', async (text) => {
  const junk = fc.string({ unit: fc.constantFrom(...'",;:\n-.0e A'), maxLength: 4 });
  const property = fc.asyncProperty(fc.nat(text.length), fc.nat(20), junk, async (at, cut, insert) => {
    try {
      return (await read(text.slice(0, at) + insert + text.slice(at + cut))).recognised.length === 1;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return true;
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});
