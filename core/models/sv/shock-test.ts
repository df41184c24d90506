import type { Window } from '../../forecast/window.ts';
import { knownMean } from '../../numerics/lists.ts';

/** A return beyond this many of the last month's deviations, or a realized variance this many times last week's. */
const SHOCK_RETURN = 5;
const SHOCK_VARIANCE = 5;

/** The first of the last `newDays` on which some asset moved far more than it had been, if any. */
export function shockDay({ dates, returns, data }: Window, newDays: number): string | undefined {
  const before = (series: Float64Array, t: number, days: number) => series.subarray(Math.max(t - days, 0), t);
  const isShock = (t: number) =>
    returns.some(
      (y) => y[t] ** 2 > SHOCK_RETURN ** 2 * knownMean(before(y, t, 21).map((value) => value * value)),
    ) ||
    data.x.some(
      (x) =>
        before(x, t, 5).some(Number.isFinite) && x[t] - knownMean(before(x, t, 5)) > Math.log(SHOCK_VARIANCE),
    );
  return dates.find((_, t) => t >= dates.length - newDays && isShock(t));
}
