import { correlationOf, fisherOf } from '../../../../numerics/fisher.ts';
import type { Pair } from '../../../../numerics/pairs.ts';
import { rowsOf, tryLowerFactor } from '../../../../numerics/small-matrix.ts';

/** Each try keeps this share of the correlations, and one more such step leaves a margin. */
const SHRINKAGE = 0.95;
const LEAST_SHARE = 0.01;

/** The share moves by at most this in a day, since a jump in a path would inflate its σ_ζ. */
const STEEPEST = 0.01;

/**
 * Shrinks the correlations between old and joining assets on the days that need it, so that every R_t is positive definite.
 * Each group's own block must be so. Then R_t is so at a share of zero, and by convexity below any share that passes.
 * Correlations fixed at zero stay there.
 */
export function shrinkJoiningPairs(g: Float64Array[], pairs: Pair[], isJoining: boolean[]): Float64Array[] {
  const isAcross = pairs.map(({ i, j }) => isJoining[i] !== isJoining[j]);
  if (!isAcross.includes(true)) return g;
  const rho = g.map((path) => path.map(correlationOf));
  const matrix = rowsOf(isJoining.length, isJoining.length, (i, j) => Number(i === j));
  const passes = (t: number, share: number) => {
    pairs.forEach(({ i, j }, pair) => (matrix[i][j] = rho[pair][t] * (isAcross[pair] ? share : 1)));
    return tryLowerFactor(matrix) !== undefined;
  };
  const shares = g[0].map((_, t) => {
    for (let share = 1; share > LEAST_SHARE; share *= SHRINKAGE)
      if (passes(t, share / SHRINKAGE)) return share;
    return 0;
  });
  for (let t = 1; t < shares.length; t++) shares[t] = Math.min(shares[t], shares[t - 1] + STEEPEST);
  for (let t = shares.length - 2; t >= 0; t--) shares[t] = Math.min(shares[t], shares[t + 1] + STEEPEST);
  return g.map((path, pair) =>
    isAcross[pair] ? rho[pair].map((value, t) => fisherOf(shares[t] * value)) : path,
  );
}
