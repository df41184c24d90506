import type { Matrix } from 'ml-matrix';
import type { Random } from './random.ts';
import { lowerFactor, type Rows, solveLower, solveUpper, tryLowerFactor } from './small-matrix.ts';

/** A Gaussian with log density −½ x'·precision·x + linear'x. */
export interface Gaussian {
  precision: Rows;
  linear: number[];
}

export function isPositiveDefinite(matrix: Matrix): boolean {
  return tryLowerFactor(symmetric(matrix).to2DArray()) !== undefined;
}

/** Removes the rounding that makes a product of matrices slightly asymmetric. */
export function symmetric(matrix: Matrix): Matrix {
  return matrix.transpose().add(matrix).mul(0.5);
}

/** Factors once and returns a function that draws. */
export function gaussianSampler({ precision, linear }: Gaussian, random: Random): () => number[] {
  const root = lowerFactor(precision);
  const forward = solveLower(root, linear);
  return () =>
    solveUpper(
      root,
      forward.map((value) => value + random.normal()),
    );
}

/** log N(deviation; 0, covariance), up to a constant. */
export function gaussianLogDensity(deviation: number[], covariance: Rows): number {
  const root = lowerFactor(covariance);
  return solveLower(root, deviation).reduce(
    (total, white, a) => total - 0.5 * white * white - Math.log(root[a][a]),
    0,
  );
}
