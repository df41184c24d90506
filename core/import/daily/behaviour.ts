import { median, sum } from '../../numerics/lists.ts';
import { informative } from './state.ts';

/** From day to day, prices move by a few percent, and realized measures and volumes by tens of percent. */
export const PRICE_STEP = 0.1;
/** By chance, fewer returns than this can all be positive and alike. */
const FEW_VALUES = 10;
const RECENT = 500;

/** How one column moves: as a price, as a count such as a volume, or on both sides of zero as a return. */
export function behaviourOf(column: Float64Array): 'price' | 'count' | 'signed' | 'other' | undefined {
  const values = informative(column).subarray(-RECENT);
  const positive = values.filter((value) => value > 0);
  const negative = values.length - positive.length;
  if (negative > Math.max(1, 0.1 * values.length)) return 'signed';
  const steps = positive.slice(1).map((value, t) => Math.abs(value / positive[t] - 1));
  const level = median(positive);
  if (values.length < FEW_VALUES) {
    const isCalm = steps.length >= 2 && steps.every((step) => step < PRICE_STEP / 2);
    return isCalm && level > 10 ? 'price' : undefined;
  }
  if (median(steps) < PRICE_STEP) return 'price';
  return !negative && level >= 100 && positive.every(Number.isInteger) ? 'count' : 'other';
}

/** More values than this hardly move a median. */
const MOST_POOLED = 200_000;

/** The median of all the series together, from evenly spread values if they are many. */
export function pooledMedian(series: Float64Array[]): number {
  const stride = Math.ceil(sum(series.map(({ length }) => length)) / MOST_POOLED);
  const pooled: number[] = [];
  let t = 0;
  for (const values of series) {
    for (; t < values.length; t += stride) pooled.push(values[t]);
    t -= values.length;
  }
  return median(pooled);
}
