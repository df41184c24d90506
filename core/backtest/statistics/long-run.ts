import { innerProduct, meanOf } from '../../numerics/lists.ts';

/** Over fewer days the tests' large-sample laws mean nothing, so none is run. */
export const FEWEST_TEST_DAYS = 30;

function autocovariances(values: number[]): (lag: number) => number {
  const mean = meanOf(values);
  const centred = Float64Array.from(values, (value) => value - mean);
  return (lag) => innerProduct(centred.subarray(0, -lag || undefined), centred.subarray(lag)) / values.length;
}

/** How many days the series remembers: Andrews' AR(1) rule for Bartlett weights, held to n^⅓ … n/5. */
export function bandwidthOf(values: number[]): number {
  const n = values.length;
  const at = autocovariances(values);
  const rho = at(1) / at(0) || 0;
  const rule = 1.1447 * Math.cbrt(n * ((2 * rho) / (1 - rho ** 2)) ** 2);
  return Math.ceil(Math.min(Math.max(rule, Math.cbrt(n)), n / 5));
}

/** Centring on the sample's own mean shrinks a long-run variance by about this factor. */
export const centringLoss = (bandwidth: number, days: number) => 1 - bandwidth / days;

/** Newey and West's estimate of n times the variance of the mean. */
export function longRunVariance(values: number[], bandwidth = bandwidthOf(values)): number {
  const at = autocovariances(values);
  let variance = at(0);
  for (let lag = 1; lag < bandwidth; lag++) variance += 2 * (1 - lag / bandwidth) * at(lag);
  return variance / centringLoss(bandwidth, values.length);
}
