// The model's daily quantities by ml-matrix alone, against which the sampler's are tested.
import { CholeskyDecomposition, Matrix, solve } from 'ml-matrix';
import type { Model } from '../../../core/models/mrsv/model.ts';
import { correlationMatrix, correlationRoot } from '../../../core/models/mrsv/plain.ts';
import type { State } from '../../../core/models/sv/state.ts';

/** Symmetric to within rounding, finite, and with a Cholesky factor. */
export function isPositiveDefinite(matrix: Matrix): boolean {
  return (
    matrix.to1DArray().every(Number.isFinite) &&
    Matrix.sub(matrix, matrix.transpose()).norm() <= 1e-10 * matrix.norm() &&
    cholesky(matrix).isPositiveDefinite()
  );
}

/** One day of several series, as a column. */
export function dayOf(series: readonly ArrayLike<number>[], day: number): Matrix {
  return Matrix.columnVector(series.map((values) => values[day]));
}

/** e_t = V_t^−½ (y_t − m_t). */
export function standardisedReturns({ y, m, h }: State, day: number): Matrix {
  return Matrix.columnVector(y.map((_, i) => (y[i][day] - m[i][day]) * Math.exp(-h[i][day] / 2)));
}

/** z_t = R_t^−½ e_t, all p elements. */
export function returnShocks(model: Model, state: State, day: number): Matrix {
  return solve(
    correlationRoot(model.root, correlationMatrix(model, state.g, day)),
    standardisedReturns(state, day),
  );
}

/** The lower triangular L with LL' equal to a positive definite matrix. */
export function lowerFactor(matrix: Matrix): Matrix {
  const decomposition = cholesky(matrix);
  if (!decomposition.isPositiveDefinite()) throw new RangeError('The matrix is not positive definite.');
  return decomposition.lowerTriangularMatrix;
}

function cholesky(matrix: Matrix): CholeskyDecomposition {
  // ml-matrix insists on symmetry to the last bit.
  return new CholeskyDecomposition(Matrix.add(matrix, matrix.transpose()).div(2));
}
