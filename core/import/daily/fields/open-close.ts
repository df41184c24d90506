import { agreementOf } from '../stated-returns.ts';
import {
  followsBetter,
  gapBetween,
  isAverage,
  isClear,
  opensAfter,
  repeatsYesterday,
} from './bar-evidence.ts';
import { isOutside, isProportional, type Enclosure } from './enclosure.ts';
import { sampleOf, type Slot } from './family.ts';

/** With fewer days, the wrong columns can agree by chance. */
export const FEW_DAYS = 10;

/** With fewer, an average can pass for an open. */
const SURE_OF_AVERAGE = 40;

const least = <Item>(items: Item[], size: (item: Item) => number): Item | undefined =>
  items.map((item) => ({ item, size: size(item) })).sort((a, b) => a.size - b.size)[0]?.item;

/** The columns within the range, less the adjusted copies that happen to lie there too. */
export function pricesInside({ high, low, inside }: Enclosure): Slot[] {
  const [highs, lows] = [high, low].map(sampleOf);
  // A bar's own prices never leave it and sometimes touch its ends. Failing that, dividends lower the copy.
  const misfit = (slot: Slot) =>
    sampleOf(slot).reduce((total, price, t) => {
      if (!(price > 0 && highs[t] > 0)) return total;
      const touches = price === highs[t] || price === lows[t];
      return (
        total + (isOutside(price, highs[t], lows[t]) ? 1e3 : touches ? -1 : 0) - (1e-4 * price) / highs[t]
      );
    }, 0);
  const ranked = inside.map((slot) => ({ slot, misfit: misfit(slot) })).sort((a, b) => a.misfit - b.misfit);
  const own = ranked.filter(
    ({ slot }, k) => !ranked.slice(0, k).some((better) => isProportional(better.slot, slot)),
  );
  return own.length > 1 ? inside.filter((slot) => own.some((each) => each.slot === slot)) : inside;
}

/** The one price that another column is made from: a previous close, a stated return or an adjusted close. */
export function closeByWitness(bar: Enclosure, slots: Slot[]): Slot | undefined {
  if (bar.days < FEW_DAYS) return undefined;
  const prices = pricesInside(bar);
  const rest = slots.filter((slot) => slot !== bar.high && slot !== bar.low);
  const witnesses = [
    (other: Slot, price: Slot) => repeatsYesterday(other, price),
    (other: Slot, price: Slot) => agreementOf([sampleOf(other)], [sampleOf(price)]).isClear,
    (other: Slot, price: Slot) => !prices.includes(other) && isProportional(price, other),
  ];
  for (const witness of witnesses) {
    const shown = prices.filter((price) => rest.some((other) => other !== price && witness(other, price)));
    if (shown.length === 1) return shown[0];
  }
  return undefined;
}

/** The price that the next day's open follows, if that is clear. */
export function closeByOpen(bar: Enclosure, deviations?: number): Slot | undefined {
  const prices = pricesInside(bar);
  const pairs = prices.flatMap((open) => prices.flatMap((close) => (open === close ? [] : [[open, close]])));
  const best = least(pairs, ([open, close]) => gapBetween(open, close, 1));
  if (!best) return undefined;
  const [open, close] = best;
  const beats = (rival: Slot) => best.includes(rival) || isClear(followsBetter(best, [open, rival]));
  return isClear(opensAfter(open, close), deviations) && prices.every(beats) ? close : undefined;
}

/** The open that goes with a close, unless a previous close, an average or a last price could be taken for it. */
export function openOf(bar: Enclosure, close: Slot): Slot | undefined {
  let others = pricesInside(bar).filter(
    (slot) => slot !== close && !slot.field && !isAverage(slot, close, bar),
  );
  if (others.length > 1 && bar.days < FEW_DAYS) return undefined;
  const nearest = others.length > 1 ? 0.15 * bar.width : 0.03 * bar.width;
  others = others.filter((slot) => gapBetween(slot, close) > nearest);
  // A market that never shuts opens at its previous close.
  const fresh = others.filter((slot) => !repeatsYesterday(slot, close));
  if (fresh.length && fresh.length < others.length && bar.days < SURE_OF_AVERAGE) return undefined;
  if (fresh.length) others = fresh;
  const open = least(others, (slot) => gapBetween(slot, close, 1));
  const beats = (rival: Slot) =>
    open && (rival === open || isClear(followsBetter([open, close], [rival, close])));
  if (!open || !others.every(beats)) return undefined;
  // Such a market's open differs from a column of previous closes only where a dividend lowers it.
  const twins = bar.inside.filter(
    (slot) => !slot.field && repeatsYesterday(open, close) && repeatsYesterday(slot, close),
  );
  return least(twins, (slot) => -gapBetween(slot, close, 1)) ?? open;
}
