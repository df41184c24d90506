import { Matrix, solve } from 'ml-matrix';
import type { Panel } from '../../core/market/panel.ts';
import { indicesTo, innerProduct } from '../../core/numerics/lists.ts';
import { Random } from '../../core/numerics/random.ts';

/** From a Monday on, with so many trading days in each week. */
export const tradingDates = (days: number, week = 5) =>
  indicesTo(days).map((t) =>
    new Date(Date.UTC(2020, 0, 6 + 7 * Math.floor(t / week) + (t % week))).toISOString().slice(0, 10),
  );

export const bookOf = (returns: Float64Array[], week = 5): Panel => ({
  assets: returns.map((_, i) => `S${i}`),
  dates: tradingDates(returns[0].length, week),
  returns,
  realizedVariance: returns.map((series) => series.map(() => NaN)),
  rangeVariance: [],
  realizedCorrelation: [],
});

export const normals = (days: number, random: Random) =>
  Float64Array.from({ length: days }, () => random.normal());

export const trueVolatility = (asset: number) => 1 + (asset % 5) / 4;

/** Gaussian returns with steady volatilities, and a correlation of a half in every pair. The first assets have ranges. */
export function steadyBook(assets: number, days: number, { seed = 1, ranged = 0, week = 5 } = {}): Panel {
  const market = normals(days, new Random(seed));
  const returns = indicesTo(assets).map((i) =>
    normals(days, new Random(seed, 1 + i)).map(
      (own, t) => trueVolatility(i) * Math.SQRT1_2 * (market[t] + own),
    ),
  );
  const rangeVariance = indicesTo(ranged).map((i) => {
    const random = new Random(seed, 1000 + i);
    return returns[i].map((y) => 0.2 * y * y + 0.15 * trueVolatility(i) ** 2 * random.gamma(4));
  });
  return { ...bookOf(returns, week), rangeVariance };
}

/** Takes away the prices of days `from` to `to − 1`, in place. The next return then spans them. */
export function halt(
  { returns, rangeVariance }: Panel,
  asset: number,
  from: number,
  to: number,
  shown = NaN,
) {
  const y = returns[asset];
  for (let t = from; t < to && to < y.length; t++) y[to] += y[t];
  y.fill(shown, from, to);
  rangeVariance?.[asset]?.fill(NaN, from, to);
}

/** Leaves an asset its last returns alone, in place. */
export function listLate({ returns, rangeVariance, dates }: Panel, asset: number, kept: number) {
  for (const series of [returns[asset], rangeVariance?.[asset]]) series?.fill(NaN, 0, dates.length - kept);
}

export const UNSAMPLED = { model: 'mrsv-plus-unsampled' };

export const correlationOf = (covariance: number[][], i: number, j: number) =>
  covariance[i][j] / Math.sqrt(covariance[i][i] * covariance[j][j]);

export const varianceOf = (covariance: number[][], weights: number[]) =>
  innerProduct(
    weights,
    covariance.map((row) => innerProduct(row, weights)),
  );

export function leastRiskyOf(covariance: number[][]): number[] {
  const direction = solve(new Matrix(covariance), Matrix.ones(covariance.length, 1));
  return direction.div(direction.sum()).to1DArray();
}

/** The largest difference between two matrices, as a share of the second's volatilities. */
export const covarianceGap = (covariance: number[][], reference: number[][]) =>
  Math.max(
    ...reference.flatMap((row, i) =>
      row.map(
        (value, j) => Math.abs(covariance[i][j] - value) / Math.sqrt(reference[i][i] * reference[j][j]),
      ),
    ),
  );
