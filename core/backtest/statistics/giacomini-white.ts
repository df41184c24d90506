import { innerProduct, meanOf, sum } from '../../numerics/lists.ts';
import { chiSquaredTail } from './chi-squared.ts';
import {
  bandwidthOf,
  fewestTestDays,
  longRunVariance,
  nonOverlapping,
  normalEquivalent,
} from './long-run.ts';

/** Giacomini-White tests of a model's daily loss against another's. */
export interface Comparison {
  /** The mean of this model's loss less the other's: negative where this one did better. */
  lossDifference: number;
  /** Of equal loss on average, and its two-sided p-value. */
  statistic: number;
  pValue: number;
  /** Of a difference that neither a constant nor the last finished horizon's difference predicts. */
  conditionalPValue: number | null;
}

/** With Z_t = (1, d_{t−1})·d_t, (ΣZ)'(ΣZZ')⁻¹(ΣZ) is χ² with 2 degrees of freedom. */
function conditionalPValue(differences: number[]): number | null {
  if (differences.length < fewestTestDays()) return null;
  const plain = differences.slice(1);
  const lagged = plain.map((value, t) => value * differences[t]);
  const [a, b, c] = [innerProduct(plain, plain), innerProduct(plain, lagged), innerProduct(lagged, lagged)];
  const [x, y] = [sum(plain), sum(lagged)];
  const determinant = a * c - b * b;
  if (!(determinant > 1e-12 * a * c)) return null;
  return chiSquaredTail((c * x * x - 2 * b * x * y + a * y * y) / determinant, 2);
}

/** From the daily differences in loss. Null over too few days, or for a constant gap, which has no error to judge by. */
export function giacominiWhite(differences: number[], horizon = 1): Comparison | null {
  const days = differences.length;
  if (days < fewestTestDays(horizon)) return null;
  const bandwidth = bandwidthOf(differences, horizon);
  const lossDifference = meanOf(differences);
  const statistic =
    lossDifference && lossDifference / Math.sqrt(longRunVariance(differences, bandwidth) / days);
  if (!Number.isFinite(statistic)) return null;
  return {
    lossDifference,
    statistic,
    pValue: chiSquaredTail(normalEquivalent(statistic, bandwidth, days, horizon) ** 2, 1),
    conditionalPValue: conditionalPValue(nonOverlapping(differences, horizon)),
  };
}
