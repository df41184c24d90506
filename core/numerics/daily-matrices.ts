/** A symmetric matrix for each day, as a table of series in which [i][j] and [j][i] are one. */
import { indicesTo } from './lists.ts';
import {
  addScaledVector,
  copy,
  newSeries,
  type Series,
  seriesList,
  setAffine,
  setProduct,
  setReciprocal,
  setWeightedSum,
  symmetricSeries,
} from './series.ts';
import { inWorkspace } from './workspace.ts';

export type DailyMatrices = Series[][];

export function dailyMatrices(size: number, days: number): DailyMatrices {
  return symmetricSeries(size, days, () => false);
}

/** Visits each entry of a symmetric matrix once, with j ≤ i. */
export function eachEntry(size: number, visit: (i: number, j: number) => void): void {
  for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) visit(i, j);
}

export function symmetricOf(size: number, entry: (i: number, j: number) => number): number[][] {
  const matrix = indicesTo(size).map(() => new Array<number>(size).fill(0));
  eachEntry(size, (i, j) => (matrix[i][j] = matrix[j][i] = entry(i, j)));
  return matrix;
}

/**
 * Inverts every day's matrix in place by the sweep operator, and returns the log determinants.
 * A day with a pivot at or under `leastPivot` is not positive definite, and gets NaN.
 */
export function invertDaily(matrices: DailyMatrices, leastPivot = 0): Float64Array {
  const [size, days] = [matrices.length, matrices[0][0].length];
  const logDeterminant = new Float64Array(days);
  inWorkspace(() => {
    const column = seriesList(size, days);
    const reciprocal = newSeries(days);
    for (let k = 0; k < size; k++) {
      const pivot = matrices[k][k];
      for (let t = 0; t < days; t++) logDeterminant[t] += pivot[t] > leastPivot ? Math.log(pivot[t]) : NaN;
      setReciprocal(reciprocal, pivot, 0, days);
      const others = indicesTo(size).filter((i) => i !== k);
      others.forEach((i, place) => {
        setProduct(column[i], 1, matrices[i][k], reciprocal, 0, days);
        addScaledVector(matrices[i], -1, column[i], matrices[k], others, place + 1, 0, days);
      });
      for (const i of others) copy(matrices[i][k], column[i], 0, days);
      setAffine(pivot, -1, reciprocal, 0, 0, days);
    }
  });
  eachEntry(size, (i, j) => setAffine(matrices[i][j], -1, matrices[i][j], 0, 0, days));
  return logDeterminant;
}

/** out = A·X·A' on each day. */
export function transformDaily(out: DailyMatrices, transform: number[][], matrices: DailyMatrices): void {
  const [size, days] = [matrices.length, matrices[0][0].length];
  inWorkspace(() => {
    const row = seriesList(size, days);
    for (let i = 0; i < size; i++) {
      for (let k = 0; k < size; k++) setWeightedSum(row[k], transform[i], matrices[k], 0, days);
      for (let j = 0; j <= i; j++) setWeightedSum(out[i][j], transform[j], row, 0, days);
    }
  });
}
