import erfc from '@stdlib/math-base-special-erfc';
import erfcinv from '@stdlib/math-base-special-erfcinv';

/** P(Z ≤ x) for a standard normal Z, with full relative precision in the lower tail. */
export function normalCdf(x: number): number {
  return 0.5 * erfc(-x / Math.SQRT2);
}

/** The inverse of `normalCdf`: infinite at 0 and 1, NaN outside them. */
export function normalQuantile(probability: number): number {
  return -Math.SQRT2 * erfcinv(2 * probability);
}

/** The deviations either side of the mean that hold 95% of a normal law. */
export const Z_95 = 1.959964;
