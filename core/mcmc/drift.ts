import { addDraw, deviationsOf, emptyTally, meansOf, type Tally } from './tally.ts';
import { drawCount, lastDraws, type Trace } from './trace.ts';

/** In posterior deviations. One ordinary day moves a parameter by a small fraction of one. */
const DRIFT = 3;
const FEWEST_EARLIER_DRAWS = 50;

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
