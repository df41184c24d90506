import { normalCdf } from '../../numerics/normal.ts';

/** The chance of exceeding `statistic`. Rounding may leave one that should be zero just below it. */
export function chiSquaredTail(statistic: number, degrees: 1 | 2): number {
  const x = Math.max(statistic, 0);
  return degrees === 1 ? 2 * normalCdf(-Math.sqrt(x)) : Math.exp(-x / 2);
}
