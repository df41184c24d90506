import { CholeskyDecomposition, type Matrix } from 'ml-matrix';
import type { Random } from './random.ts';

/** A Gaussian with log density −½ x'·precision·x + linear'x. */
export interface Gaussian {
  precision: Matrix;
  linear: number[];
}

export function lowerRoot(matrix: Matrix): Matrix {
  const cholesky = new CholeskyDecomposition(symmetric(matrix));
  if (!cholesky.isPositiveDefinite()) throw new Error('A covariance matrix is not positive definite.');
  return cholesky.lowerTriangularMatrix;
}

export function isPositiveDefinite(matrix: Matrix): boolean {
  return new CholeskyDecomposition(symmetric(matrix)).isPositiveDefinite();
}

/** Removes the rounding that makes a product of matrices slightly asymmetric. */
export function symmetric(matrix: Matrix): Matrix {
  return matrix.transpose().add(matrix).mul(0.5);
}

/** Factors once and returns a function that draws. */
export function gaussianSampler({ precision, linear }: Gaussian, random: Random): () => number[] {
  const root = lowerRoot(precision);
  const forward = solveLower(root, linear);
  return () => {
    const draw = forward.map((value) => value + random.normal());
    for (let a = draw.length - 1; a >= 0; a--) {
      for (let b = a + 1; b < draw.length; b++) draw[a] -= root.get(b, a) * draw[b];
      draw[a] /= root.get(a, a);
    }
    return draw;
  };
}

/** log N(deviation; 0, covariance), up to a constant. */
export function gaussianLogDensity(deviation: number[], covariance: Matrix): number {
  const root = lowerRoot(covariance);
  return solveLower(root, deviation).reduce(
    (total, white, a) => total - 0.5 * white * white - Math.log(root.get(a, a)),
    0,
  );
}

function solveLower(root: Matrix, right: number[]): number[] {
  const solution = [...right];
  for (let a = 0; a < solution.length; a++) {
    for (let b = 0; b < a; b++) solution[a] -= root.get(a, b) * solution[b];
    solution[a] /= root.get(a, a);
  }
  return solution;
}
