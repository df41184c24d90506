import { choleskyOf, lowerInverseOf, matrixOf, transposeOf } from '../numerics/dense.ts';
import { innerProduct } from '../numerics/lists.ts';
import { normalQuantile } from '../numerics/normal.ts';
import { listed } from '../format.ts';
import { inWorkspace } from '../numerics/workspace.ts';
import { among } from './optimise/algebra.ts';
import type { Problem } from './problem.ts';

/** The share of an asset's variance that the others must leave unexplained. */
const LEAST_OWN_VARIANCE = 0.01;

/** Names the assets that the others all but replicate: 1 − R² is 1 / (Σᵢᵢ Σ⁻¹ᵢᵢ). */
export function singularityWarnings({ assets, covariance, constraints }: Problem): string[] {
  const kept = assets.flatMap((asset, i) => (constraints.excluded?.includes(asset) ? [] : [i]));
  if (kept.length < 2) return [];
  // Its diagonal alone.
  const inverse = inWorkspace(() => {
    const lower = choleskyOf(matrixOf(among(covariance, kept)));
    return lower && transposeOf(lowerInverseOf(lower)).map((column) => innerProduct(column, column));
  });
  const copies = kept.filter((i, k) => inverse && covariance[i][i] * inverse[k] > 1 / LEAST_OWN_VARIANCE);
  if (inverse && copies.length === 0) return [];
  const cause = inverse
    ? `other assets explain over 99% of the variance of ${listed(copies.map((i) => assets[i]))}`
    : 'some assets duplicate others';
  return [
    `The covariance is nearly singular: ${cause}. Small errors in it can move the weights far. Exclude a near duplicate, or bound the weights.`,
  ];
}

/** Among many assets, one mean will stand out by luck, so the bar rises with their number. */
export function meanWarnings(
  { objective, mean, rate }: Problem,
  meanSd: number[],
  weights: number[],
): string[] {
  if (objective.kind !== 'target-return') return [];
  if (objective.targetReturn < rate) {
    return [`Cash alone earns ${rate.toPrecision(3)}% a day, more than the target, and without risk.`];
  }
  const excess = mean.map((value) => value - rate);
  const bar = normalQuantile(1 - 0.025 / mean.length);
  const anyStandsOut = excess.some((value, i) => Math.abs(value) >= bar * meanSd[i]);
  const portfolioSd = Math.hypot(...weights.map((weight, i) => weight * meanSd[i]));
  if (portfolioSd === 0 || (anyStandsOut && innerProduct(weights, excess) >= 2 * portfolioSd)) return [];
  return [
    'The forecast means, less the risk-free rate, cannot be told from zero. These weights rest on noise, so do not expect them to earn the target.',
  ];
}
