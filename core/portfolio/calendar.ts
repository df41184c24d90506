import { MS_A_DAY } from '../format.ts';
import type { RateSeries } from '../import/reading.ts';
import { LONGEST_HOLIDAY } from '../market/stopped.ts';
import { sum } from '../numerics/lists.ts';

/** The money market's year. */
export const DAYS_OF_INTEREST = 360;
const RECENT_DAYS = 1260;

export const daysBetween = (from: string, to: string) => (Date.parse(to) - Date.parse(from)) / MS_A_DAY;

/** The latest rate on or before `date`, in percent a year. Null if the series starts later. */
export function rateOn({ dates, rates }: RateSeries, date: string): { rate: number; date: string } | null {
  let [low, high] = [0, dates.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (dates[middle] <= date) low = middle + 1;
    else high = middle;
  }
  return low === 0 ? null : { rate: rates[low - 1], date: dates[low - 1] };
}

/** Trading days in a year. A count near 252 or 365 is taken as that, so that it holds still from day to day. */
export function daysPerYear(dates: readonly string[]): number {
  const recent = dates.slice(-RECENT_DAYS);
  const gaps = recent
    .slice(1)
    .map((date, t) => daysBetween(recent[t], date))
    .filter((gap) => gap <= LONGEST_HOLIDAY);
  const span = sum(gaps);
  const counted = (365.25 * gaps.length) / span;
  if (counted > 350) return 365;
  // Part of a year has more or fewer than its share of the holidays.
  const slack = span < 365 ? 20 : 3;
  return span === 0 || Math.abs(counted - 252) <= slack ? 252 : Math.round(counted);
}
