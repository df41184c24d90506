// A stationary AR(1) path with persistence φ, to which a response to the market's shocks may be added.
import type { Random } from '../../../numerics/random.ts';
import { phiOf, type Shared, varianceOf } from '../model.ts';

/** Writes what a leverage of 1 adds to each day. */
export function setResponse(out: Float64Array, phi: number, market: Float64Array): Float64Array {
  out[0] = 0;
  for (let t = 1; t < out.length; t++) out[t] = phi * out[t - 1] + market[t - 1];
  return out;
}

/** Of the book's lasting path, up to a term that depends on the size of its shocks alone. */
export function bookLogDensity(path: Float64Array, shared: Shared, market: Float64Array): number {
  const [phi, leverage] = [phiOf(shared), shared.lastingLeverage];
  let squares = (1 - phi * phi) * path[0] ** 2;
  for (let t = 1; t < path.length; t++)
    squares += (path[t] - phi * path[t - 1] - leverage * market[t - 1]) ** 2;
  return 0.5 * Math.log(1 - phi * phi) - squares / (2 * varianceOf(shared.bookLasting));
}

export function drawPath(out: Float64Array, phi: number, variance: number, random: Random): Float64Array {
  const deviation = Math.sqrt(variance);
  out[0] = (deviation / Math.sqrt(1 - phi * phi)) * random.normal();
  for (let t = 1; t < out.length; t++) out[t] = phi * out[t - 1] + deviation * random.normal();
  return out;
}

/** What a path says of its own level: the sum of its days, and of its first and last. */
export interface PathSums {
  total: number;
  ends: number;
}

/** The log density of the path less a constant δ is −½ precision·δ² + linear·δ. */
export function levelEvidence({ total, ends }: PathSums, days: number, phi: number, variance: number) {
  const weigh = (sum: number, atEnds: number) => ((1 - phi) * (phi * atEnds + (1 - phi) * sum)) / variance;
  return { precision: weigh(days, 2), linear: weigh(total, ends) };
}
