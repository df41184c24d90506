import { count, listed, plural } from '../../format.ts';
import { describePlace, faultAt, quote } from '../../file-errors.ts';
import type { Row } from '../table.ts';
import {
  filledCount,
  hasOtherSeparator,
  isBlank,
  isComment,
  resemblesData,
  type Shape,
  textOf,
} from './row-kinds.ts';
import { namesColumns, startsSecondTable } from './second-table.ts';
import { RowEnds } from './short-rows.ts';
import type { OpenEnd } from './splitter.ts';

export interface BodyRules {
  file: string;
  shape: Shape;
  header: readonly Row[];
  firstRow: number;
  width: number;
  /**
   * What it means that a row has fewer cells. It is `usual` in a sheet and from programs that leave off empty
   * cells. Between spaces it is `unclear`, since nothing tells which cell is the empty one.
   */
  shortRows: 'usual' | 'rare' | 'unclear';
  /** Those of the first rows that have all their cells. */
  wholeRows: readonly Row[];
  /** The last line of a text, once it has been read, if it has no line end. */
  openEnd?: () => OpenEnd | undefined;
  /** The number of a row that adds up the others. */
  totalRow?: number;
}

const BLEMISHES = {
  short: 'the last cells are absent, and count as empty.',
  shifted: 'left out, because a cell is absent and the others seem to have moved into its place.',
  cut: 'left out, because the line seems to have been cut short. Check that the file is whole.',
  cutNumber:
    'the last number was left out, because it seems to have been cut short. If it is whole, end the line after it.',
  footer: 'the text below the table was left out.',
  secondTable:
    'a second table starts here, and only the first was read. To read another, give it a file or sheet of its own.',
};
type Blemish = keyof typeof BLEMISHES;

const START_ROWS = 5;
/** A title and a header take far fewer. */
const MOST_ROWS_BETWEEN = 200;

/**
 * Is fed a table's rows in order and keeps those of the body, all of one width. Text is a footer only if no
 * data follows it.
 */
export class BodyFilter {
  /** Set at a second table, after which no row is kept. */
  isDone = false;
  private readonly rules: BodyRules;
  private readonly headers: Set<string>;
  private readonly ends: RowEnds;
  private readonly blemishes = new Map<Blemish, number[]>();
  private readonly start: Row[] = [];
  private last: Row | undefined;
  /** What has come since the last row of data. */
  private between: Row[] = [];

  constructor(rules: BodyRules) {
    this.rules = rules;
    this.headers = new Set(rules.header.map(textOf));
    this.ends = new RowEnds(rules.wholeRows);
  }

  keep(rows: readonly Row[]): Row[] {
    const { firstRow, width } = this.rules;
    const openEnd = this.rules.openEnd?.();
    const kept: Row[] = [];
    for (const row of rows) {
      if (this.isDone) break;
      if (row.number < firstRow) continue;
      const isPlain = this.isPlainlyData(row);
      if (!isPlain && !this.isData(row)) continue;
      if (this.between.length && !this.resumesAt(row)) continue;
      const isOpen = row.number === openEnd?.line;
      const fitted = isPlain && !isOpen ? row : this.fit(row, isOpen ? openEnd : undefined);
      if (row.cells.length >= width) this.ends.passWhole(row);
      this.last = row;
      if (!fitted) continue;
      if (this.start.length < START_ROWS) this.start.push(fitted);
      kept.push(fitted);
    }
    return kept;
  }

  /** What was left out, once all the rows have been fed. */
  notes(): string[] {
    // An ordinary footer needs no note, unlike one that may hide rows or be one.
    const footer = this.between.find(
      (row) =>
        !this.headers.has(textOf(row)) &&
        (textOf(row).includes('\n') || resemblesData(row, this.rules.shape)),
    );
    if (footer && !this.isDone) this.blemishes.set('footer', [footer.number]);
    return [...this.blemishes].map(([blemish, rows]) => {
      const place = `${describePlace(this.rules)}, ${plural(rows.length, 'row')} ${listed(rows.map(String))}`;
      return `${place}: ${BLEMISHES[blemish]}`;
    });
  }

  private record(blemish: Blemish, { number }: Row): undefined {
    if (!this.blemishes.get(blemish)?.push(number)) this.blemishes.set(blemish, [number]);
  }

