import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { describeWithShared, sharedPath } from '../../support/shared.ts';
import { readPaths } from './fixtures.ts';

const cellsOf = (path) =>
  readFileSync(path, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(/[,\t]/));
const filesIn = (...folder) =>
  readdirSync(sharedPath('data', ...folder)).map((name) => sharedPath('data', ...folder, name));
const vendor = (name) => sharedPath('data', 'vendor_formats', name);
const squaredReturns = (prices) =>
  prices.slice(1).reduce((sum, price, k) => sum + (100 * Math.log(price / prices[k])) ** 2, 0);

/** The dates on which a file has every bar of the session, found without the product. */
function fullDays(path, zone, [from, to], bars) {
  const offsets = new Map();
  const counts = new Map();
  for (const [stamp] of cellsOf(path).filter(([first]) => /^\d/.test(first))) {
    const time = new Date(/^\d+$/.test(stamp) ? Number(stamp) : `${stamp.slice(0, 19)}Z`);
    const date = time.toISOString().slice(0, 10);
    if (!offsets.has(date))
      offsets.set(
        date,
        Number(new Date(`${date}T12:00Z`).toLocaleString('en-GB', { timeZone: zone, hour: '2-digit' })) - 12,
      );
    const hour = time.getUTCHours() + time.getUTCMinutes() / 60 + offsets.get(date);
    if (hour >= from && hour < to) counts.set(date, (counts.get(date) ?? 0) + 1);
  }
  return new Set([...counts.keys()].filter((date) => counts.get(date) === bars));
}

describeWithShared('real intraday prices', () => {
  it.each([
    ['us_stocks_3_15min', 'raw', 'America/New_York', [9.5, 16], 26],
    ['us_etf_5min', 'bars', 'America/New_York', [9.5, 16], 78],
    ['crypto_10_30min', 'bars', 'UTC', [0, 24], 48],
  ])(
    'reproduce the tidy measures of %s on days with every bar',
    async (set, folder, zone, hours, bars) => {
      const files = filesIn(set, folder).filter((file) => !file.includes('DPST'));
      const reading = await readPaths(files);
      expect(reading.recognised[0].timeZone).toBe(zone);
      const [header, ...rows] = cellsOf(sharedPath('data', set, 'realized_covariance.csv'));
      const assets = reading.recognised.map(({ file, assets: [name] }) => ({
        name,
        tidy: name.replace(/(USUSD|USDT)$/, ''),
        full: fullDays(file, zone, hours, bars),
      }));
      const at = (row, a, b) =>
        Number(row[Math.max(header.indexOf(`${a.tidy}:${b.tidy}`), header.indexOf(`${b.tidy}:${a.tidy}`))]);
      const errors = assets.flatMap((a, i) =>
        assets.slice(0, i + 1).flatMap((b) => {
          const found = reading.of(a === b ? 'realizedVariance' : 'realizedCorrelation', a.name, b.name);
          return rows
            .filter(([date]) => a.full.has(date) && b.full.has(date))
            .map((row) =>
              a === b
                ? found[row[0]] / at(row, a, a) - 1
                : found[row[0]] - at(row, a, b) / Math.sqrt(at(row, a, a) * at(row, b, b)),
            );
        }),
      );
      expect(errors.length).toBeGreaterThan(1000);
      expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-6);
    },
    60_000,
  );

  it("leave DPST's empty days missing, and the other pairs as they were", async () => {
    const [dpst, ...others] = ['DPST', 'SOXL', 'TQQQ'].map((name) =>
      sharedPath('data', 'us_etf_5min', 'bars', `${name}.csv`),
    );
    const [alone, joined] = [await readPaths(others), await readPaths([dpst, ...others])];
    expect(joined.of('realizedCorrelation', 'SOXL', 'TQQQ')).toEqual(
      alone.of('realizedCorrelation', 'SOXL', 'TQQQ'),
    );
    const traded = new Set(cellsOf(dpst).map(([stamp]) => stamp.slice(0, 10)));
    const empty = Object.keys(joined.of('intradayClose', 'TQQQ')).filter((date) => !traded.has(date));
    expect(empty.length).toBeGreaterThan(0);
    const variances = joined.of('realizedVariance', 'DPST');
    expect(empty.filter((date) => date in variances)).toEqual([]);
    expect(Object.values(variances)).not.toContain(0);
  }, 60_000);

  it("match R's refresh-time correlations", async () => {
    const reading = await readPaths([sharedPath('data', 'ticks_highfrequency', 'trades.csv')], {
      interval: 'tick',
    });
    const { pairwise } = JSON.parse(readFileSync(sharedPath('reference', 'refresh-time.json'), 'utf8'));
    for (const [pair, { correlation }] of Object.entries(pairwise))
      expect(reading.of('realizedCorrelation', ...pair.split(':'))['2014-09-17']).toBeCloseTo(correlation, 9);
  });

  it('read four-hour bars in UTC days', async () => {
    const file = vendor('binance_BTCDOMUSDT-4h-2025-03.csv');
    const closes = cellsOf(file)
      .slice(-7)
      .map((bar) => bar[4]);
    const variances = (await readPaths([file])).of('realizedVariance');
    expect(Object.values(variances).filter(Number.isFinite)).toHaveLength(31);
    expect(variances['2025-03-31']).toBeCloseTo(squaredReturns(closes), 6);
  });

  it("count a currency's Sunday evening with Monday", async () => {
    const file = vendor('metatrader4_EURUSD5.csv');
    const day = cellsOf(file).filter(([date]) => date === '2019.05.05' || date === '2019.05.06');
    const variances = (await readPaths([file])).of('realizedVariance');
    expect(variances).not.toHaveProperty('2019-05-05');
    expect(variances['2019-05-06']).toBeCloseTo(squaredReturns([day[0][2], ...day.map((bar) => bar[5])]), 7);
  });

  it('read a day of quotes as one day', async () => {
    const file = vendor('dukascopy_ticks_USA500.csv');
    const mids = cellsOf(file)
      .slice(1)
      .map(([, ask, bid]) => (Number(ask) + Number(bid)) / 2);
    const reading = await readPaths([file], { interval: 'tick' });
    expect(reading.of('intradayClose')).toEqual({ '2023-09-04': mids.at(-1) });
    expect(reading.of('realizedVariance')['2023-09-04']).toBeCloseTo(squaredReturns(mids), 9);
  });
});
