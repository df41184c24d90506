import { expect, it } from 'vitest';
import { looksLikeNumber, numberFormat } from '../../../core/import/cells/numbers.ts';

function column(...cells) {
  const rows = cells.map((cell, k) => ({ number: k + 1, cells: [cell] }));
  const format = numberFormat({ file: 'f' }, rows, [0]);
  return rows.map((row) => format.read(row, 0));
}

it.each([
  ['61,50M', 61_500_000],
  ['1.2K', 1200],
  ['850K', 850_000],
  ['3万', 30_000],
  ['1.25亿', 125_000_000],
  ['2.5万手', 25_000],
  ['1,2 млн', 1_200_000],
  ['4,1 Mio.', 4_100_000],
  ['1.05B', 1_050_000_000],
])('reads the volume %s', (text, value) => expect(column(text, '900')).toEqual([value, 900]));

it('takes 3M for a name, and a lone 51.3B among prices for a fault', () => {
  expect(['3M', '7203.T', '1.5M'].map(looksLikeNumber)).toEqual([false, false, true]);
  expect(() => column('51.25', '51.3B', '51.40')).toThrow('"51.3B" is not a number');
});
