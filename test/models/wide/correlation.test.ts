import { Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { factorsOf, renewalDay } from '../../../core/models/wide/factors.ts';
import { movedTogether, twinsOf } from '../../../core/models/wide/twins.ts';
import { weightedCorrelation, withMarket } from '../../../core/models/wide/weighted-correlation.ts';
import { matrixOf, rowsOf } from '../../../core/numerics/dense.ts';
import { indicesTo, innerProduct, sum } from '../../../core/numerics/lists.ts';
import { Random } from '../../../core/numerics/random.ts';
import { isPositiveDefinite } from '../../support/mrsv/reference.ts';
import {
  correlationOf,
  covarianceGap,
  normals,
  steadyBook,
  tradingDates,
  trueVolatility,
} from '../../support/steady-books.ts';

const shocksOf = (assets, days) =>
  steadyBook(assets, days).returns.map((y, i) => y.map((value) => value / trueVolatility(i)));
const weighted = (shocks, halfLife) =>
  rowsOf(weightedCorrelation(withMarket(matrixOf(shocks)), 0, shocks[0].length, halfLife).correlation);

describe('a weighted correlation', () => {
  it('is the plain one of its own days', () => {
    const [shocks, from, to, halfLife] = [shocksOf(5, 90), 13, 80, 21];
    const fading = indicesTo(to - from).map((n) => 0.5 ** ((to - from - n) / halfLife));
    const weights = fading.map((weight) => weight / sum(fading));
    const x = new Matrix(shocks.map((series) => [...series.slice(from, to)]));
    const moments = x.mmul(Matrix.diag(weights)).mmul(x.transpose()).to2DArray();
    const { correlation, deviations, days } = weightedCorrelation(
      withMarket(matrixOf(shocks)),
      from,
      to,
      halfLife,
    );
    const plain = moments.map((row, i) => row.map((_, j) => correlationOf(moments, i, j)));
    expect(covarianceGap(rowsOf(correlation), plain)).toBeLessThan(1e-6);
    moments.forEach((row, i) => expect(deviations[i] ** 2).toBeCloseTo(row[i], 5));
    expect(days).toBeCloseTo(1 / innerProduct(weights, weights), 9);
  });

  it('is positive definite whatever is missing', () => {
    const random = new Random(3);
    for (let trial = 0; trial < 30; trial++) {
      const shocks = shocksOf(12, 5 + random.integer(30)).map((series) => {
        const missing = [0, 0.1, 0.9, 1][random.integer(4)];
        return series.map((value) => (random.uniform() < missing ? NaN : value));
      });
      shocks[1] = shocks[0];
      expect(isPositiveDefinite(new Matrix(weighted(shocks, 10)))).toBe(true);
    }
  });

  it('does not fade for an asset that has only the last third of the days', () => {
    const shocks = shocksOf(20, 1500);
    shocks[0].fill(NaN, 0, 1000);
    const withOthers = weighted(shocks, 1000)[0].slice(1);
    expect(Math.abs(sum(withOthers) / 19 - 0.5)).toBeLessThan(0.06);
  });
});

describe('factors', () => {
  it('lie nearer the truth than the plain correlation, with more assets than days', () => {
    const shocks = shocksOf(60, 50);
    const error = (matrix) =>
      sum(matrix.flatMap((row, i) => row.map((value, j) => (value - (i === j ? 1 : 0.5)) ** 2)));
    const whole = rowsOf(factorsOf(withMarket(matrixOf(shocks)), 50).whole);
    expect(isPositiveDefinite(new Matrix(whole))).toBe(true);
    expect(error(whole)).toBeLessThan(0.8 * error(weighted(shocks, 350)));
  });

  it.each([1, -1])('keep the spread of twins of sign %i, with more assets than days', (sign) => {
    const shocks = shocksOf(60, 50);
    shocks[1] = normals(50, new Random(7)).map((noise, t) => sign * shocks[0][t] + 0.05 * noise);
    const whole = rowsOf(factorsOf(withMarket(matrixOf(shocks)), 50).whole);
    const ratio = (1 - sign * correlationOf(whole, 0, 1)) / (1 - sign * weighted(shocks, 350)[0][1]);
    expect(ratio).toBeGreaterThan(0.5);
    expect(ratio).toBeLessThan(2);
    expect(isPositiveDefinite(new Matrix(whole))).toBe(true);
  });

  it.each([
    [10, 5],
    [500, 20],
  ])(
    'of %i assets are renewed every %i days, from earlier days, wherever the window starts',
    (assets, period) => {
      const dates = tradingDates(200);
      const days = indicesTo(100).map((n) => 101 + n);
      const renewals = days.map((t) => renewalDay(dates, t, assets));
      expect(new Set(days.map((t, n) => t - renewals[n]))).toEqual(new Set(indicesTo(period)));
      expect(days.map((t) => renewalDay(dates.slice(7, t), t - 7, assets) + 7)).toEqual(renewals);
    },
  );
});

describe('twins', () => {
  it('are grouped through each other and across signs, and share one departure', () => {
    const correlation = Matrix.eye(4).set(2, 0, 0.99).set(3, 2, -0.99).set(1, 0, 0.97).to2DArray();
    const groups = twinsOf(matrixOf(correlation), 0.98);
    expect(groups).toEqual([[0, 2, 3]]);
    expect(movedTogether([1, 9, 12, 26], [0, 0, 10, 20], groups)).toEqual([3, 9, 13, 23]);
  });
});
