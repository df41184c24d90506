import { choleskyOf, matrixOf, solveFactored } from '../../numerics/dense.ts';
import { inWorkspace } from '../../numerics/workspace.ts';

export function largest(values: ArrayLike<number>): number {
  let most = 0;
  for (let k = 0; k < values.length; k++) most = Math.max(most, Math.abs(values[k]));
  return most;
}

/** The rows and columns at ascending places. With all of them, it is the matrix itself. */
export const among = (matrix: number[][], places: number[]) =>
  places.length === matrix.length ? matrix : places.map((i) => places.map((j) => matrix[i][j]));

export const clamp = (value: number, lower: number, upper: number) => Math.min(Math.max(value, lower), upper);

/** Solves [A | b] by elimination with row pivoting, overwriting it. A need not be definite. */
function eliminate(rows: Float64Array[]): number[] {
  const size = rows.length;
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let i = k + 1; i < size; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
    const pivot = rows[best];
    rows[best] = rows[k];
    rows[k] = pivot;
    for (let i = k + 1; i < size; i++) {
      const row = rows[i];
      const factor = row[k] / pivot[k];
      if (factor !== 0) for (let j = k + 1; j <= size; j++) row[j] -= factor * pivot[j];
    }
  }
  const solution = rows.map((row) => row[size]);
  for (let i = size - 1; i >= 0; i--) {
    for (let j = i + 1; j < size; j++) solution[i] -= rows[i][j] * solution[j];
    solution[i] /= rows[i][i];
  }
  return solution;
}

/** For a symmetric matrix. One that is not positive definite takes the slow way. */
export const solveLinear = (matrix: number[][], vector: number[]): number[] =>
  inWorkspace(() => {
    const lower = choleskyOf(matrixOf(matrix));
    return lower && Array.from(solveFactored(lower, vector));
  }) ?? eliminate(matrix.map((row, i) => new Float64Array([...row, vector[i]])));

export type Sample = { at: number; value: number };

/** Regula falsi, Illinois variant, between samples of opposite sign. Its last call of `f` is at the root. */
export function findRoot(f: (at: number) => number, a: Sample, b: Sample, tolerance: number): number {
  for (let step = 0; step < 200; step++) {
    // An occasional bisection gets across stretches where f is flat.
    const share = step % 5 === 4 ? 0.5 : b.value / (b.value - a.value);
    const at = b.at + share * (a.at - b.at);
    const value = f(at);
    if (Math.abs(value) <= tolerance || Math.abs(a.at - b.at) <= 1e-14 * Math.abs(at)) return at;
    a = value * b.value < 0 ? b : { at: a.at, value: a.value / 2 };
    b = { at, value };
  }
  throw new Error('The search for a root did not settle.');
}
