import { knownMean } from '../numerics/lists.ts';
import { addDraw, deviationsOf, emptyTally, meansOf, type Tally } from './tally.ts';
import type { Window } from '../forecast/window.ts';
import { drawCount, lastDraws, type Trace } from './trace.ts';

/** A return beyond this many of the last month's deviations, or a realized variance this many times last week's. */
const SHOCK_RETURN = 5;
const SHOCK_VARIANCE = 5;

/** In posterior deviations. One ordinary day moves a parameter by a small fraction of one. */
const DRIFT = 3;
const FEWEST_EARLIER_DRAWS = 50;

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

/** Whether some parameter's fresh draws lie well away from those of earlier days. Both are per chain. */
export function hasDrifted(earlier: Trace[], fresh: Trace[]): boolean {
  if (drawCount(earlier[0]) < FEWEST_EARLIER_DRAWS) return false;
  const recent = earlier.map((trace) => lastDraws(trace, 2 * FEWEST_EARLIER_DRAWS));
  const [old, now] = [tallyOf(recent), tallyOf(fresh)];
  const [means, deviations] = [meansOf(old), deviationsOf(old)];
  return meansOf(now).some((mean, element) => Math.abs(mean - means[element]) > DRIFT * deviations[element]);
}

function tallyOf(traces: Trace[]): Tally {
  const tally = emptyTally(traces[0].width);
  for (const { width, values } of traces) {
    for (let start = 0; start < values.length; start += width) addDraw(tally, values.subarray(start));
  }
  return tally;
}
