import { innerProduct, meanOf } from '../../numerics/lists.ts';

/** Over fewer days the tests' large-sample laws mean nothing, so none is run. */
export const fewestTestDays = (horizon = 1) => Math.max(30, 10 * horizon);

/** The days whose horizons do not overlap, from the first on. */
export const nonOverlapping = <Day>(days: Day[], horizon: number) => days.filter((_, t) => t % horizon === 0);

/** Overlapping losses are correlated for a horizon, and Bartlett weights must reach well past that to count it. */
const HORIZONS_REMEMBERED = 3;

function autocovariances(values: number[]): (lag: number) => number {
  const mean = meanOf(values);
  const centred = Float64Array.from(values, (value) => value - mean);
  return (lag) => innerProduct(centred.subarray(0, -lag || undefined), centred.subarray(lag)) / values.length;
}

/** How many days the series remembers: Andrews' AR(1) rule for Bartlett weights, held to n^⅓ … n/5, or longer for an overlap. */
export function bandwidthOf(values: number[], horizon = 1): number {
  const n = values.length;
  const at = autocovariances(values);
  const rho = at(1) / at(0) || 0;
  const rule = 1.1447 * Math.cbrt(n * ((2 * rho) / (1 - rho ** 2)) ** 2);
  const overlap = HORIZONS_REMEMBERED * (horizon - 1);
  return Math.max(Math.ceil(Math.min(Math.max(rule, Math.cbrt(n)), n / 5)), overlap);
}

/** Centring on the sample's own mean shrinks a long-run variance by about this factor. */
export const centringLoss = (bandwidth: number, days: number) => 1 - bandwidth / days;

/**
 * A bandwidth that spans an overlap leaves few independent blocks, so a mean over its standard error is nearer
 * to Student's t with 1.5·n/M degrees of freedom. This is the normal deviate with about the same tail.
 */
export function normalEquivalent(
  statistic: number,
  bandwidth: number,
  days: number,
  horizon: number,
): number {
  if (horizon === 1) return statistic;
  const degrees = (1.5 * days) / bandwidth;
  return Math.sign(statistic) * Math.sqrt((degrees - 0.5) * Math.log1p(statistic ** 2 / degrees));
}

/** Newey and West's estimate of n times the variance of the mean. */
export function longRunVariance(values: number[], bandwidth = bandwidthOf(values)): number {
  const at = autocovariances(values);
  let variance = at(0);
  for (let lag = 1; lag < bandwidth; lag++) variance += 2 * (1 - lag / bandwidth) * at(lag);
  return variance / centringLoss(bandwidth, values.length);
}
