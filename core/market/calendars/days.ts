import { MS_A_DAY } from '../../format.ts';

/** A date as the days since 1970-01-01. */
export type Day = number;

export const [SUNDAY, MONDAY, TUESDAY, WEDNESDAY, THURSDAY, FRIDAY, SATURDAY] = [0, 1, 2, 3, 4, 5, 6];
export const MONDAY_TO_FRIDAY = [MONDAY, TUESDAY, WEDNESDAY, THURSDAY, FRIDAY];
export const WEEKEND = [SATURDAY, SUNDAY];

export const dayOf = (date: string): Day => Date.parse(date) / MS_A_DAY;
export const dateOf = (day: Day) => new Date(day * MS_A_DAY).toISOString().slice(0, 10);
export const yearOf = (day: Day) => new Date(day * MS_A_DAY).getUTCFullYear();
export const weekdayOf = (day: Day) => ((day % 7) + 7 + THURSDAY) % 7;

/** January is month 1. */
export const dayAt = (year: number, month: number, day: number): Day =>
  Date.UTC(year, month - 1, day) / MS_A_DAY;

/** Without either end. */
export const daysBetween = (before: Day, after: Day): Day[] =>
  Array.from({ length: Math.max(after - before - 1, 0) }, (_, n) => before + 1 + n);

/** Western Easter Sunday: the Sunday after the Gregorian calendar's paschal full moon. */
export function easterOf(year: number): Day {
  const [cycle, century] = [year % 19, Math.floor(year / 100)];
  const correction = century - Math.floor(century / 4) - Math.floor((8 * century + 13) / 25);
  const age = (19 * cycle + 15 + correction) % 30;
  const fullMoon = dayAt(year, 3, 21) + age - Number(age === 29 || (age === 28 && cycle > 10));
  return fullMoon + 7 - weekdayOf(fullMoon);
}
