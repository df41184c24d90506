import { roundingOf, tickOf } from '../rounding.ts';
import { explains, SPLIT_SIZE } from '../stated-returns.ts';
import type { Series } from './family.ts';

/** A rounded price needs a move this many times its rounding to show whether another column follows it. */
const TELLING = 3;

/**
 * Whether `other` is `close` adjusted, or what `close` was adjusted from. Their ratio then stands still but for
 * steps: a dividend raises the adjusted return, and a split takes a jump out of it. A market value or a
 * price-earnings ratio keeps a ratio too, but it steps either way and is nowhere 1.
 */
export function relationOf(close: Series, other: Series): 'adjusted' | 'unadjusted' | undefined {
  let [still, telling, raises, lowers, splits, anchored, plausible] = [0, 0, 0, 0, 0, 0, 0];
  close.forEach((prices, member) => {
    const others = other[member];
    const ticks = [tickOf(prices), tickOf(others)];
    const ratios: number[] = [];
    for (let t = 0, before = -1; t < prices.length; t++) {
      if (!(prices[t] > 0 && others[t] > 0)) continue;
      ratios[Math.min(ratios.length, 1)] = others[t] / prices[t];
      if (before >= 0) {
        const move = Math.log(prices[t] / prices[before]);
        const step = Math.log(others[t] / others[before]) - move;
        const rounding =
          roundingOf(ticks[0], prices[t], prices[before]) + roundingOf(ticks[1], others[t], others[before]);
        const isTelling = Math.abs(move) > TELLING * rounding;
        if (isTelling) telling++;
        if (Math.abs(step) <= rounding) still += Number(isTelling);
        else if (Math.abs(step) >= SPLIT_SIZE) {
          splits++;
          if (explains(-step, move + step)) lowers++;
          else raises++;
        } else if (step > 0) raises++;
        else lowers++;
      }
      before = t;
    }
    // In a history that ends before today, later dividends have lowered every price.
    const least = raises >= 3 ? 0.01 : 0.3;
    if (ratios.some((ratio) => Math.abs(ratio - 1) < 1e-4)) anchored++;
    if (ratios.every((ratio) => (splits ? ratio > 1e-3 && ratio < 1e3 : ratio > least && ratio < 1)))
      plausible++;
  });
  if (still < 2 || still < 0.75 * telling || raises + lowers === 0) return undefined;
  if (raises >= 0.9 * (raises + lowers))
    return anchored || 2 * plausible > close.length ? 'adjusted' : undefined;
  return lowers >= 0.9 * (raises + lowers) && anchored ? 'unadjusted' : undefined;
}
