import { type Calendar, RULES_HOLD_UNTIL } from '../calendar.ts';
import { MONDAY, SUNDAY, THURSDAY, WEEKEND } from '../days.ts';
import {
  during,
  easter,
  except,
  fixed,
  GOOD_FRIDAY,
  last,
  lastWeekdayOfYear,
  listedDays,
  nearestWeekday,
  nth,
  since,
  substituted,
  until,
  weekdayFrom,
} from '../rules.ts';

const US_HOLIDAYS = [
  substituted([SUNDAY], fixed(1, 1)),
  since(1998, nth(3, MONDAY, 1)),
  nth(3, MONDAY, 2),
  GOOD_FRIDAY,
  last(MONDAY, 5),
  since(2022, nearestWeekday(fixed(6, 19))),
  nearestWeekday(fixed(7, 4)),
  nth(1, MONDAY, 9),
  nth(4, THURSDAY, 11),
  nearestWeekday(fixed(12, 25)),
];

export const newYork: Calendar = {
  name: 'New York',
  years: [1981, RULES_HOLD_UNTIL],
  holidays: [
    ...US_HOLIDAYS,
    // Two hurricanes, the attacks of 2001, and presidents' funerals.
    listedDays({
      1985: '09-27',
      1994: '04-27',
      2001: '09-11..09-14',
      2004: '06-11',
      2007: '01-02',
      2012: '10-29 10-30',
      2018: '12-05',
      2025: '01-09',
    }),
  ],
};

/** Treasury yields and bond indices. Good Friday counts as closed, though some years trade for half of it. */
export const usBonds: Calendar = {
  name: 'US bond market',
  years: [2008, RULES_HOLD_UNTIL],
  holidays: [
    ...US_HOLIDAYS,
    nth(2, MONDAY, 10),
    substituted([SUNDAY], fixed(11, 11)),
    listedDays({ 2012: '10-30', 2018: '12-05' }),
  ],
};

export const toronto: Calendar = {
  name: 'Toronto',
  years: [2002, RULES_HOLD_UNTIL],
  holidays: [
    substituted(WEEKEND, fixed(1, 1), fixed(7, 1), fixed(12, 25, 26)),
    since(2008, nth(3, MONDAY, 2)),
    GOOD_FRIDAY,
    weekdayFrom(MONDAY, 5, 18),
    nth(1, MONDAY, 8),
    nth(1, MONDAY, 9),
    nth(2, MONDAY, 10),
    // A failure of the trading system.
    listedDays({ 2008: '12-17' }),
  ],
};

export const saoPaulo: Calendar = {
  name: 'São Paulo',
  years: [2010, RULES_HOLD_UNTIL],
  holidays: [
    fixed(1, 1),
    // Carnival, Good Friday and Corpus Christi.
    easter(-48, -47, -2, 60),
    fixed(4, 21),
    fixed(5, 1),
    fixed(9, 7),
    fixed(10, 12),
    fixed(11, 2, 15),
    fixed(12, 24, 25),
    lastWeekdayOfYear,
    // The city's and the state's holidays. The last returned as a national one.
    until(2021, fixed(1, 25)),
    until(2021, except([2020], fixed(7, 9))),
    during(2004, 2019, fixed(11, 20)),
    since(2024, fixed(11, 20)),
    listedDays({ 2014: '06-12' }),
  ],
};

export const mexicoCity: Calendar = {
  name: 'Mexico City',
  years: [2010, RULES_HOLD_UNTIL],
  holidays: [
    fixed(1, 1),
    nth(1, MONDAY, 2),
    nth(3, MONDAY, 3),
    easter(-3, -2),
    fixed(5, 1),
    fixed(9, 16),
    fixed(11, 2),
    nth(3, MONDAY, 11),
    fixed(12, 12, 25),
    // The bicentenary, and presidents' inaugurations.
    listedDays({ 2010: '09-17', 2024: '10-01', 2030: '10-01' }),
  ],
};
