import { nearestQuantile } from '../../numerics/lists.ts';
import type { Ticks } from './tape.ts';

/** A spike is this many times the upper quartile of the moves around it, and at least `LEAST_SPIKE`. */
const SPIKE_RATIO = 12;
const LEAST_SPIKE = 0.005;
const NEIGHBOURS = 25;
/** The least where the moves around are too few to judge by, or where a night lies on one side. */
const LEAST_BLIND_SPIKE = 0.15;
/** The least where there is no price at all on one side. */
const LEAST_LONE_SPIKE = 0.6;
/** The price must come back to within this share of the move. */
const RETURN_SHARE = 0.25;

function distance(from: number, to: number): number {
  return Math.abs(Math.log(to / from));
}

function leastSpikeAt(prices: Float64Array, at: number): number {
  const moves: number[] = [];
  for (let k = Math.max(at - NEIGHBOURS, 1); k <= Math.min(at + NEIGHBOURS, prices.length - 1); k++)
    if (k !== at && k !== at + 1 && prices[k] !== prices[k - 1])
      moves.push(distance(prices[k - 1], prices[k]));
  return moves.length < 8 ? LEAST_BLIND_SPIKE : SPIKE_RATIO * nearestQuantile(moves, 0.75);
}

/**
 * Drops, in place, each price that leaps away from the one before and straight back. A jump that holds is kept, and so
 * is a bar's close from which the next bar opens. `beyond` gives the nearest price before or after the session, or NaN.
 */
export function withoutSpikes(
  { times, prices, opens }: Ticks & { opens: Float64Array },
  beyond: (later: boolean) => number,
): Ticks {
  const last = prices.length - 1;
  const isSpike = (k: number, previous: number): boolean => {
    const price = prices[k];
    const atEdge = k === 0 || k === last;
    const near = k < last ? prices[k + 1] : previous;
    if (!(Math.abs(price - near) > price * (atEdge ? LEAST_BLIND_SPIKE / 2 : LEAST_SPIKE))) return false;
    const far = atEdge ? beyond(k > 0) : previous;
    if (Number.isNaN(far)) return distance(price, near) > LEAST_LONE_SPIKE;
    const leap = Math.min(distance(price, near), distance(price, far));
    if (leap < (atEdge ? LEAST_BLIND_SPIKE : LEAST_SPIKE) || distance(near, far) > RETURN_SHARE * leap)
      return false;
    if (k < last && distance(price, opens[k + 1]) < leap / 2 && leap < LEAST_LONE_SPIKE) return false;
    return leap > leastSpikeAt(prices, k);
  };
  const spikes: number[] = [];
  for (let k = 0, previous = NaN; k <= last; k++) {
    if (isSpike(k, previous)) spikes.push(k);
    else previous = prices[k];
  }
  let size = spikes[0] ?? prices.length;
  spikes.forEach((spike, index) => {
    const end = spikes[index + 1] ?? prices.length;
    for (const values of [times, prices]) values.copyWithin(size, spike + 1, end);
    size += end - spike - 1;
  });
  return { times: times.subarray(0, size), prices: prices.subarray(0, size) };
}
