import fc from 'fast-check';
import { expect, it } from 'vitest';
import { valueOf } from '../../../core/import/cells/number-text.ts';
import { CellColumn } from '../../../core/import/daily/cell-column.ts';
import { MAX_ASSETS, MAX_DAYS } from '../../../core/import/limits.ts';
import { read, readTables, weekdays, wide } from './reading.ts';

/** A table of `total` rows that counts how many were asked for. */
function streamed(header, total, cellsOf) {
  const rowsFrom = (start) =>
    Array.from({ length: 100 }, (_, k) => ({ number: start + k + 2, cells: cellsOf(start + k) }));
  const progress = { rows: 0 };
  const table = {
    ...{ file: 'f.csv', stem: 'f', format: 'CSV', separator: ',', notes: [], titles: [] },
    header: [{ number: 1, cells: header }],
    sample: rowsFrom(0),
    async *batches() {
      while (progress.rows < total) yield rowsFrom((progress.rows += 100) - 100);
    },
  };
  return { progress, reading: readTables([table]) };
}

const dayOf = (t) => new Date(Date.UTC(1850, 0, 1 + t)).toISOString().slice(0, 10);
const tickers = (count) => Array.from({ length: count }, (_, i) => `T${i + 10}X`);

it.each([
  [
    'assets down',
    ['date', 'ticker', 'close'],
    (k) => [dayOf(k % 5), `T${Math.floor(k / 5)}`, '1.5'],
    5 * MAX_ASSETS,
    'assets',
  ],
  [
    'numbered assets',
    ['date', 'code', 'close'],
    (k) => [dayOf(k % 5), `${Math.floor(k / 5)}`, '1.5'],
    5 * MAX_ASSETS,
    'assets',
  ],
  [
    'assets across',
    ['date', ...tickers(MAX_ASSETS + 5)],
    (k) => [dayOf(k), ...Array(MAX_ASSETS + 5).fill('1.5')],
    0,
    'assets',
  ],
  ['days', ['date', 'close'], (k) => [dayOf(k), '1.5'], MAX_DAYS, 'days'],
])('refuses too many %s as soon as they show', async (_, header, cellsOf, rows, what) => {
  const { progress, reading } = streamed(header, 3 * rows + 500, cellsOf);
  await expect(reading).rejects.toThrow(new RegExp(`there are over [\\d,]+ ${what}`));
  expect(progress.rows).toBe(rows + 100);
});

it('reads as many assets as the limit allows, on one list of dates', async () => {
  const cellsOf = (k) => [weekdays(3)[k % 3], `T${Math.floor(k / 3)}`, '10.1', '10.4', '9.9', '10.2'];
  const { series, recognised } = await streamed(
    ['date', 'ticker', 'open', 'high', 'low', 'close'],
    3 * MAX_ASSETS,
    cellsOf,
  ).reading;
  expect([recognised[0].assets.length, series.length]).toEqual([MAX_ASSETS, 4 * MAX_ASSETS]);
  expect(new Set(series.map(({ dates }) => dates)).size).toBe(1);
});

it('gives files with the same days one list of dates', async () => {
  const text = wide({ Close: [10, 11] });
  const { series } = await read({ 'A.csv': text, 'B.csv': text });
  expect(series[0].dates).toBe(series[1].dates);
});

it('gives back each cell of a column as written, or as the same number if it is very long', () => {
  const text = fc.string({ unit: fc.constantFrom(...'0123456789012345.,-e'), minLength: 1, maxLength: 20 });
  const property = fc.property(
    fc.array(fc.oneof(text, fc.double().map(String), fc.double(), fc.constant(null))),
    (cells) => {
      const column = new CellColumn();
      for (const cell of cells) column.push(cell);
      cells.forEach((cell, k) => {
        if (typeof cell !== 'string' || !(cell.length > 15 || /e|^-0/.test(cell)))
          expect(column.at(k)).toBe(cell);
        else if (/[.,]/.test(cell)) {
          const mark = cell.includes(',') ? 'comma' : 'point';
          expect(valueOf(column.at(k), mark) + 0).toBe(valueOf(cell, mark) + 0);
        }
      });
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});
