import { statSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { blankLedger, COLUMN_NAMES, ledgerSeries } from '../../core/market/ledger.ts';
import { Random } from '../../core/numerics/random.ts';
import { dayEncoder, decodeDay } from '../../core/store/day-row.ts';
import { dateOf, testDesk } from '../desk/fixtures.ts';

it('gives back every value of a day, in 8 to 16 bytes each', () => {
  const position = fc.oneof(fc.nat(12), fc.nat(2_000_000));
  const cells = fc.array(fc.tuple(fc.constantFrom(...COLUMN_NAMES), position, fc.double({ noNaN: true })), {
    maxLength: 80,
  });
  const property = fc.property(cells, (given) => {
    const [ledger, read] = [0, 1].map(() => blankLedger([], [dateOf(0), dateOf(1)]));
    for (const [column, at, value] of given) ledger[column][at] = Float64Array.of(NaN, value);
    const encode = dayEncoder(ledger);
    expect(encode(0)).toHaveLength(0);
    decodeDay(read, 1, encode(1));
    expect(ledgerSeries(read)).toEqual(ledgerSeries(ledger));
    expect(encode(1).length).toBeLessThanOrEqual(16 * ledgerSeries(ledger).length);
  });
  fc.assert(property, { seed: 1 });
});

/** Random walks, of which the first is scaled by `factor` up to the last day, as after a dividend. */
function pricesCsv(assets, days, factor = 1) {
  const random = new Random(1);
  const prices = Array(assets).fill(100);
  const rows = Array.from({ length: days }, (_, t) => {
    prices.forEach((_, i) => (prices[i] *= Math.exp(0.01 * random.normal())));
    return [
      dateOf(t),
      ...prices.map((price, i) => (price * (i === 0 && t < days - 1 ? factor : 1)).toFixed(4)),
    ];
  });
  return [['date', ...prices.map((_, i) => `A${i}`)], ...rows].join('\n');
}

it('stores 2,000 assets in the room of their prices, and gives it back when they are deleted', async () => {
  const { call, file, database } = testDesk();
  const bytes = () => ['', '-wal'].reduce((total, suffix) => total + statSync(database + suffix).size, 0);
  await call('import', { portfolio: 'Small', paths: [file('small.csv', pricesCsv(3, 100))] });
  const { assets } = await call('import', { paths: [file('wide.csv', pricesCsv(2000, 200))] });
  await call('createPortfolio', { portfolio: 'Another write' });
  expect(assets).toHaveLength(2000);
  expect((await call('data', {})).realizedCorrelation).toBeUndefined();
  expect(statSync(database).size).toBeGreaterThan(8 * 2000 * 200);
  expect(statSync(database).size).toBeLessThan(1.5 * 8 * 2000 * 200);
  await expect(
    call('import', { paths: [file('X.csv', `date,X\n${dateOf(1)},5\n${dateOf(2)},5.1`)], kind: 'prices' }),
  ).rejects.toThrow('2001 assets');

  await call('deletePortfolio', { portfolio: 'Default' });
  expect(bytes()).toBeLessThan(1e6);
  expect(await call('dataSummary', { portfolio: 'Small' })).toMatchObject({ days: 99 });
});

it("keeps only what changed to undo a vendor's new adjustment", async () => {
  const { call, file, database } = testDesk();
  await call('import', { paths: [file('prices.csv', pricesCsv(200, 100))] });
  const before = await call('data', { pairs: false });
  await call('import', { paths: [file('prices.csv', pricesCsv(200, 100, 0.97))] });
  expect((await call('data', {})).returns[0].at(-1) - before.returns[0].at(-1)).toBeCloseTo(
    -100 * Math.log(0.97),
    3,
  );

  const db = new Sqlite(database);
  const kept = db.prepare('SELECT length(undo) FROM imports ORDER BY id DESC').pluck().get();
  db.close();
  expect(kept).toBeLessThan(0.05 * 8 * 200 * 100);
  await call('undoImport', { id: (await call('imports', {}))[0].id });
  expect(await call('data', { pairs: false })).toEqual(before);
});
