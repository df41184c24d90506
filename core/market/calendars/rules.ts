import { type Day, dayAt, dayOf, easterOf, SATURDAY, SUNDAY, WEEKEND, weekdayOf } from './days.ts';
import { lunarMonth, solarTerm } from './lunisolar.ts';

/** The days that a holiday closes in a year. `earlier` has those of the rules listed before it. */
export type Rule = (year: number, earlier: ReadonlySet<Day>) => Day[];

export const fixed =
  (month: number, ...days: number[]): Rule =>
  (year) =>
    days.map((day) => dayAt(year, month, day));

/** The first such weekday on or after a day of the month. */
export const weekdayFrom =
  (weekday: number, month: number, day: number): Rule =>
  (year) => {
    const from = dayAt(year, month, day);
    return [from + ((weekday - weekdayOf(from) + 7) % 7)];
  };

export const nth = (n: number, weekday: number, month: number) => weekdayFrom(weekday, month, 7 * n - 6);
export const last = (weekday: number, month: number) => weekdayFrom(weekday, month + 1, -6);

export const easter =
  (...offsets: number[]): Rule =>
  (year) =>
    offsets.map((offset) => easterOf(year) + offset);

export const GOOD_FRIDAY = easter(-2);
export const EASTER_MONDAY = easter(1);
export const ASCENSION = easter(39);
export const WHIT_MONDAY = easter(50);

export const lastWeekdayOfYear: Rule = (year) => {
  const end = dayAt(year, 12, 31);
  return [end - (WEEKEND.indexOf(weekdayOf(end)) + 1)];
};

/** Days of the lunisolar calendar, as it is reckoned so many hours east of Greenwich. */
export const lunisolar = (utcOffset: number) => ({
  lunar:
    (month: number, ...days: number[]): Rule =>
    (year) => {
      const first = lunarMonth(year, month, utcOffset);
      return days.map((day) => first + day - 1);
    },
  solar:
    (degrees: number): Rule =>
    (year) => [solarTerm(year, degrees, utcOffset)],
});

/** By year: months and days as MM-DD, with spaces between. A run of days is MM-DD..MM-DD. */
export const listedDays =
  (byYear: Record<number, string>): Rule =>
  (year) =>
    (byYear[year]?.split(' ') ?? []).flatMap((run) => {
      const [from, to = from] = run.split('..').map((day) => dayOf(`${year}-${day}`));
      return Array.from({ length: to - from + 1 }, (_, n) => from + n);
    });

export const during =
  (from: number, to: number, rule: Rule): Rule =>
  (year, earlier) =>
    year >= from && year <= to ? rule(year, earlier) : [];

export const since = (from: number, rule: Rule) => during(from, Infinity, rule);
export const until = (to: number, rule: Rule) => during(-Infinity, to, rule);

export const except =
  (years: number[], rule: Rule): Rule =>
  (year, earlier) =>
    years.includes(year) ? [] : rule(year, earlier);

/** A Saturday's holiday is kept on Friday, and a Sunday's on Monday. */
export const nearestWeekday =
  (rule: Rule): Rule =>
  (year, earlier) =>
    rule(year, earlier).map(
      (day) => day + Number(weekdayOf(day) === SUNDAY) - Number(weekdayOf(day) === SATURDAY),
    );

/** A holiday that falls on one of `lostOn`, or on an earlier rule's, also closes the next day that does neither. */
export const substituted =
  (lostOn: number[], ...rules: Rule[]): Rule =>
  (year, earlier) => {
    const own = rules.flatMap((rule) => rule(year, earlier));
    const isLost = (day: Day) => lostOn.includes(weekdayOf(day)) || earlier.has(day);
    const days = [...own];
    for (let day of own.filter(isLost)) {
      while (isLost(day) || days.includes(day)) day++;
      days.push(day);
    }
    return days;
  };
