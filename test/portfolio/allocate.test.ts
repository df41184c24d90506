import fc from 'fast-check';
import { expect, it } from 'vitest';
import { allocate } from '../../core/portfolio/allocate.ts';

const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const forecastOf = (covariance, mean, horizon = 1) => ({
  covariance,
  mean,
  horizon,
  meanSd: mean.map(() => 0.001),
  warnings: [],
});
const target = (targetReturn, riskFree = 0) => ({
  objective: { kind: 'target-return', targetReturn },
  riskFree,
});

const problems = fc.integer({ min: 1, max: 12 }).chain((p) => {
  const vector = fc.array(
    fc.integer({ min: -100, max: 100 }).map((n) => n / 50),
    { minLength: p, maxLength: p },
  );
  return fc.tuple(fc.array(vector, { minLength: p, maxLength: p }), vector).map(([rows, mean]) =>
    forecastOf(
      rows.map((a, i) => rows.map((b, j) => dot(a, b) + (i === j ? 0.1 : 0))),
      mean,
    ),
  );
});

it('matches the closed form for two assets', () => {
  const { weights, cash, volatility } = allocate(
    forecastOf(
      [
        [4, 1],
        [1, 9],
      ],
      [0, 0],
    ),
  );
  expect(weights[0]).toBeCloseTo(8 / 11, 14);
  expect(volatility).toBeCloseTo(Math.sqrt(35 / 11), 14);
  expect(cash).toBe(0);
});

it('takes the annual rate over 360 and the moments over the horizon', () => {
  const result = allocate(forecastOf([[20]], [0.55], 5), target(0.035, 3.6));
  expect([result.weights[0], result.cash, result.volatility].map((x) => x.toFixed(12))).toEqual(
    [0.25, 0.75, 0.5].map((x) => x.toFixed(12)),
  );
});

it('gives every asset the same marginal variance at the global minimum', () => {
  fc.assert(
    fc.property(problems, (forecast) => {
      const { weights, volatility } = allocate(forecast);
      expect(weights.reduce((a, b) => a + b)).toBeCloseTo(1, 12);
      for (const row of forecast.covariance) expect(dot(row, weights)).toBeCloseTo(volatility ** 2, 10);
    }),
    { seed: 1 },
  );
});

it('earns the target, with marginal variances in proportion to the excess means', () => {
  fc.assert(
    fc.property(problems, (forecast) => {
      const { weights, cash, volatility } = allocate(forecast, target(0.1, 3.6));
      expect(dot(weights, forecast.mean) + 0.01 * cash).toBeCloseTo(0.1, 12);
      forecast.covariance.forEach((row, i) =>
        expect(dot(row, weights)).toBeCloseTo((volatility ** 2 / 0.09) * (forecast.mean[i] - 0.01), 9),
      );
    }),
    { seed: 1 },
  );
});

it('refuses what has no answer and warns of what is unwise', () => {
  expect(() =>
    allocate(
      forecastOf(
        [
          [1, 1],
          [1, 1],
        ],
        [0, 0],
      ),
    ),
  ).toThrow('singular');
  expect(() => allocate(forecastOf([[1]], [0]), target(0.1))).toThrow('no weights reach the target');
  expect(allocate(forecastOf([[1]], [0.1]), target(0, 3.6)).warnings[0]).toContain('Cash alone');
  expect(allocate(forecastOf([[1]], [0.001]), target(0.1)).warnings[0]).toContain('noise');
  expect(allocate(forecastOf([[1]], [0.1]), target(0.1)).warnings).toEqual([]);
});
