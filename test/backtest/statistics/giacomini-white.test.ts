import { Matrix, solve } from 'ml-matrix';
import { expect, it } from 'vitest';
import { chiSquaredTail } from '../../../core/backtest/statistics/chi-squared.ts';
import { giacominiWhite } from '../../../core/backtest/statistics/giacomini-white.ts';
import { longRunVariance } from '../../../core/backtest/statistics/long-run.ts';
import { Random } from '../../../core/numerics/random.ts';
import { persistent, shareOf } from './simulate.ts';

function rejections(simulate, field = 'pValue') {
  const random = new Random(1);
  return shareOf(2000, () => giacominiWhite(simulate(random))[field] < 0.05);
}

/** Two variance forecasts with errors of the same law, each scored by its Gaussian loss. */
function equallyWrong(random) {
  const loss = (y, logVariance) => logVariance + y ** 2 / Math.exp(logVariance);
  return Array.from({ length: 500 }, () => {
    const y = random.normal();
    return loss(y, 0.3 * random.normal()) - loss(y, 0.3 * random.normal());
  });
}

it.each(['pValue', 'conditionalPValue'])('rejects 5% of true nulls by its %s', (field) => {
  for (const simulate of [(random) => persistent(random, 500, 0), equallyWrong])
    expect(Math.abs(rejections(simulate, field) - 0.05)).toBeLessThan(0.015);
});

it('stays near its size when differences persist, which the conditional test detects', () => {
  const simulate = (random) => persistent(random, 500, 0.5);
  expect(rejections(simulate)).toBeLessThan(0.085);
  expect(rejections(simulate, 'conditionalPValue')).toBeGreaterThan(0.99);
});

it('has the power that the normal law predicts', () => {
  // Φ(0.15·√500 − 1.96) = 0.918
  const power = rejections((random) => persistent(random, 500, 0).map((value) => value + 0.15));
  expect(Math.abs(power - 0.918)).toBeLessThan(0.025);
});

it('equals n·R² of the regression of ones on the instrumented differences', () => {
  const d = persistent(new Random(2), 60, 0.2);
  const z = new Matrix(d.slice(1).map((value, t) => [value, value * d[t]]));
  const explained = z.mmul(solve(z, Matrix.ones(59, 1))).norm() ** 2;
  expect(giacominiWhite(d).conditionalPValue).toBeCloseTo(Math.exp(-explained / 2), 10);
});

it('weights autocovariances as Bartlett does', () => {
  // γ₀ = 1.25 and γ₁ = 0.3125, and centring takes half
  expect(longRunVariance([1, 2, 3, 4], 2)).toBeCloseTo(2 * 1.5625, 12);
});

it('agrees with the χ² table', () => {
  expect(chiSquaredTail(3.841459, 1)).toBeCloseTo(0.05, 6);
  expect(chiSquaredTail(9.21034, 2)).toBeCloseTo(0.01, 6);
});

it('calls equal losses a tie, and declines too few days', () => {
  expect(giacominiWhite(Array(50).fill(0))).toEqual({
    lossDifference: 0,
    statistic: 0,
    pValue: 1,
    conditionalPValue: null,
  });
  expect(giacominiWhite(persistent(new Random(3), 29, 0))).toBeNull();
});
