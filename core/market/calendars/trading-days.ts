import { sum } from '../../numerics/lists.ts';
import { type Status, statusOn } from './calendar.ts';
import { dateOf, type Day, dayOf, daysBetween, FRIDAY, weekdayOf } from './days.ts';
import { holidayRecord, isCommonHoliday, isNearLongFestival } from './likely-holidays.ts';
import { type Market, marketsOf } from './markets.ts';
import { type CalendarChoice, CALENDARS } from './registry.ts';

/** A panel's calendar, and the days on which it has no row although the calendar may expect one. */
export interface TradingDays {
  choice: CalendarChoice;
  markets: Market[];
  /** Trading days, beyond reasonable doubt. */
  missed: string[];
  /** These may have been holidays, and are taken as such. */
  doubtful: string[];
}

/** In calendar days. After a longer break the data starts afresh, which the data check reports. */
const LONGEST_GAP = 45;
/** So many trading days in a row are seldom all holidays. */
const LONG_RUN = 3;
/** The history that it takes to trust a lone gap of one day, of two, and of more. One day is too like a holiday. */
const FEWEST_DAYS = [Infinity, 40, 15];
const TWO_YEARS = 480;

export const statusesOn = ({ calendars }: Market, day: Day): Status[] =>
  calendars.map((id) => statusOn(CALENDARS[id], day));

export const isOpenOn = (market: Market, day: Day) =>
  statusesOn(market, day).every((each) => each === 'open');

/** Whether a day falls on one of the days of the week that `days` usually have. */
export function usualWeek(days: Day[]): (day: Day) => boolean {
  const counts = new Int32Array(7);
  for (const day of days) counts[weekdayOf(day)]++;
  const most = Math.max(...counts);
  return (day) => counts[weekdayOf(day)] >= most / 2;
}

export function marketsFor(days: Day[], returns: Float64Array[], choice: CalendarChoice): Market[] {
  if (choice === 'none' || days.length === 0) return [];
  if (choice === 'auto') return marketsOf(days, returns);
  const [first, last] = [days[0], days[days.length - 1]];
  return [{ calendars: [choice], evidence: 'confirmed', assets: returns.length, first, last }];
}

/** Between each two rows, the days that pass `isExpected`, if there are any. */
function runsOf(days: Day[], isExpected: (day: Day) => boolean): Day[][] {
  const runs: Day[][] = [];
  for (let t = 1; t < days.length; t++) {
    const step = days[t] - days[t - 1];
    const run = step > 1 && step <= LONGEST_GAP ? daysBetween(days[t - 1], days[t]).filter(isExpected) : [];
    if (run.length > 0) runs.push(run);
  }
  return runs;
}

const isUnlikeHolidays = (run: Day[]) => !run.some(isNearLongFestival) && !run.every(isCommonHoliday);

/** Short runs are an unknown market's holidays. So are long ones, unless years of data have only the one. */
function withoutCalendar(days: Day[]): [missed: Day[][], doubtful: Day[][]] {
  const inWeek = usualWeek(days);
  const runs = runsOf(days, inWeek);
  const isDaily = sum(runs.map(({ length }) => length)) < days.length / 2;
  const { recurs } = holidayRecord(days, inWeek);
  const long = isDaily ? runs.filter((run) => run.length >= LONG_RUN && isUnlikeHolidays(run)) : [];
  const unexplained = long.filter((run) => !run.every(recurs));
  const isLone = runs
    .filter(({ length }) => length >= LONG_RUN)
    .every((run) => run === long[0] || run.every(isCommonHoliday));
  // Markets that rest on Fridays keep long festivals that move.
  const hasFridays = days.filter((day) => weekdayOf(day) === FRIDAY).length > days.length / 10;
  return isLone && hasFridays && days.length >= TWO_YEARS && !long[0]?.some(recurs)
    ? [unexplained, []]
    : [[], unexplained];
}

function withCalendars(
  days: Day[],
  markets: Market[],
  isChosen: boolean,
): [missed: Day[][], doubtful: Day[][]] {
  const inWeek = usualWeek(days);
  const expecting = (day: Day) =>
    markets.filter((market) => day > market.first && day < market.last && isOpenOn(market, day));
  const runs = runsOf(days, (day) => (isChosen || inWeek(day)) && expecting(day).length > 0);
  if (isChosen || runs.length === 0) return [runs, []];
  const { recurs, isLikely } = holidayRecord(days, (day) => expecting(day).length > 0);
  const isSure = (run: Day[]) =>
    expecting(run[0]).some(({ evidence, calendars }) => {
      if (evidence === 'confirmed') return calendars[0] === 'every-day' || !run.every(isLikely);
      const isEnough = days.length >= FEWEST_DAYS[Math.min(run.length, LONG_RUN) - 1];
      return evidence === 'one-gap' && isEnough && isUnlikeHolidays(run);
    });
  // A calendar that the data leaves again and again, for a quarter of its days, is not the data's.
  const fits = runs.length <= 2 || runs.flat().length < days.length / 3;
  const sure = fits ? runs.filter(isSure) : [];
  return [sure, runs.filter((run) => !sure.includes(run) && !run.every(recurs))];
}

/** `returns` has a series for each asset, with a value for each of `dates`. */
export function tradingDaysOf(
  dates: string[],
  returns: Float64Array[],
  choice: CalendarChoice = 'auto',
): TradingDays {
  const days = dates.map(dayOf);
  const markets = marketsFor(days, returns, choice);
  if (choice === 'none') return { choice, markets, missed: [], doubtful: [] };
  const found = markets.length > 0 ? withCalendars(days, markets, choice !== 'auto') : withoutCalendar(days);
  const [missed, doubtful] = found.map((runs) => runs.flat().map(dateOf));
  return { choice, markets, missed, doubtful };
}
