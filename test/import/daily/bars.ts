import { Random } from '../../../core/numerics/random.ts';
import { weekdays } from './reading.ts';

/**
 * Simulated daily bars in cents, with the columns that vendors put beside them. `events` gives the days of splits
 * and dividends, each with the factor by which it lowers the traded price.
 */
export function simulateBars(seed, days, { events = {}, level = 80, night = 0.5, volatility = 0.015 } = {}) {
  const random = new Random(seed);
  const cents = (price) => Math.round(100 * price) / 100;
  const bars = { open: [], high: [], low: [], close: [], average: [], previous: [], volume: [], factor: [] };
  let [price, factor] = [level, 1];
  for (let t = 0; t < days; t++) {
    bars.previous.push(cents(price));
    factor *= events[t] ?? 1;
    price *= Math.exp(night * volatility * random.normal()) / (events[t] ?? 1);
    const path = [price];
    for (let step = 0; step < 25; step++) path.push((price *= Math.exp((volatility / 5) * random.normal())));
    bars.open.push(cents(path[0]));
    bars.high.push(cents(Math.max(...path)));
    bars.low.push(cents(Math.min(...path)));
    bars.close.push(cents(price));
    bars.average.push(cents(path.reduce((a, b) => a + b) / path.length));
    bars.volume.push(Math.round(2e5 * Math.exp(0.4 * random.normal())));
    bars.factor.push(factor);
  }
  const adjust = (prices) => prices.map((each, t) => Number(((each * bars.factor[t]) / factor).toFixed(6)));
  const adjusted = adjust(bars.close);
  const returns = adjusted.map((each, t) => 100 * Math.log(each / adjusted[t - 1]));
  return { ...bars, adjusted, adjust, returns, dates: weekdays(days) };
}

/** What is kept of the open, high or low. */
export const logsOf = (bars, field) => bars[field].map((price, t) => 100 * Math.log(price / bars.close[t]));

/** The largest difference between two lists, in which NaN equals only NaN. */
export function gapOf(values, expected) {
  if (values?.length !== expected.length) return Infinity;
  const gaps = expected.map((value, t) => (Object.is(value, values[t]) ? 0 : Math.abs(value - values[t])));
  return Math.max(0, ...gaps.map((gap) => (Number.isNaN(gap) ? Infinity : gap)));
}
