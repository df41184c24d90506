import { faultAt, quote } from '../../file-errors.ts';
import { MS_A_DAY } from '../../format.ts';
import { MAX_DAYS } from '../limits.ts';
import type { DateOrder } from '../options.ts';
import type { Row } from '../table.ts';
import { readClock, type Clock } from './clock-text.ts';
import { fittingOrders, possibleOrders, type OpenDate } from './date-order.ts';
import { DAY, isoDate, leadingDate } from './date-text.ts';
import { type Answers, isMissing } from './numbers.ts';
import {
  bareNumber,
  commonestForm,
  epochUnit,
  isSerial,
  spacedCompact,
  type StampForm,
} from './stamp-forms.ts';

export interface StampOptions extends Answers<DateOrder> {
  /** The index of a column that holds the time of day: 09:30:00, 9:30 AM, 093000, 930 or a fraction of a day. */
  timeColumn?: number;
}

const SERIAL_OF_1970 = 25_569;
const PATTERNS: Record<DateOrder, string> = { ymd: 'YYYY-MM-DD', dmy: 'DD/MM/YYYY', mdy: 'MM/DD/YYYY' };

function faultIn(file: string, row: Row, column: number, message: string): Error {
  const text = quote(String(row.cells[column] ?? ''));
  return faultAt({ file, row: row.number, column: column + 1 }, `${text} ${message}`);
}

/** A long table gives every date once for each asset. */
function rememberingDates(): typeof leadingDate {
  const dates = new Map<string, ReturnType<typeof leadingDate>>();
  return (text) => {
    const known = dates.get(text);
    if (known) return known;
    const date = leadingDate(text);
    if (dates.size < MAX_DAYS) dates.set(text, date);
    return date;
  };
}

interface StampFormat {
  file: string;
  column: number;
  timeColumn: number | undefined;
  form: StampForm;
  order: DateOrder;
  /** Of a time column of bare digits: 4 for HHMM, 6 for HHMMSS, 9 with milliseconds. */
  timeDigits: number;
}

/** Reads a column's stamps. `offset`, `zone` and `hasTime` describe the stamp read last. */
export class StampReader implements Clock {
  /** Minutes east of UTC, 0 for an epoch count, NaN if the stamp has none. UTC = wall − offset. */
  offset = NaN;
  /** The zone that the stamp names in place of an offset, as in "09:30:00 US/Eastern". */
  zone: string | undefined = undefined;
  /** False for a bare date. */
  hasTime = false;
  /** Microseconds since midnight. */
  time = 0;
  readonly form: StampForm;
  readonly order: DateOrder;
  /** False if the order was immaterial, as for 01/01/2024 or ISO dates, and so is not worth remembering. */
  readonly orderMatters: boolean;
  private readonly format: StampFormat;
  private readonly dateIn = rememberingDates();
  private lastDate = '';
  private lastMidnight = NaN;

  constructor(format: StampFormat, orderMatters: boolean) {
    this.format = format;
    this.form = format.form;
    this.order = format.order;
    this.orderMatters = orderMatters;
  }

  /** The wall-clock time in microseconds since 1970-01-01 00:00. NaN if missing, an InputError if no stamp. */
  read(row: Row): number {
    const { file, column, timeColumn } = this.format;
    const cell = row.cells[column];
    if (cell == null) return NaN;
    const wall = this.form === 'epoch' || this.form === 'serial' ? this.count(cell) : this.written(cell);
    if (Number.isNaN(wall)) {
      if (isMissing(cell)) return NaN;
      const like = this.form === 'written' ? `of the form ${PATTERNS[this.order]}` : 'like the others';
      throw faultIn(file, row, column, `is not a date ${like}. Correct it, or remove the row.`);
    }
    if (timeColumn === undefined) return wall;
    const midnight = wall - this.time;
    if (this.readTime(row.cells[timeColumn] ?? '')) return midnight + this.time;
    throw faultIn(file, row, timeColumn, 'is not a time of day. Correct it, or remove the row.');
  }

  private written(cell: string | number): number {
    const text =
      typeof cell === 'string' && this.form === 'written' ? cell : (spacedCompact(cell) ?? `${cell}`);
    const { length } = this.lastDate;
    const next = text.length > length ? text.charCodeAt(length) : 32;
    if (!length || (next !== 32 && next !== 84) || !text.startsWith(this.lastDate)) {
      const date = this.dateIn(text);
      if (!date) return NaN;
      this.lastDate = text.slice(0, date.length);
      this.lastMidnight = date.days[this.order] * DAY;
    }
    return readClock(text, this.lastDate.length, this) ? this.lastMidnight + this.time : NaN;
  }