  private isPlainlyData({ cells }: Row): boolean {
    const { shape, width } = this.rules;
    if (cells.length !== width || !shape.stamps.length) return false;
    const cell = cells[shape.stamps[0]];
    if (cell === null || cells[shape.numbers[0] ?? width - 1] === null) return false;
    return typeof cell === 'number' || (cell.charCodeAt(0) <= 57 && cell.charCodeAt(0) >= 48);
  }

  private isData(row: Row): boolean {
    const { shape, totalRow } = this.rules;
    if (row.number === totalRow || isBlank(row)) return false;
    const text = textOf(row);
    const isApart = this.last !== undefined && row.number > this.last.number + 1;
    const isHeader = this.headers.has(text) || (isApart && namesColumns(row, shape) && !shape.stamps.length);
    if (!isHeader) {
      if (resemblesData(row, shape)) return true;
      if (isComment(row)) return false;
      // Without dates, a name alone right below the others may be a position or an asset that lacks its value.
      const isName = !shape.stamps.length && filledCount(row) === 1 && /^\S{1,12}$/.test(text);
      if (isName && !this.interruption()) return true;
    }
    if (this.between.length < MOST_ROWS_BETWEEN) this.between.push(row);
    return false;
  }

  private interruption(): Row | undefined {
    return this.between.find((row) => !this.headers.has(textOf(row)));
  }

  /** Whether the body goes on with a row of data that follows something else. */
  private resumesAt(next: Row): boolean {
    const { file, shape, header } = this.rules;
    const { start, last, between } = this;
    if (last && start.length && startsSecondTable({ start, last, between, next }, shape, header)) {
      this.record('secondTable', between[0]);
      this.isDone = true;
      return false;
    }
    const text = this.interruption();
    if (text) {
      const cure = 'Remove the row or, if a second table starts here, give that a file or sheet of its own.';
      throw faultAt({ file, row: text.number }, `${quote(textOf(text))} interrupts the data. ${cure}`);
    }
    this.between = [];
    return true;
  }

  /** The row at the table's width, or undefined if it is left out. */
  private fit(row: Row, openEnd?: OpenEnd): Row | undefined {
    const { file, shape, width } = this.rules;
    const { number } = row;
    const extra = row.cells.findIndex((cell, column) => column >= width && cell !== null);
    if (extra >= 0) {
      const cure = 'Give its column a name, or put quotation marks around a value that holds the separator.';
      throw faultAt(
        { file, row: number, column: extra + 1 },
        `${quote(`${row.cells[extra]}`)} lies beyond the last column. ${cure}`,
      );
    }
    const isShort = row.cells.length < width;
    if ((isShort || openEnd?.isQuoted) && !this.isUsable(row, openEnd)) return undefined;
    const cells = row.cells.slice(0, width);
    if (
      !isShort &&
      openEnd &&
      shape.stamps.length &&
      row.cells.length === width &&
      this.ends.hasLostDigits(row)
    ) {
      this.record('cutNumber', row);
      cells.pop();
    }
    while (cells.length < width) cells.push(null);
    return { number, cells };
  }

  /** Whether the cells of a row that lacks some can be trusted to be whole and in their places. */
  private isUsable(row: Row, openEnd?: OpenEnd): boolean {
    const { file, shape, width, shortRows } = this.rules;
    const isDated = shape.stamps.length > 0;
    const mayBeCut = openEnd && (openEnd.isQuoted || !this.ends.isComplete(row));
    if (mayBeCut && isDated) return this.record('cut', row) ?? false;
    if (shortRows === 'usual' && !openEnd?.isQuoted) return true;
    // Holdings that are cut short lack positions, which would be taken as sold.
    if (mayBeCut || shortRows === 'unclear' || hasOtherSeparator(row)) {
      const cause = openEnd?.isQuoted
        ? 'a quotation mark is never closed.'
        : `the row has ${count(row.cells.length, 'cell')} where the others have ${width}.`;
      throw faultAt(
        { file, row: row.number },
        `${cause} It may have been cut short. Complete it, or remove it.`,
      );
    }
    let blemish: Blemish = 'short';
    if (isDated && this.ends.isShifted(row, width)) blemish = 'shifted';
    else if (isDated && (row.cells.length <= shape.stamps[0] + 1 || this.ends.hasLostDigits(row)))
      blemish = 'cut';
    this.record(blemish, row);
    return blemish === 'short';
  }
}
