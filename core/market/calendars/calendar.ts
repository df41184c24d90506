import { type Day, MONDAY_TO_FRIDAY, weekdayOf, yearOf } from './days.ts';
import type { Rule } from './rules.ts';

export interface Calendar {
  name: string;
  /** The days of the week on which it trades. Left out, Monday to Friday. */
  week?: number[];
  /** The first and last year whose closures are all known. Left out, every year. */
  years?: [first: number, last: number];
  holidays: Rule[];
}

/** Standing rules are trusted this far ahead. Laws change, so move it only after checking them. */
export const RULES_HOLD_UNTIL = 2030;

export const weekOf = ({ week = MONDAY_TO_FRIDAY }: Calendar) => week;

export const isKnownIn = ({ years }: Calendar, year: number) =>
  !years || (year >= years[0] && year <= years[1]);

const worked = new WeakMap<Calendar, Map<number, Set<Day>>>();

/** Some may fall outside the trading week. */
export function holidaysOf(calendar: Calendar, year: number): ReadonlySet<Day> {
  const byYear = worked.get(calendar) ?? new Map<number, Set<Day>>();
  worked.set(calendar, byYear);
  let days = byYear.get(year);
  if (!days) {
    byYear.set(year, (days = new Set()));
    for (const rule of calendar.holidays) for (const day of rule(year, days)) days.add(day);
  }
  return days;
}

export type Status = 'open' | 'closed' | 'unknown';

/** Outside its known years a calendar still keeps its standing holidays, but never says that it was open. */
export function statusOn(calendar: Calendar, day: Day): Status {
  const year = yearOf(day);
  if (!weekOf(calendar).includes(weekdayOf(day)) || holidaysOf(calendar, year).has(day)) return 'closed';
  return isKnownIn(calendar, year) ? 'open' : 'unknown';
}
