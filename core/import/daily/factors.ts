import { priceBefore, type InputSeries, type TableState } from './state.ts';
import { explains, SPLIT_SIZE } from './stated-returns.ts';

/** A blank takes the factor that stands around it. Between two that differ, the day cannot be adjusted. */
function filled(factors: Float64Array): Float64Array {
  const values = factors.slice();
  for (let t = 0, last = -1; t <= values.length; t++) {
    if (t < values.length && !(values[t] > 0)) continue;
    const [before, after] = [values[last] ?? values[t], values[t] ?? values[last]];
    values.fill(before === after ? before : NaN, last + 1, t);
    last = t;
  }
  return values;
}

/** The prices under a cumulative factor. They are not scaled to end at the traded price, so that tomorrow's join on. */
export function adjustedBy(factor: InputSeries, prices: Float64Array): Float64Array | undefined {
  if (!factor.values.some((value) => value > 0)) return undefined;
  const factors = filled(factor.values);
  return prices.map((price, t) => (factor.field === 'divisor' ? price / factors[t] : price * factors[t]));
}

/**
 * The days of a factor of the day: splits, with the shares after for each share before, and dividends, with the
 * log return in percent that includes them.
 */
export function eventsOf(state: TableState, factor: InputSeries, prices: Float64Array) {
  const events = { splits: new Map<number, number>(), returns: new Map<number, number>() };
  let before = priceBefore(state, factor.asset, factor.dates[0]);
  factor.values.forEach((value, t) => {
    const move = Math.log(prices[t] / before);
    if (prices[t] > 0) before = prices[t];
    if (!(value > 0) || value === 1) return;
    const ratio = factor.field === 'priceRatio' ? 1 / value : value;
    const step = Math.log(ratio);
    if (factor.said === 'splitRatio' || (Math.abs(step) >= SPLIT_SIZE && explains(step, move)))
      events.splits.set(t, ratio);
    else if (step > 0 && step < SPLIT_SIZE && Number.isFinite(move))
      events.returns.set(t, 100 * (move + step));
  });
  return events;
}
