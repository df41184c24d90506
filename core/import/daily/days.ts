import { Temporal } from 'temporal-polyfill/implementation';
import { MS_A_DAY } from '../../format.ts';
import { weekdayOf } from '../../market/intraday/hours.ts';
import { median, union } from '../../numerics/lists.ts';
import { isMissing } from '../cells/numbers.ts';
import { DAY, isoDate, SECOND } from '../cells/date-text.ts';
import { stampReader, type StampReader } from '../cells/stamps.ts';
import { faultAt } from '../../file-errors.ts';
import type { DateOrder } from '../options.ts';
import { MAX_DAYS } from '../limits.ts';
import type { Row } from '../table.ts';
import type { Column } from './grid.ts';
import type { TableState } from './state.ts';

const [SUNDAY, FRIDAY, SATURDAY] = [0, 5, 6];
const distinctDays = (days: number[]) => [...new Set(days.filter(Number.isFinite))].sort((a, b) => a - b);
const gapsOf = (days: number[]) => days.slice(1).map((day, k) => day - days[k]);

/** Dates up to the 12th fit both orders, but only one makes them weekdays that step over a weekend. */
function orderByWeekends(state: TableState, rows: Row[], column: Column): DateOrder | undefined {
  if (new Set(rows.map(({ cells }) => cells[column.index])).size > 12) return undefined;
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

/** Midnight east of Greenwich is the evening before in UTC, which puts a week on Sunday to Thursday. */
function isDayEarly(days: number[], evenings: number): boolean {
  const weekdays = days.filter(Number.isFinite).map(weekdayOf);
  return (
    evenings === weekdays.length &&
    weekdays.includes(SUNDAY) &&
    !weekdays.includes(FRIDAY) &&
    !weekdays.includes(SATURDAY)
  );
}

/** Each row's date as written, or '' for a row with nothing in `values`. A time of day is dropped. */
export function readDays(state: TableState, rows: Row[], column: Column, values: Column[]): string[] {
  const { file } = state.table;
  const remembered = orderByWeekends(state, rows, column) ?? state.remembered.dateOrder;
  const reader = stampReader(file, rows, column.index, { given: state.given.dateOrder, remembered });
  if (reader.orderMatters || reader.order === 'ymd') state.choices.dateOrder ??= reader.order;
  const zone = state.given.timeZone ?? state.remembered.timeZone;
  let evenings = 0;
  let days = rows.map((row) => {
    const wall = reader.read(row);
    if (Number.isNaN(wall)) {
      if (values.every(({ index }) => isMissing(row.cells[index]))) return NaN;
      throw faultAt(
        { file, row: row.number, column: column.index + 1 },
        'this row has values but no date. Add the date, or remove the row.',
      );
    }
    // Midnight in UTC is how many programs write a bare date.
    if (reader.offset !== 0 || !reader.time) return Math.floor(wall / DAY);
    if (zone) return dayIn((state.choices.timeZone = zone), wall, reader);
    if (reader.time >= DAY / 2) evenings++;
    return Math.floor(wall / DAY);
  });
  if (evenings && isDayEarly(days, evenings)) {
    days = days.map((day) => day + 1);
    state.warnings.push(
      `${file}: the stamps are UTC evenings from Sunday to Thursday, so each was read as the start of the next day. Give --time-zone with the market's zone, so that short files are read the same way.`,
    );
  }
  const texts = new Map(distinctDays(days).map((day) => [day, isoDate(day * DAY)]));
  return days.map((day) => texts.get(day) ?? '');
}

export function checkDaily(state: TableState, dates: string[][]): void {
  const { file } = state.table;
  const days = distinctDays([...union(dates)].map((date) => Date.parse(date) / MS_A_DAY));
  if (days.length > MAX_DAYS)
    throw faultAt({ file }, `there are over ${MAX_DAYS.toLocaleString('en')} days. Keep the recent ones.`);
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
