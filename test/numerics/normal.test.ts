import { expect, it } from 'vitest';
import { normalCdf, normalQuantile } from '../../core/numerics/normal.ts';

it.each([
  [0, 0.5],
  [1.959963984540054, 0.975],
  [-1, 0.15865525393145705],
  [-10, 7.61985302416053e-24],
])('maps %d to %d and back', (x, probability) => {
  expect(normalCdf(x) / probability).toBeCloseTo(1, 12);
  expect(normalQuantile(probability)).toBeCloseTo(x, 12);
});

it('has infinite quantiles at the ends', () => {
  expect([0, 1].map(normalQuantile)).toEqual([-Infinity, Infinity]);
});
