import { expect, it } from 'vitest';
import { confidenceSetPValues } from '../../../core/backtest/statistics/confidence-set.ts';
import { giacominiWhite } from '../../../core/backtest/statistics/giacomini-white.ts';
import { Random } from '../../../core/numerics/random.ts';
import { persistent, shareOf } from './simulate.ts';

const lossesOf = (random, means, rho = 0) =>
  means.map((mean) => persistent(random, 500, rho).map((value) => value + mean));

it.each([
  [0, 0.07, 0.14],
  [0.5, 0.07, 0.19],
])('drops one of four equal models about one time in ten, at persistence %f', (rho, least, most) => {
  const random = new Random(1);
  const size = shareOf(600, () =>
    confidenceSetPValues(lossesOf(random, [0, 0, 0, 0], rho), random, { resamples: 199 }).some(
      (p) => p < 0.1,
    ),
  );
  expect(size).toBeGreaterThan(least);
  expect(size).toBeLessThan(most);
});

it('drops worse models and keeps the best two', () => {
  const random = new Random(2);
  const sets = Array.from({ length: 200 }, () =>
    confidenceSetPValues(lossesOf(random, [0.3, 0, 0, 1]), random, { resamples: 199 }).map((p) => p >= 0.1),
  );
  expect(shareOf(200, (_, n) => !sets[n][0] && !sets[n][3])).toBeGreaterThan(0.97);
  expect(shareOf(200, (_, n) => sets[n][1] && sets[n][2])).toBeGreaterThan(0.84);
});

it('agrees with the pairwise test for two models', () => {
  const [a, b] = lossesOf(new Random(3), [0, 0.05]);
  const pValues = confidenceSetPValues([a, b], new Random(1), { resamples: 10_000 });
  expect(Math.max(...pValues)).toBe(1);
  expect(
    Math.abs(Math.min(...pValues) - giacominiWhite(a.map((loss, t) => loss - b[t])).pValue),
  ).toBeLessThan(0.03);
});

it('keeps or drops twins together', () => {
  const [good, bad] = lossesOf(new Random(4), [0, 1]);
  const pValues = confidenceSetPValues([bad, good, [...good], [...bad]], new Random(1), { resamples: 999 });
  expect(pValues).toEqual([0.001, 1, 1, 0.001]);
});
