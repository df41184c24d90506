import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { UnsuitedError } from '../../errors.ts';
import { type DailyMatrices, dailyMatrices, eachEntry, symmetricOf } from '../../numerics/daily-matrices.ts';
import { indicesTo, innerProduct } from '../../numerics/lists.ts';
import { dot, newSeries, type Series, seriesOf, setProduct, sumOfDays } from '../../numerics/series.ts';
import { checkRank, fewestWholeDays } from './rank.ts';

/** A vector for each day, such as the returns less their means, ready for a recursion and a likelihood. */
export interface Shocks {
  /** 1 on the days when every asset has a value, else 0. A likelihood counts those days alone. */
  whole: Series;
  /** Per asset. Zero on the days that are not whole, where nothing may read them. */
  values: Series[];
  /** Each day's outer product, with its expectation wherever an asset is missing. */
  products: DailyMatrices;
  /** The mean of the products: positive definite. */
  target: number[][];
}

/** E[xx' | the known part of x], for a Gaussian x with mean zero. */
function expectedProduct(x: number[], covariance: number[][]): number[][] {
  const known = indicesTo(x.length).filter((i) => !Number.isNaN(x[i]));
  if (known.length === 0) return covariance;
  const links = covariance.map((row) => known.map((k) => row[k]));
  const cholesky = new CholeskyDecomposition(new Matrix(known.map((k) => links[k])));
  const slopes = x.map((value, i) =>
    Number.isNaN(value) ? cholesky.solve(Matrix.columnVector(links[i])).to1DArray() : undefined,
  );
  const seen = known.map((k) => x[k]);
  const mean = slopes.map((slope, i) => (slope ? innerProduct(slope, seen) : x[i]));
  return symmetricOf(x.length, (i, j) => {
    const slope = slopes[j] && slopes[i];
    return mean[i] * mean[j] + (slope ? covariance[i][j] - innerProduct(slope, links[j]) : 0);
  });
}

/** The expectations are under a moving covariance with fixed weights, so they do not depend on what is estimated. */
function fillIn(products: DailyMatrices, series: Float64Array[], whole: Series, usual: number[][]): void {
  const size = series.length;
  const moving = usual.map((row) => [...row]);
  for (let t = 0; t < whole.length; t++) {
    if (!whole[t]) {
      const today = series.map((values) => values[t]);
      const product = expectedProduct(today, moving);
      eachEntry(size, (i, j) => (products[i][j][t] = product[i][j]));
    }
    eachEntry(size, (i, j) => {
      moving[i][j] = moving[j][i] = 0.01 * usual[i][j] + 0.05 * products[i][j][t] + 0.94 * moving[i][j];
    });
  }
}

/** `series` has NaN where an asset is missing. */
export function shocksOf(series: Float64Array[], assets: string[]): Shocks {
  const [size, days] = [series.length, series[0].length];
  const whole = newSeries(days).fill(1);
  for (const each of series) for (let t = 0; t < days; t++) if (Number.isNaN(each[t])) whole[t] = 0;
  const [wholeDays, needed] = [sumOfDays(whole, 0, days), fewestWholeDays(size)];
  if (wholeDays < needed) {
    throw new UnsuitedError(
      `The window has ${wholeDays} days on which every asset has a return, and this model needs ${needed}. ` +
        'Use a longer history or window, or leave out assets, those with the fewest returns first.',
    );
  }
  const values = series.map((each) => seriesOf(each.map((value, t) => (whole[t] ? value : 0))));
  const usual = symmetricOf(size, (i, j) => dot(values[i], values[j], 0, days) / wholeDays);
  checkRank(usual, assets);

  const products = dailyMatrices(size, days);
  eachEntry(size, (i, j) => setProduct(products[i][j], 1, values[i], values[j], 0, days));
  if (wholeDays < days) fillIn(products, series, whole, usual);
  return {
    whole,
    values,
    products,
    target: symmetricOf(size, (i, j) => sumOfDays(products[i][j], 0, days) / days),
  };
}
