import { median } from '../../../numerics/lists.ts';
import { sampleOf, type Slot } from './family.ts';

/** Two columns that hold others between them, as a day's high and low hold its open and close. */
export interface Enclosure {
  high: Slot;
  low: Slot;
  inside: Slot[];
  /** The days on which both have a price, and the typical log of their ratio. */
  days: number;
  width: number;
}

/** Real files have a few impossible bars. */
const MOST_BROKEN = 0.1;
const WIDEST = 0.4;
const ROUNDING = 1e-5;

export const isOutside = (price: number, high: number, low: number) =>
  price > high * (1 + ROUNDING) || price < low * (1 - ROUNDING);

export function liesBetween(slot: Slot, high: Slot, low: Slot): boolean {
  const [prices, highs, lows] = [slot, high, low].map(sampleOf);
  let [days, broken] = [0, 0];
  for (let t = 0; t < prices.length; t++) {
    if (!(prices[t] > 0 && highs[t] > 0 && lows[t] > 0)) continue;
    days++;
    if (isOutside(prices[t], highs[t], lows[t]) && ++broken > MOST_BROKEN * prices.length) return false;
  }
  return days > 0 && broken <= MOST_BROKEN * days;
}

/** Whether two columns keep one ratio on most days, as a close and its adjusted form do, and a close and a low do not. */
export function isProportional(a: Slot, b: Slot): boolean {
  const [x, y] = [a, b].map(sampleOf);
  const change = (at: (t: number) => number) =>
    median(x.map((_, t) => Math.abs(Math.log(at(t) / at(t - 1)))).filter(Number.isFinite));
  return change((t) => x[t] / y[t]) <= 0.05 * change((t) => x[t]);
}

/** Every enclosure among the slots, the likeliest to be a bar first: price limits and a year's extremes are wider. */
export function findEnclosures(slots: Slot[]): Enclosure[] {
  const found = slots.flatMap((high) =>
    slots.flatMap((low) => {
      if (low === high || !liesBetween(low, high, low)) return [];
      const inside = slots.filter((slot) => slot !== high && slot !== low && liesBetween(slot, high, low));
      if (!inside.length) return [];
      const lows = sampleOf(low);
      const widths = sampleOf(high)
        .map((top, t) => Math.log(top / lows[t]))
        .filter(Number.isFinite);
      const width = median(widths);
      return width < WIDEST ? [{ high, low, inside, days: widths.length, width }] : [];
    }),
  );
  const isWhole = ({ inside }: Enclosure) => Number(inside.length > 1);
  const likeliest = found.sort((a, b) => isWhole(b) - isWhole(a) || a.width - b.width).slice(0, 12);
  const isCopy = ({ high, low, inside }: Enclosure) =>
    inside.some((slot) => isProportional(high, slot) || isProportional(low, slot));
  const copies = new Set(likeliest.filter(isCopy));
  return likeliest.sort((a, b) => isWhole(b) - isWhole(a) || Number(copies.has(a)) - Number(copies.has(b)));
}
