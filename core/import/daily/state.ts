import { count } from '../../format.ts';
import { describePlace, type Place } from '../../file-errors.ts';
import type { ImportOptions, Recognised } from '../options.ts';
import type { DailySeries, Known, Remembered } from '../reading.ts';
import type { Table } from '../table.ts';
import { isNextWeekday } from './calendars.ts';
import type { Field, Hint } from './vocabulary.ts';

/** One asset's or pair's numbers as the file has them, oldest first, with NaN for a blank. */
export interface InputSeries {
  /** Empty if nothing names it. */
  asset: string;
  other?: string;
  field?: Field;
  /** Its column, for messages. */
  column: string;
  /** That column's place in the table. */
  index: number;
  dates: string[];
  /** Per date: its row in the file. */
  rows: ArrayLike<number>;
  values: Float64Array;
  percentSign: boolean;
  /** The same asset's other columns, on the same days. */
  beside?: Partial<Record<Field, InputSeries>>;
  /** Of such a column: what its header alone says, and the days whose cells are no numbers. */
  said?: Field;
  unreadable?: number[];
}

/** One table while it is being read. */
export interface TableState {
  table: Omit<Table, 'batches'>;
  given: ImportOptions;
  remembered: Remembered;
  known: Known;
  hints: Set<Hint>;
  /** Whether it is the import's only table, so that the user's answers can be meant for no other. */
  alone: boolean;
  /** What has been settled, for the report. */
  choices: Partial<Recognised>;
  /** What the numbers have shown the columns to hold, for the next file like this one. */
  fields: Record<string, Field>;
  /** The places of the columns that have been read. */
  used: Set<number>;
  shareDates: (dates: string[]) => string[];
  /** Of the one asset of a table that does not name it. */
  assetName: string;
  notes: string[];
  warnings: string[];
}

export function placeOf({ table }: TableState, input: InputSeries, t: number): Place {
  return { file: table.file, row: input.rows[t], column: input.column };
}

export function headerPlace({ table }: TableState, column?: string | number): Place {
  return { file: table.file, row: table.header.at(-1)?.number, column };
}

export function seriesOf(
  state: TableState,
  input: InputSeries,
  quantity: DailySeries['quantity'],
  values: Float64Array,
): DailySeries {
  const { asset, other, dates } = input;
  state.used.add(input.index);
  return { file: state.table.file, quantity, asset, ...(other !== undefined && { other }), dates, values };
}

/** Collects the cells that count as missing for one cause, to warn of them once. */
export function missingCells(state: TableState, cause: string) {
  let first: Place | undefined;
  let more = -1;
  return {
    add(input: InputSeries, t: number): number {
      first ??= placeOf(state, input, t);
      more++;
      return NaN;
    },
    warn(): void {
      const others = more > 0 ? `, here and in ${count(more, 'more cell')}` : '';
      if (first) state.warnings.push(`${describePlace(first)}: ${cause} counts as missing${others}.`);
    },
  };
}

/** Numbers that data vendors write for "no value". */
export function isSentinel(value: number): boolean {
  return value < -98 && /^-(99\.99+|9{3,}(\.9+)?)$/.test(String(value));
}

/** The values that say something of size: not blank, zero or a code for missing. */
export function informative(values: Float64Array): Float64Array {
  const kept = new Float64Array(values.length);
  let count = 0;
  for (let t = 0; t < values.length; t++) if (values[t] && !isSentinel(values[t])) kept[count++] = values[t];
  return kept.subarray(0, count);
}

/** The asset's stored price on the weekday before `date`, or NaN. */
export function priceBefore({ known }: TableState, asset: string, date: string): number {
  if (!known.lastDate || !isNextWeekday(known.lastDate, date)) return NaN;
  return known.lastClose[known.assets.indexOf(asset)] ?? NaN;
}
