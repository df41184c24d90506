import { gunzipSync } from 'node:zlib';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { testDesk } from '../../desk/fixtures.ts';
import { describeWithShared, sharedPath } from '../../support/shared.ts';
import { gapOf, logsOf, simulateBars } from './bars.ts';
import { csv, read, valuesOf, wide } from './reading.ts';

const SPLITS = { 30: 2, 70: 0.2 };
const split = simulateBars(3, 100, { events: SPLITS });
const paying = simulateBars(3, 100, { events: { 12: 1.01, 30: 2, 73: 1.012 } });
const dividends = simulateBars(3, 100, { events: { 12: 1.01, 73: 1.012 } });
const barOf = ({ open, high, low, close }) => ({ Open: open, High: high, Low: low, Close: close });
const ofDay = (write, usual) => split.dates.map((_, t) => (SPLITS[t] ? write(SPLITS[t]) : usual));
const simple = ({ returns }, scale, digits) =>
  returns.map((log) => (scale * Math.expm1((log || 0) / 100)).toFixed(digits));

async function stored(...texts) {
  const { call, file } = testDesk();
  for (const text of texts) await call('import', { paths: [file('f.csv', text)] });
  return call('data', {});
}

const OFFERS = [
  ['an adjusted close', paying, { 'Adj Close': paying.adjusted }],
  ['an adjusted close in German', paying, { 'Schlusskurs (bereinigt)': paying.adjusted }],
  ['an adjusted close in Chinese', paying, { '收盘价(前复权)': paying.adjusted }],
  ['an adjusted close under an unknown word', paying, { leidrett: paying.adjusted }],
  ['a close adjusted for dividends alone', dividends, { leidrett: dividends.adjusted }],
  ['a factor that multiplies', paying, { adj_factor: paying.factor.map((factor) => 7 * factor) }],
  ['a factor that divides', paying, { adj_factor: paying.factor.map((factor) => 1 / factor) }],
  [
    'a factor that divides, for dividends alone',
    dividends,
    { Factor: dividends.factor.map((factor) => 1 / factor) },
  ],
  ['a factor under an unknown word', paying, { studull: paying.factor }],
  ['a factor of the day', split, { AdjustmentFactor: ofDay((ratio) => 1 / ratio, 1) }],
  ['a factor of the day under an unknown word', split, { studull: ofDay((ratio) => ratio, '') }],
  ['a split coefficient', split, { split_coefficient: ofDay((ratio) => ratio, 1) }],
  ['splits written as ratios', split, { 'Stock Splits': ofDay((ratio) => (ratio > 1 ? '2:1' : '1:5'), 0) }],
  ['a stated return', paying, { pct_chg: simple(paying, 100, 4) }],
  ['a stated return under an unknown word', paying, { avoxtun: simple(paying, 1, 6) }],
  ['a total return', paying, { RET: simple(paying, 1, 6) }],
];

describe.each(OFFERS)('%s', (_, bars, columns) => {
  const text = wide({ ...barOf(bars), ...columns });

  it('gives the true returns, the traded prices and the same ranges', async () => {
    const { returns } = await stored(text);
    expect(gapOf(returns[0].slice(-99), bars.returns.slice(1))).toBeLessThan(1e-3);
    const reading = await read(text);
    expect(valuesOf(reading, 'tradedClose')).toEqual({ f: bars.close });
    expect(gapOf(valuesOf(reading, 'high').f, logsOf(bars, 'high'))).toBe(0);
  });

  it('carries on through morning files of one row', async () => {
    const [header, ...rows] = text.split('\n');
    const mornings = rows.slice(69, 72).map((row) => `${header}\n${row}`);
    const { returns } = await stored([header, ...rows.slice(0, 69)].join('\n'), ...mornings);
    expect(gapOf(returns[0].slice(-71), bars.returns.slice(1, 72))).toBeLessThan(1e-3);
  });
});

it("takes a split from a morning's stated return and the stored price", async () => {
  const [header, ...rows] = wide({ Close: split.close, 'Change %': simple(split, 100, 2) }).split('\n');
  const { returns } = await stored([header, ...rows.slice(0, 30)].join('\n'), `${header}\n${rows[30]}`);
  expect(returns[0].at(-1)).toBeCloseTo(split.returns[30], 1);
});

it('declares splits on their days alone, and no traded price where nothing accounts for them', async () => {
  const { series } = await read(
    wide({ Close: split.close, AdjustmentFactor: ofDay((ratio) => 1 / ratio, 1) }),
  );
  const { dates, values } = series.find(({ quantity }) => quantity === 'splitRatio');
  expect([dates, [...values]]).toEqual([
    [split.dates[30], split.dates[70]],
    [2, 0.2],
  ]);
  expect(valuesOf(await read(wide(barOf(split))), 'tradedClose')).toEqual({});
});

