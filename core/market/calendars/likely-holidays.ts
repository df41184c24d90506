// What can be said of a day without knowing the market's calendar.
import { MS_A_DAY } from '../../format.ts';
import { type Calendar, holidaysOf } from './calendar.ts';
import { type Day, dayAt, daysBetween, easterOf, weekdayOf, yearOf } from './days.ts';
import { lunarMonth } from './lunisolar.ts';
import { easter, fixed } from './rules.ts';

const COMMON: Calendar = {
  name: 'Holidays in many countries',
  holidays: [
    fixed(1, 1, 2, 6),
    easter(-3, -2, 1, 39, 50, 60),
    fixed(5, 1),
    fixed(8, 15),
    fixed(11, 1, 11),
    fixed(12, 24, 25, 26, 31),
  ],
};

export const isCommonHoliday = (day: Day) => holidaysOf(COMMON, yearOf(day)).has(day);

/** Eid al-Fitr of 2023, and the days from it to Eid al-Adha and to the next. */
const [EID, TO_SECOND_EID, ISLAMIC_YEAR] = [dayAt(2023, 4, 21), 68, 354.367];

/** The two Eids and the lunar new year close many markets for days, on other dates each year. */
export function isNearLongFestival(day: Day): boolean {
  const eids = [EID, EID + TO_SECOND_EID].map(
    (eid) => eid + ISLAMIC_YEAR * Math.round((day - eid) / ISLAMIC_YEAR),
  );
  return [...eids, lunarMonth(yearOf(day), 1, 8)].some((festival) => Math.abs(day - festival) <= 2);
}

/** The same day in another year: by its date, by its place among the month's weekdays, and from Easter. */
function anniversariesOf(day: Day, year: number): Day[] {
  const date = new Date(day * MS_A_DAY);
  const [month, ofMonth] = [date.getUTCMonth() + 1, date.getUTCDate()];
  const weekStart = dayAt(year, month, ofMonth - ((ofMonth - 1) % 7));
  const fromEaster = day - easterOf(yearOf(day));
  return [
    dayAt(year, month, ofMonth),
    weekStart + ((weekdayOf(day) - weekdayOf(weekStart) + 7) % 7),
    Math.abs(fromEaster) <= 60 ? easterOf(year) + fromEaster : NaN,
  ];
}

/** The data's own record of the days on which it has values. `isExpected` says where an absence needs a reason. */
export function holidayRecord(days: Day[], isExpected: (day: Day) => boolean) {
  const present = new Set(days);
  const [first, last] = [days[0], days[days.length - 1]];
  /** For each way of dating it, whether the day was absent in each of the nearest years that can tell. */
  function absences(day: Day): boolean[][] {
    const own = yearOf(day);
    const others = daysBetween(own - 5, own + 5).filter((year) => year !== own);
    const dates = others.map((year) => anniversariesOf(day, year));
    return [0, 1, 2].map((way) =>
      dates
        .map((each) => each[way])
        .filter((other) => other >= first && other <= last && isExpected(other))
        .map((other) => !present.has(other)),
    );
  }
  const recurs = (day: Day) => absences(day).some((years) => 2 * years.filter(Boolean).length > years.length);
  return {
    /** It is absent in most other years too. */
    recurs,
    /** It recurs, or it is a holiday in many countries and the data is too short to show otherwise. */
    isLikely: (day: Day) => recurs(day) || (isCommonHoliday(day) && absences(day)[1].length === 0),
  };
}
