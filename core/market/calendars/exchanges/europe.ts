import { type Calendar, RULES_HOLD_UNTIL } from '../calendar.ts';
import { FRIDAY, MONDAY, WEEKEND } from '../days.ts';
import {
  ASCENSION,
  during,
  EASTER_MONDAY,
  except,
  fixed,
  GOOD_FRIDAY,
  last,
  listedDays,
  nth,
  since,
  substituted,
  until,
  weekdayFrom,
  WHIT_MONDAY,
} from '../rules.ts';

/** The days on which the euro's payment system closes, and every continental exchange with it. */
const TARGET = [fixed(1, 1), GOOD_FRIDAY, EASTER_MONDAY, fixed(5, 1), fixed(12, 25, 26)];
const EVES = fixed(12, 24, 31);
const MIDSUMMER_EVE = weekdayFrom(FRIDAY, 6, 19);

export const london: Calendar = {
  name: 'London',
  years: [1996, RULES_HOLD_UNTIL],
  holidays: [
    substituted(WEEKEND, fixed(1, 1), fixed(12, 25, 26)),
    GOOD_FRIDAY,
    EASTER_MONDAY,
    except([2020], nth(1, MONDAY, 5)),
    except([2002, 2012, 2022], last(MONDAY, 5)),
    last(MONDAY, 8),
    // The millennium, royal occasions, and the bank holidays that were moved.
    listedDays({
      1999: '12-31',
      2002: '06-03 06-04',
      2011: '04-29',
      2012: '06-04 06-05',
      2020: '05-08',
      2022: '06-02 06-03 09-19',
      2023: '05-08',
    }),
  ],
};

export const xetra: Calendar = {
  name: 'Xetra',
  years: [2003, RULES_HOLD_UNTIL],
  holidays: [
    ...TARGET,
    EVES,
    during(2015, 2021, WHIT_MONDAY),
    during(2014, 2021, fixed(10, 3)),
    listedDays({ 2007: '05-28', 2017: '10-31' }),
  ],
};

/** Paris, Amsterdam, Brussels and Lisbon. */
export const euronext: Calendar = { name: 'Euronext', years: [2003, RULES_HOLD_UNTIL], holidays: TARGET };

export const zurich: Calendar = {
  name: 'Zurich',
  years: [2003, RULES_HOLD_UNTIL],
  holidays: [...TARGET, EVES, fixed(1, 2), ASCENSION, WHIT_MONDAY, fixed(8, 1)],
};

export const milan: Calendar = {
  name: 'Milan',
  years: [2003, RULES_HOLD_UNTIL],
  holidays: [...TARGET, EVES, fixed(8, 15)],
};

export const madrid: Calendar = {
  name: 'Madrid',
  years: [2010, RULES_HOLD_UNTIL],
  holidays: [...TARGET, until(2010, EVES), during(2021, 2023, EVES)],
};

export const stockholm: Calendar = {
  name: 'Stockholm',
  years: [2003, RULES_HOLD_UNTIL],
  holidays: [
    ...TARGET,
    EVES,
    fixed(1, 6),
    ASCENSION,
    until(2004, WHIT_MONDAY),
    since(2005, fixed(6, 6)),
    MIDSUMMER_EVE,
  ],
};

export const helsinki: Calendar = {
  name: 'Helsinki',
  years: [2003, RULES_HOLD_UNTIL],
  holidays: [...TARGET, EVES, fixed(1, 6), ASCENSION, MIDSUMMER_EVE, fixed(12, 6)],
};
