import fc from 'fast-check';
import { expect, test } from 'vitest';
import { age, fixed, parseDecimal } from '../../renderer/format.ts';

test('figures have a true minus sign, and no negative zero', () => {
  expect([-1.256, -0.001, NaN].map((value) => fixed(value, 2))).toEqual(['−1.26', '0.00', '–']);
});

test('a figure as shown reads back, and a comma is never guessed at', () => {
  const figures = fc.double({ min: -1e6, max: 1e6, noNaN: true });
  fc.assert(
    fc.property(figures, (value) => Math.abs(parseDecimal(fixed(value, 3)) - value) < 5.1e-4),
    { seed: 1 },
  );
  for (const text of ['', '0,05', '1,500', '5%', '0x10', '1e3', '.']) expect(parseDecimal(text)).toBeNull();
});

test('age counts days by the local calendar', () => {
  const lateEvening = new Date(2024, 2, 31, 23, 59);
  expect(
    ['2024-03-31', '2024-03-30', '2024-02-28', '2024-04-01'].map((date) => age(date, lateEvening)),
  ).toEqual(['today', 'yesterday', '32 days ago', 'in the future']);
});
