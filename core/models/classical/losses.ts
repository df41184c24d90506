/** Minus the log quasi-likelihood of a path of matrices X, less its constant, summed over the whole days. */
import { type DailyMatrices, dailyMatrices, eachEntry, invertDaily } from '../../numerics/daily-matrices.ts';
import { indicesTo } from '../../numerics/lists.ts';
import {
  addProduct,
  copy,
  dot,
  type Series,
  seriesList,
  setInnerProduct,
  setProduct,
  setSum,
} from '../../numerics/series.ts';
import type { Realized } from './realized.ts';
import type { Shocks } from './shocks.ts';

/**
 * Overwrites each day's X with the derivative by the entry [i][j] and its mirror together.
 * NaN if an X is not positive definite.
 */
export type Loss = (path: DailyMatrices) => number;

/** Completes a loss ½Σ(log|X| + quadratic), given twice its matrix derivative in `path`. */
function finish(path: DailyMatrices, whole: Series, logDeterminant: Float64Array, quadratic: number): number {
  const days = whole.length;
  eachEntry(path.length, (i, j) => setProduct(path[i][j], i === j ? 0.5 : 1, path[i][j], whole, 0, days));
  let total = quadratic;
  for (let t = 0; t < days; t++) total += whole[t] * logDeterminant[t];
  return total / 2;
}

/** Turns X into X⁻¹ − uu', with u = X⁻¹x. */
function gaussianTerms(path: DailyMatrices, x: Series[], u: Series[]) {
  const [all, days] = [indicesTo(x.length), x[0].length];
  const logDeterminant = invertDaily(path);
  for (const i of all) setInnerProduct(u[i], path[i], x, all, 0, days);
  eachEntry(x.length, (i, j) => addProduct(path[i][j], -1, u[i], u[j], 0, days));
  return { logDeterminant, quadratic: all.reduce((total, i) => total + dot(u[i], x[i], 0, days), 0) };
}

/** ½Σ(log|X| + x'X⁻¹x) */
export function gaussianLoss({ values, whole }: Shocks): Loss {
  const u = seriesList(values.length, whole.length);
  return (path) => {
    const { logDeterminant, quadratic } = gaussianTerms(path, values, u);
    return finish(path, whole, logDeterminant, quadratic);
  };
}

/** The Gaussian loss of X scaled to a unit diagonal: ½Σ(log|X| − Σ log X_ii + w'X⁻¹w), with w_i = x_i·√X_ii. */
export function correlationLoss({ values, whole }: Shocks): Loss {
  const [size, days] = [values.length, whole.length];
  const [u, w, diagonal] = indicesTo(3).map(() => seriesList(size, days));
  return (path) => {
    for (let i = 0; i < size; i++) {
      copy(diagonal[i], path[i][i], 0, days);
      for (let t = 0; t < days; t++) w[i][t] = values[i][t] * Math.sqrt(diagonal[i][t]);
    }
    const { logDeterminant, quadratic } = gaussianTerms(path, w, u);
    for (let i = 0; i < size; i++) {
      for (let t = 0; t < days; t++) {
        logDeterminant[t] -= Math.log(diagonal[i][t]);
        path[i][i][t] += (u[i][t] * w[i][t] - 1) / diagonal[i][t];
      }
    }
    return finish(path, whole, logDeterminant, quadratic);
  };
}

/** ½Σ(log|X| + tr X⁻¹V), whose matrix derivative is ½(X⁻¹ − X⁻¹VX⁻¹). */
export function wishartLoss({ matrices, whole }: Realized): Loss {
  const [size, days] = [matrices.length, whole.length];
  const all = indicesTo(size);
  const row = seriesList(size, days);
  const sandwich = dailyMatrices(size, days);
  return (path) => {
    const logDeterminant = invertDaily(path);
    let trace = 0;
    for (const i of all) {
      for (const k of all) setInnerProduct(row[k], path[i], matrices[k], all, 0, days);
      for (let j = 0; j <= i; j++) setInnerProduct(sandwich[i][j], row, path[j], all, 0, days);
      trace += dot(row[i], whole, 0, days);
    }
    eachEntry(size, (i, j) => setSum(path[i][j], path[i][j], -1, sandwich[i][j], 0, days));
    return finish(path, whole, logDeterminant, trace);
  };
}
