import { median } from '../../../numerics/lists.ts';
import type { Enclosure } from './enclosure.ts';
import { sampleOf, type Slot } from './family.ts';

/** A sign test: the days for, less the days against, and both together. */
export interface Votes {
  net: number;
  days: number;
}

function vote(length: number, margin: (t: number) => number): Votes {
  const votes = { net: 0, days: 0 };
  for (let t = 1; t < length; t++) {
    const sign = Math.sign(margin(t)) || 0;
    votes.net += sign;
    votes.days += Math.abs(sign);
  }
  return votes;
}

function mean(length: number, size: (t: number) => number): number {
  let [total, days] = [0, 0];
  for (let t = 0; t < length; t++) {
    // Capped, so that a split or a slip of the hand does not outweigh the other days.
    const value = Math.min(Math.abs(size(t)), 0.2);
    if (!Number.isNaN(value)) [total, days] = [total + value, days + 1];
  }
  return total / days;
}

const distance = (a: number, b: number) => (a > 0 && b > 0 ? Math.abs(Math.log(a / b)) : NaN);

export const isClear = ({ net, days }: Votes, deviations = 2.5) =>
  net >= Math.max(8, deviations * Math.sqrt(days));

/** Whether `later` is nearer to yesterday's `earlier` than `rivalLater` is to yesterday's `rivalEarlier`. */
export function followsBetter([later, earlier]: Slot[], [rivalLater, rivalEarlier]: Slot[]): Votes {
  const [a, b, c, d] = [later, earlier, rivalLater, rivalEarlier].map(sampleOf);
  return vote(a.length, (t) => distance(c[t], d[t - 1]) - distance(a[t], b[t - 1]));
}

/** An open follows the close before it more nearly than a close follows the open before it. */
export const opensAfter = (open: Slot, close: Slot) => followsBetter([open, close], [close, open]);

/** The mean log distance of one column from another, `lag` days before. */
export function gapBetween(later: Slot, earlier: Slot, lag = 0): number {
  const [a, b] = [later, earlier].map(sampleOf);
  return mean(a.length, (t) => distance(a[t], b[t - lag]));
}

/** Whether one column repeats the other a day later, as a previous close does. */
export function repeatsYesterday(later: Slot, earlier: Slot): boolean {
  const [a, b] = [later, earlier].map(sampleOf);
  const { net, days } = vote(a.length, (t) =>
    distance(b[t], b[t - 1]) && a[t] > 0 ? (a[t] === b[t - 1] ? 1 : -1) : 0,
  );
  return days >= 6 && net >= 0.8 * days;
}

const middleOf = ({ high, low }: Enclosure) => {
  const lows = sampleOf(low);
  return sampleOf(high).map((top, t) => (top + lows[t]) / 2);
};

/** An average price keeps nearer to the middle of the range than a close does. */
export function isAverage(slot: Slot, close: Slot, bar: Enclosure): boolean {
  const middle = middleOf(bar);
  const [own, closing] = [slot, close]
    .map(sampleOf)
    .map((x) => mean(x.length, (t) => distance(x[t], middle[t])));
  return bar.days >= 20 && own < 0.55 * closing;
}

/** What tells a bar from assets that are priced alike. Without `b`, the middle of the range stands in for it. */
export function motionOf(bar: Enclosure, first: Slot, second?: Slot) {
  const [a, b] = [sampleOf(first), second ? sampleOf(second) : middleOf(bar)];
  const spread = a.map((price, t) => Math.log(price / b[t]));
  const turns = vote(a.length, (t) => spread[t] * spread[t - 1]);
  const moves = a.map((price, t) => distance(price, a[t - 1])).filter(Number.isFinite);
  return {
    /** A close ends above its open as often as below, whatever it did the day before. */
    keepsOrder: turns.net > Math.max(4 * Math.sqrt(turns.days), 0.6 * turns.days),
    /** Their spread hardly moves beside the prices themselves. */
    movesTogether: turns.days >= 7 && mean(a.length, (t) => spread[t] - spread[t - 1]) < 0.3 * median(moves),
    /** A day's range is about two typical moves. */
    isTooWide: turns.days >= 5 && bar.width > 12 * mean(moves.length, (t) => moves[t]),
  };
}
