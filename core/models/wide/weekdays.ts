import { type Day, dayOf, weekdayOf } from '../../market/calendars/days.ts';
import { meanOf } from '../../numerics/lists.ts';
import { newSeries, type Series } from '../../numerics/series.ts';

/** The trading days that should follow, by the weekdays on which the last weeks traded. Holidays are not foreseen. */
export function nextDays(dates: string[], count: number): Day[] {
  const latest = dates.slice(-20).map(dayOf);
  const weekdays = new Set(latest.map(weekdayOf));
  const days: Day[] = [];
  for (let day = latest[latest.length - 1] + 1; days.length < count; day++)
    if (weekdays.has(weekdayOf(day))) days.push(day);
  return days;
}

/** In weeks. */
const HALF_LIFE = 100;
const PRIOR_WEEKS = 10;

/**
 * For each day and for tomorrow, how far its weekday has stood above the others, in log variance. Markets that never
 * close are much calmer at weekends. `surprises` has each day's volatility over the recent one, or zero.
 */
export function weekdayEffects(dates: string[], surprises: Series): Series {
  const weekdays = [...dates.map(dayOf), ...nextDays(dates, 1)].map(weekdayOf);
  const decay = 0.5 ** (1 / HALF_LIFE);
  const [totals, weights] = [0, 1].map(() => new Array<number>(7).fill(0));
  const effects = newSeries(weekdays.length);
  weekdays.forEach((weekday, t) => {
    const overall = meanOf(totals) / meanOf(weights) || 0;
    effects[t] = (totals[weekday] - overall * weights[weekday]) / (weights[weekday] + PRIOR_WEEKS);
    if (!(surprises[t] > 0)) return;
    totals[weekday] = decay * totals[weekday] + 2 * Math.log(surprises[t] + 0.1);
    weights[weekday] = decay * weights[weekday] + 1;
  });
  return effects;
}