  private count(cell: string | number): number {
    const count = bareNumber(cell);
    let wall: number;
    if (this.form === 'serial') {
      // A serial number resolves about a microsecond, so finer digits are rounding noise.
      wall = isSerial(count) ? Math.round((count - SERIAL_OF_1970) * MS_A_DAY) * 1000 : NaN;
    } else {
      const unit = epochUnit(count);
      const isExactText = unit < 1 && typeof cell === 'string' && /^\d+$/.test(cell);
      wall = isExactText ? Number(cell.slice(0, -3)) : Math.round(count * unit);
    }
    this.time = wall - Math.floor(wall / DAY) * DAY;
    this.hasTime = this.form === 'epoch' || this.time > 0;
    this.offset = this.form === 'epoch' ? 0 : NaN;
    this.zone = undefined;
    return wall;
  }

  private readTime(cell: string | number): boolean {
    const count = bareNumber(cell);
    if (Number.isNaN(count)) return cell !== '' && readClock(String(cell), 0, this);
    if (count < 0 || count >= 1)
      return readClock(String(cell).padStart(this.format.timeDigits, '0'), 0, this);
    this.time = Math.round(count * MS_A_DAY) * 1000;
    this.hasTime = true;
    return true;
  }
}

/** Decides how a column's stamps are written. `feed` it rows until it is `settled` or they end, then take `reader()`. */
export class StampSurvey {
  private readonly file: string;
  private readonly column: number;
  private readonly options: StampOptions;
  private readonly open = new Map<string, OpenDate>();
  private readonly dateIn = rememberingDates();
  private form: StampForm | undefined;
  private shown: DateOrder | undefined;
  private timeDigits = 4;
  /** The first year-first date whose day and month could be swapped, or null once one cannot be. */
  private swappable: Row | null | undefined;

  /** `column` is an index into `cells`. */
  constructor(file: string, column: number, options: StampOptions = {}) {
    this.file = file;
    this.column = column;
    this.options = options;
  }

  feed(rows: readonly Row[]): this {
    const { timeColumn } = this.options;
    this.form ??= commonestForm(rows, this.column).form;
    let last = '';
    for (const row of rows) {
      const time = timeColumn === undefined ? '' : String(row.cells[timeColumn]);
      if (time.length > this.timeDigits && /^\d+$/.test(time)) this.timeDigits = time.length > 6 ? 9 : 6;
      const cell = row.cells[this.column];
      if (this.form !== 'written' || typeof cell !== 'string') continue;
      if (last && cell.startsWith(last) && !/\d/.test(cell.charAt(last.length))) continue;
      const date = this.dateIn(cell);
      if (!date) continue;
      last = cell.slice(0, date.length);
      if (date.shown === 'ymd' && this.swappable !== null) {
        const day = new Date(date.days.ymd * MS_A_DAY);
        if (day.getUTCDate() > 12) this.swappable = null;
        else if (day.getUTCDate() !== day.getUTCMonth() + 1) this.swappable ??= row;
      }
      if (date.shown) this.shown ??= date.shown;
      else if (!this.open.has(last)) this.open.set(last, { ...date, row });
    }
    return this;
  }

  /** True once further rows could not change the order. */
  get settled(): boolean {
    if (!this.open.size) return this.form !== undefined;
    const dates = [...this.open.values()];
    const fitting = fittingOrders(dates);
    return fitting.length === 1 || (dates.length > 40 && possibleOrders(dates, {}).length === 1);
  }

  /** An InputError that asks for `--date-order` if the rows fed leave two readings. */
  reader(): StampReader {
    const { file, column, timeDigits, form = 'written' } = this;
    const dates = [...this.open.values()];
    // A spreadsheet set to the other order converts the dates that it can, wrongly, and leaves the rest as text.
    if (this.swappable && dates.length > 2 && dates.every(({ days }) => Number.isNaN(days.dmy + days.mdy))) {
      const cause =
        'may have had its day and month swapped by a spreadsheet, which left the days after the 12th as text.';
      throw faultIn(
        file,
        this.swappable,
        column,
        `${cause} Import the original file, or write all dates one way.`,
      );
    }
    const [order, ...rivals] = dates.length ? possibleOrders(dates, this.options) : [this.shown ?? 'ymd'];
    for (const rival of rivals) {
      const open = dates.find(({ days }) => Math.abs(days[order] - days[rival]) > 0);
      if (!open) continue;
      const [one, other] = [order, rival].map((each) => isoDate(open.days[each] * DAY));
      const cure = `Give --date-order ${[order, ...rivals].join(' or ')}, or write YYYY-MM-DD.`;
      throw faultIn(file, open.row, column, `could be ${one} or ${other}. ${cure}`);
    }
    const format = { file, column, timeColumn: this.options.timeColumn, form, order, timeDigits };
    return new StampReader(format, dates.length > 0 && !rivals.length);
  }
}

/** The reader for a column that is all in `rows`. */
export function stampReader(
  file: string,
  rows: readonly Row[],
  column: number,
  options: StampOptions = {},
): StampReader {
  return new StampSurvey(file, column, options).feed(rows).reader();
}
