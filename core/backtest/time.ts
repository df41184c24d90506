import { type Cost, fitSeconds, type Machine, timeRange } from '../forecast/cost.ts';
import { briefPlanOf, type RunLength } from '../mcmc/effort.ts';
import { sum } from '../numerics/lists.ts';
import type { TimeRange } from '../tasks.ts';

/** A day brings one new day of data, which a chain settles on in this many sweeps. */
const DAILY_BURN_IN = 2;

/** Whatever the size. */
const DAY_SECONDS = 0.02;

/** One day on one core, from nothing and from the day before. */
export function daySeconds(cost: Cost, settings: RunLength): Cost['seconds'] {
  const seconds = (start: 'cold' | 'warm', warmBurnIn?: number) =>
    fitSeconds(
      cost,
      briefPlanOf(settings, { ...cost.size, schedule: cost.sampling?.schedule }, warmBurnIn),
      start,
    ) +
    (cost.sideTask?.seconds ?? 0) +
    (start === 'cold' ? (cost.sideTask?.coldSeconds ?? 0) : 0) +
    DAY_SECONDS;
  return { cold: seconds('cold'), warm: seconds('warm', DAILY_BURN_IN) };
}

/** `legs` has each leg's seconds on one core. A leg cannot be shared between threads. */
export function backtestTime(legs: number[], { threads, cores }: Machine): TimeRange {
  return timeRange(Math.max(sum(legs) / Math.min(threads, cores), ...legs));
}