it('finds an adjusted close that later dividends have lowered throughout', async () => {
  const adjusted = dividends.adjusted.map((price) => Number((0.6 * price).toFixed(6)));
  expect(valuesOf(await read(wide({ ...barOf(dividends), leidrett: adjusted })), 'close')).toEqual({
    f: adjusted,
  });
});

it('does not adjust prices twice', async () => {
  const reading = await read(wide({ Close: paying.adjusted, adj_factor: paying.factor }));
  expect(valuesOf(reading, 'close')).toEqual({ f: paying.adjusted });
});

it('finds the traded price beside adjusted bars', async () => {
  const [Open, High, Low] = ['open', 'high', 'low'].map((field) => paying.adjust(paying[field]));
  const reading = await read(wide({ Open, High, Low, Close: paying.adjusted, oleidrett: paying.close }));
  expect([valuesOf(reading, 'close').f, valuesOf(reading, 'tradedClose').f]).toEqual([
    paying.adjusted,
    paying.close,
  ]);
  expect(gapOf(valuesOf(reading, 'low').f, logsOf(paying, 'low'))).toBeLessThan(1e-4);
});

it('takes neither a price-earnings ratio nor a count of shares for an adjustment', async () => {
  const { close } = simulateBars(4, 100);
  const earnings = close.map((price, t) => (price / (t < 40 ? 4.2 : 4.1)).toFixed(4));
  const shares = close.map((_, t) => (t < 40 ? 120 : 121));
  const reading = await read(wide({ Close: close, vh: earnings, hlutir: shares }));
  expect([valuesOf(reading, 'close'), valuesOf(reading, 'tradedClose')]).toEqual([{ f: close }, {}]);
});

describe('a stated return', () => {
  const bars = simulateBars(5, 60);

  it('does not replace more precise prices', async () => {
    const reading = await read(wide({ Price: bars.close, 'Change %': simple(bars, 100, 1) }));
    expect([valuesOf(reading, 'return'), reading.warnings]).toEqual([{}, []]);
  });

  it('is reported where it disagrees with them for no clear cause', async () => {
    const stated = simple(bars, 100, 2).with(20, '-9.00');
    const reading = await read(wide({ Price: bars.close, 'Change %': stated }));
    expect(valuesOf(reading, 'return')).toEqual({});
    expect(reading.warnings).toEqual([
      expect.stringMatching(/row 22, column Change %: .* is -9.00%, .* unclear/),
    ]);
  });

  it('does not stand for the move over a day that the file lacks', async () => {
    const lines = wide({ Price: bars.close, 'Change %': simple(bars, 100, 2) }).split('\n');
    const fall = bars.returns.findIndex((log) => log < -0.5);
    expect(valuesOf(await read(lines.filter((_, k) => k !== fall + 1).join('\n')), 'return')).toEqual({});
  });
});

describeWithShared('the ranges of thirty funds', () => {
  const path = sharedPath('data', 'daily_etf_30', 'prices.csv.gz');

  it('give the squared night plus Garman and Klass, whether or not the bars are adjusted', async () => {
    const [header, ...rows] = gunzipSync(readFileSync(path))
      .toString()
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(','));
    const { call, file } = testDesk();
    await call('import', { paths: [path] });
    const data = await call('data', {});
    const days = new Map(data.dates.map((date, t) => [date, t]));
    const last = new Map();
    let [compared, worst] = [0, 0];
    for (const [date, ticker, ...cells] of rows) {
      const [open, high, low, close, adjusted] = cells.map((cell) => 100 * Math.log(Number(cell)));
      const night = adjusted - last.get(ticker) - (close - open);
      last.set(ticker, adjusted);
      if (Number.isNaN(night) || high === low) continue;
      const session = 0.5 * (high - low) ** 2 - (2 * Math.LN2 - 1) * (close - open) ** 2;
      const variance = data.realizedVariance[data.assets.indexOf(ticker)][days.get(date)];
      worst = Math.max(worst, Math.abs(variance - night ** 2 - Math.max(session, 0)));
      compared++;
    }
    expect(compared).toBeGreaterThan(138_000);
    expect(worst).toBeLessThan(1e-6);

    const scaled = rows.map(([date, ticker, ...cells]) => [
      date,
      ticker,
      ...cells.slice(0, 3).map((price) => (price * cells[4]) / cells[3]),
      ...cells.slice(3),
    ]);
    await call('import', { portfolio: 'adjusted', paths: [file('adjusted.csv', csv([header, ...scaled]))] });
    const { realizedVariance } = await call('data', { portfolio: 'adjusted' });
    const gaps = realizedVariance.map((series, i) => gapOf(series, Array.from(data.realizedVariance[i])));
    expect(Math.max(...gaps)).toBeLessThan(1e-6);
  }, 120_000);
});
