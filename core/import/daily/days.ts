import { Temporal } from 'temporal-polyfill/implementation';
import { MS_A_DAY } from '../../format.ts';
import { weekdayOf } from '../../market/intraday/hours.ts';
import { median } from '../../numerics/lists.ts';
import { isMissing } from '../cells/numbers.ts';
import { DAY, isoDate, SECOND } from '../cells/date-text.ts';
import { stampReader, type StampReader } from '../cells/stamps.ts';
import { describePlace, faultAt } from '../../file-errors.ts';
import type { DateOrder } from '../options.ts';
import { MAX_DAYS } from '../limits.ts';
import type { Row } from '../table.ts';
import { columnHas, recoded, rowsOf, type Column, type Grid, type Names } from './grid.ts';
import type { TableState } from './state.ts';

const [SUNDAY, FRIDAY, SATURDAY] = [0, 5, 6];
/** More rows than this without a date, at either end of the table, are data that has lost its dates. */
const MOST_STRAYS = 3;
const distinctDays = (days: number[]) => [...new Set(days.filter(Number.isFinite))].sort((a, b) => a - b);
const gapsOf = (days: number[]) => days.slice(1).map((day, k) => day - days[k]);

/** The files of a universe share their days. */
const dayTexts = new Map<number, string>();
function textOf(day: number): string {
  if (dayTexts.size > MAX_DAYS) dayTexts.clear();
  const text = dayTexts.get(day) ?? isoDate(day * DAY);
  dayTexts.set(day, text);
  return text;
}

/** Dates up to the 12th fit both orders, but only one makes them weekdays that step over a weekend. */
function orderByWeekends(state: TableState, rows: Row[], column: Column): DateOrder | undefined {
  if (rows.length > 12) return undefined;
  const fitting = (['dmy', 'mdy'] as const).filter((given) => {
    const reader = stampReader(state.table.file, rows, column.index, { given });
    if (reader.order !== given || !reader.orderMatters) return false;
    const days = distinctDays(rows.map((row) => Math.floor(reader.read(row) / DAY)));
    const gaps = gapsOf(days);
    return (
      gaps.includes(3) &&
      Math.max(...gaps) <= 4 &&
      days.every((day) => ![SATURDAY, SUNDAY].includes(weekdayOf(day)))
    );
  });
  return fitting.length === 1 ? fitting[0] : undefined;
}

function dayIn(zone: string, wall: number, { offset }: StampReader): number {
  const instant = Temporal.Instant.fromEpochMilliseconds(Math.floor((wall - offset * 60 * SECOND) / 1000));
  return Date.parse(instant.toZonedDateTimeISO(zone).toPlainDate().toString()) / MS_A_DAY;
}

/**
 * Midnight east of Greenwich is the evening before in UTC, which puts a week on Sunday to Thursday. In London that
 * is so in summer only, so stamps at midnight may stand among them.
 */
function isDayEarly(evenings: number[]): boolean {
  const weekdays = evenings.map(weekdayOf);
  return weekdays.includes(SUNDAY) && !weekdays.includes(FRIDAY) && !weekdays.includes(SATURDAY);
}

/** The columns of dates that say which day a row is, rather than when a dividend is paid. */
export function mainDates({ columns }: Grid): Column[] {
  const dates = columns.filter(({ type }) => type === 'date');
  const main = dates.filter((column) => columnHas(column, 'date') || !columnHas(column, 'sideDate'));
  return main.length ? main : dates;
}

/** A row with values but no date is a stray above or below the days, and a fault among them. */
function checkUndated(
  state: TableState,
  grid: Grid,
  { codes }: Names,
  column: Column,
  values: Column[],
): void {
  const { file } = state.table;
  const [first, last] = [codes.findIndex(Boolean), codes.findLastIndex(Boolean)];
  const undated: number[] = [];
  codes.forEach((day, k) => !day && values.some(({ cells }) => !isMissing(cells.at(k))) && undated.push(k));
  const fault =
    first < 0 || undated.length > MOST_STRAYS ? undated[0] : undated.find((k) => k > first && k < last);
  if (fault !== undefined) {
    throw faultAt(
      { file, row: grid.rows[fault], column: column.index + 1 },
      'this row has values but no date. Add the date, or remove the row.',
    );
  }
  for (const k of undated)
    state.warnings.push(
      `${describePlace({ file, row: grid.rows[k] })}: this row has no date, and was left out.`,
    );
}

/** Each row's date as written, without a time of day. The names ascend from '', which is for no date. */
export function readDays(state: TableState, grid: Grid, column: Column, values: Column[]): Names {
  const { file } = state.table;
  const { firsts, codes } = column.cells.distinct();
  const rows = rowsOf(grid, firsts, [column]);
  const remembered = orderByWeekends(state, rows, column) ?? state.remembered.dateOrder;
  const reader = stampReader(file, rows, column.index, { given: state.given.dateOrder, remembered });
  if (reader.orderMatters || reader.order === 'ymd') state.choices.dateOrder ??= reader.order;
  const zone = state.given.timeZone ?? state.remembered.timeZone;
  const evenings = new Set<number>();
  let isAllEvenings = true;
  let days = rows.map((row, k) => {
    const wall = reader.read(row);
    if (Number.isNaN(wall)) return NaN;
    // Midnight in UTC is how many programs write a bare date.
    if (!reader.time) return Math.floor(wall / DAY);
    if (reader.offset === 0 && zone) return dayIn((state.choices.timeZone = zone), wall, reader);
    if (reader.offset === 0 && reader.time >= DAY / 2) evenings.add(k);
    else isAllEvenings = false;
    return Math.floor(wall / DAY);
  });
  if (isAllEvenings && isDayEarly(days.filter((_, k) => evenings.has(k)))) {
    days = days.map((day, k) => day + Number(evenings.has(k)));
    state.warnings.push(
      `${file}: the stamps are UTC evenings from Sunday to Thursday, so each was read as the start of the next day. Give --time-zone with the market's zone, so that short files are read the same way.`,
    );
  }
  const texts = new Map(distinctDays(days).map((day) => [day, textOf(day)]));
  const dates = recoded(
    codes,
    days.map((day) => texts.get(day) ?? ''),
    ['', ...texts.values()],
  );
  checkUndated(state, grid, dates, column, values);
  return dates;
}

export function checkDayCount({ table: { file } }: TableState, count: number): void {
  if (count > MAX_DAYS)
    throw faultAt({ file }, `there are over ${MAX_DAYS.toLocaleString('en')} days. Keep the recent ones.`);
}

export function checkDaily(state: TableState, calendars: string[][]): void {
  const { file } = state.table;
  const dates = new Set<string>();
  for (const calendar of calendars) for (const date of calendar) dates.add(date);
  const days = distinctDays([...dates].map((date) => Date.parse(date) / MS_A_DAY));
  checkDayCount(state, days.length);
  const gaps = gapsOf(days);
  const gap = median(gaps);
  // Among a few days, a market's holidays can make most gaps long, but not all.
  if (gaps.length < 2 || gap < 5 || (gaps.length < 10 && Math.min(...gaps) < 5)) return;
  const period =
    gap < 10 ? 'weekly' : gap < 27 ? `${gap} days apart` : gap < 45 ? 'monthly' : 'quarterly or rarer';
  throw faultAt(
    { file },
    `the rows are ${period}, not daily. Export the data again with one row for each trading day.`,
  );
}
