// The model's matrices, written for clarity rather than speed. The tests' density shares them.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { symmetric } from '../../numerics/gaussian.ts';
import { sum } from '../../numerics/lists.ts';
import { lowerFactor } from '../../numerics/small-matrix.ts';
import type { Model } from './model.ts';

/** Below this size, an eigenvector's sum or element is too near zero to give it a sign. */
const SIGN_TOLERANCE = 1e-8;

/** R_t, with ρ = tanh(g/2) for the moving pairs and zero for the others. */
export function correlationMatrix(model: Model, g: readonly ArrayLike<number>[], day: number): Matrix {
  const correlation = Matrix.eye(model.assets);
  model.pairs.forEach(({ i, j }, pair) => {
    const rho = Math.tanh(g[pair][day] / 2);
    correlation.set(i, j, rho).set(j, i, rho);
  });
  return correlation;
}

/** N(0, covariance) is this factor times standard normals. */
export function factorOf(covariance: Matrix): Matrix {
  return new Matrix(lowerFactor(symmetric(covariance).to2DArray()));
}

/** R^½: P·Q^½ with the eigenvalues descending and each eigenvector signed, or the Cholesky factor. */
export function correlationRoot(root: Model['root'], correlation: Matrix): Matrix {
  if (root === 'cholesky') return factorOf(correlation);
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(correlation, {
    assumeSymmetric: true,
  });
  const columns = realEigenvalues
    .map((value, k) => ({ value, vector: eigenvectorMatrix.getColumn(k) }))
    .sort((a, b) => b.value - a.value)
    .map(({ value, vector }, rank) =>
      vector.map((element) => element * signOf(vector, rank) * Math.sqrt(value)),
    );
  return new Matrix(columns).transpose();
}

/** The leading vector gets a positive sum, and the others a positive first element. */
function signOf(vector: number[], rank: number): number {
  const total = sum(vector);
  if (rank === 0 && Math.abs(total) >= SIGN_TOLERANCE) return Math.sign(total);
  return Math.sign(vector.find((element) => Math.abs(element) > SIGN_TOLERANCE) ?? 1);
}
