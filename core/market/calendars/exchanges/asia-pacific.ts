import { type Calendar, RULES_HOLD_UNTIL } from '../calendar.ts';
import { MONDAY, SUNDAY, WEEKEND } from '../days.ts';
import {
  EASTER_MONDAY,
  except,
  fixed,
  GOOD_FRIDAY,
  lastWeekdayOfYear,
  listedDays,
  lunisolar,
  nth,
  type Rule,
  since,
  substituted,
  until,
} from '../rules.ts';

const [east8, east9] = [lunisolar(8), lunisolar(9)];

const OLYMPIC_YEARS = [2020, 2021];

/** In Japan, a day between two holidays is one too. */
const betweenHolidays: Rule = (_, earlier) =>
  [...earlier].filter((day) => earlier.has(day + 2)).map((day) => day + 1);

export const tokyo: Calendar = {
  name: 'Tokyo',
  years: [2007, RULES_HOLD_UNTIL],
  holidays: [
    nth(3, MONDAY, 9),
    substituted([SUNDAY], east9.solar(180)),
    betweenHolidays,
    substituted(
      [SUNDAY],
      fixed(2, 11),
      since(2020, fixed(2, 23)),
      east9.solar(0),
      fixed(4, 29),
      fixed(5, 3, 4, 5),
      since(2016, except(OLYMPIC_YEARS, fixed(8, 11))),
      fixed(11, 3, 23),
      until(2018, fixed(12, 23)),
    ),
    fixed(1, 1, 2, 3),
    nth(2, MONDAY, 1),
    except(OLYMPIC_YEARS, nth(3, MONDAY, 7)),
    except(OLYMPIC_YEARS, nth(2, MONDAY, 10)),
    fixed(12, 31),
    // The enthronement, the holidays moved for the Olympics, and a failure of the trading system.
    listedDays({ 2019: '04-30..05-02 10-22', 2020: '07-23 07-24 08-10 10-01', 2021: '07-22 07-23 08-09' }),
  ],
};

export const sydney: Calendar = {
  name: 'Sydney',
  years: [2000, RULES_HOLD_UNTIL],
  holidays: [
    substituted(WEEKEND, fixed(1, 1, 26), fixed(12, 25, 26)),
    GOOD_FRIDAY,
    EASTER_MONDAY,
    fixed(4, 25),
    nth(2, MONDAY, 6),
    listedDays({ 2010: '04-26', 2011: '04-26', 2022: '09-22' }),
  ],
};

export const hongKong: Calendar = {
  name: 'Hong Kong',
  years: [2008, RULES_HOLD_UNTIL],
  holidays: [
    GOOD_FRIDAY,
    EASTER_MONDAY,
    substituted([SUNDAY], fixed(1, 1), fixed(5, 1), fixed(7, 1), fixed(10, 1), fixed(12, 25, 26)),
    // Ching Ming, the Buddha's birthday, Tuen Ng, the day after Mid-Autumn, and Chung Yeung.
    substituted(
      [SUNDAY],
      east8.solar(15),
      east8.lunar(4, 8),
      east8.lunar(5, 5),
      east8.lunar(8, 16),
      east8.lunar(9, 9),
    ),
    since(2012, substituted([SUNDAY], east8.lunar(1, 1, 2, 3))),
    until(2011, east8.lunar(1, 1, 2, 3)),
    // All but that of 2015 were for the weather, which has not closed the exchange since September 2024.
    listedDays({
      2008: '08-06 08-22',
      2011: '09-29',
      2013: '08-14',
      2015: '09-03',
      2016: '08-02 10-21',
      2017: '08-23',
      2020: '10-13',
      2021: '10-13',
      2023: '07-17 09-01 09-08',
      2024: '09-06',
    }),
  ],
};

/** Korea has granted a substitute day to more and more of its holidays. */
const substitutedSince = (year: number, lostOn: number[], ...rules: Rule[]) => [
  since(year, substituted(lostOn, ...rules)),
  ...rules,
];

export const seoul: Calendar = {
  name: 'Seoul',
  // Extra holidays are decreed in most years.
  years: [2010, 2027],
  holidays: [
    fixed(1, 1),
    fixed(6, 6),
    ...substitutedSince(2021, WEEKEND, fixed(3, 1), fixed(8, 15), fixed(10, 3), since(2013, fixed(10, 9))),
    ...substitutedSince(2023, WEEKEND, east9.lunar(4, 8), fixed(12, 25)),
    ...substitutedSince(2014, WEEKEND, fixed(5, 5)),
    ...substitutedSince(2014, [SUNDAY], east9.lunar(1, 0, 1, 2), east9.lunar(8, 14, 15, 16)),
    ...substitutedSince(2026, WEEKEND, fixed(5, 1), since(2026, fixed(7, 17))),
    lastWeekdayOfYear,
    // Elections and decreed holidays.
    listedDays({
      2010: '06-02',
      2012: '04-11 12-19',
      2014: '06-04',
      2015: '08-14',
      2016: '04-13 05-06',
      2017: '05-09 10-02',
      2018: '06-13',
      2020: '04-15 08-17',
      2022: '03-09 06-01',
      2023: '10-02',
      2024: '04-10 10-01',
      2025: '01-27 06-03',
      2026: '06-03',
    }),
  ],
};
