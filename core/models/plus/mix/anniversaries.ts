// Companies report on much the same weekday of each quarter and year, and their prices jump when they do.
import { dayOf } from '../../../market/calendars/days.ts';
import { type Series, seriesList } from '../../../numerics/series.ts';
import type { History } from '../../wide/history.ts';
import { dailyMean } from '../../wide/shocks.ts';

/** How much a jump so many calendar days ago says of today. */
const LAGS = [
  { days: 91, weight: 1.5 },
  { days: 182, weight: 1 },
  { days: 273, weight: 0.8 },
  { days: 364, weight: 2 },
  { days: 728, weight: 1 },
];
/** In forecast variances: where a day begins to count as a jump, and where it counts in full. */
const JUMP = { least: 2.5, full: 11.5 };
/** In forecast variances. A day on which all assets move much is no news of any one. */
const LARGEST_SHARED = 4;

/** Faint echoes would make trades for nothing. Every day keeps some chance of a jump. */
const FAINT = 0.3;
const STRONGEST = 3;
const ANY_DAY = 0.15;

/** Gives, for a day's number, how much each asset's own risk is raised by jumps on that day's anniversaries. */
export function anniversariesOf({ dates, levels, variances }: History): (day: number) => number[] {
  const positions = new Map(dates.map((date, t) => [dayOf(date), t]));
  const capped = seriesList(levels.length, dates.length);
  const surprise = (i: number, t: number) => levels[i].variance[t] / variances.daily[i][t];
  capped.forEach((series, i) => {
    const [seen, forecast] = [levels[i].variance, variances.daily[i]];
    for (let t = 0; t < series.length; t++) series[t] = Math.min(seen[t] / forecast[t], LARGEST_SHARED);
  });
  const shared: Series = dailyMean(capped);
  return (day) => {
    const past = LAGS.flatMap(({ days, weight }) => {
      const t = positions.get(day - days);
      return t === undefined ? [] : { t, weight };
    });
    return levels.map((_, i) => {
      let echo = -FAINT;
      for (const { t, weight } of past) {
        const excess = (surprise(i, t) / Math.max(shared[t], 1) - JUMP.least) / (JUMP.full - JUMP.least);
        if (excess > 0) echo += weight * Math.min(excess, 1);
      }
      return ANY_DAY + Math.min(Math.max(echo, 0), STRONGEST);
    });
  };
}
