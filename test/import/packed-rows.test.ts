import { expect, it } from 'vitest';
import { cellOf, packRows } from '../../core/import/packed-rows.ts';

const rowsOf = (...all) => all.map((cells, k) => ({ number: 10 + k, cells }));

it.each([
  [
    'text and blanks',
    rowsOf(['2024-01-02', null, '1,5'], [null, '日経', null], ['😀', 'a longer cell than most', 'x']),
  ],
  ['numbers', rowsOf(['a', 1.5], ['b', null])],
  ['rows of unequal length', rowsOf(['a', 'b'], ['c'])],
  ['no rows', []],
])('gives back every cell of %s', (_, rows) => {
  const packed = packRows(rows);
  expect(packed.map(({ number, cells }) => ({ number, cells }))).toEqual(rows);
  expect(packed.map((row) => [0, 1, 2, 3].map((column) => cellOf(row, column) ?? null))).toEqual(
    rows.map(({ cells }) => [0, 1, 2, 3].map((column) => cells[column] ?? null)),
  );
});
