import { faultAt } from '../../file-errors.ts';
import { MAX_COLUMNS, MAX_LINE_CHARACTERS } from '../limits.ts';
import type { Cell, Row } from '../table.ts';
import { isValue } from './row-kinds.ts';

/** Columns lined up with runs of spaces: any run, or only those of two or more, so that names may hold one. */
export const SPACES = ' ';
export const WIDE_SPACES = '  ';

const QUOTE = 34;
const NEWLINE = 10;
const UNCLOSED = 'a quotation mark is never closed. Close it or remove it; or the file was cut short.';

/** Text as it arrives in a cell: without padding or invisible marks, and with accents composed. */
export function cleanText(text: string): string | null {
  const visible = /[^ -~]/.test(text) ? text.replace(/[\0\u200B\u200E\u200F\uFEFF]/g, '').normalize() : text;
  return visible.trim().replaceAll('\u00A0', ' ') || null;
}

/** A last line without a line end, which may have been cut. */
export interface OpenEnd {
  line: number;
  /** Whether it ends inside quotation marks. */
  isQuoted: boolean;
}

/** Whether a line inside quotation marks is a row of a table of `width` columns, rather than prose. */
function isRow(line: string, separator: string, width: number): boolean {
  const cells = line
    .split(separator)
    .map((cell) => cell.replaceAll('"', '').trim())
    .filter((cell) => cell || !separator.startsWith(SPACES));
  const values = cells.filter((cell) => isValue(cell) && !/^(19|20)\d\d\.?$/.test(cell)).length;
  if (!values || cells.length < 2) return false;
  return (
    values * 2 > cells.length || (cells.length === width && !cells.some((cell) => cell.split(' ').length > 5))
  );
}

/** Splits delimited text, fed piece by piece, into rows numbered by their first line. Empty lines give none. */
export class Splitter {
  /** Known once the last piece has been pushed. */
  openEnd: OpenEnd | undefined;
  private readonly file: string;
  private readonly separator: string;
  private rest = '';
  private line = 1;
  /** Of the last row that had several cells. */
  private lastWidth = 0;

  constructor(file: string, separator: string) {
    this.file = file;
    this.separator = separator;
  }

  push(piece: string, isLast = false): Row[] {
    // A DOS end-of-file mark may follow the last line.
    let text = isLast ? `${(this.rest + piece).replace('\x1a', '')}\n` : this.rest + piece;
    if (isLast && /^[^\r\n]+\n$/.test(text)) this.openEnd = { line: this.line, isQuoted: false };
    const heldReturn = text.endsWith('\r') ? '\r' : '';
    if (text.includes('\r')) text = text.slice(0, text.length - heldReturn.length).replace(/\r\n?/g, '\n');
    const { separator } = this;
    const isSimple = !separator.startsWith(SPACES);
    const isAscii = !/[^\t\n -~]/.test(text);
    const find = (what: string, from: number) => text.indexOf(what, from) >>> 0;
    const rows: Row[] = [];
    let [start, nextQuote, nextSeparator, width] = [0, -1, -1, 0];

    for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', start)) {
      if (end - start > MAX_LINE_CHARACTERS) throw this.tooLong();
      if (nextQuote < start) nextQuote = Math.min(text.length, find('"', start));
      const number = this.line;
      let cells: Cell[];
      if (isSimple && isAscii && nextQuote > end) {
        cells = new Array<Cell>(width);
        let count = 0;
        for (let from = start; from <= end;) {
          if (nextSeparator < from) nextSeparator = Math.min(text.length, find(separator, from));
          const to = nextSeparator < end ? nextSeparator : end;
          if (to === from) cells[count++] = null;
          else if (text.charCodeAt(from) > 32 && text.charCodeAt(to - 1) > 32)
            cells[count++] = text.slice(from, to);
          else cells[count++] = text.slice(from, to).trim() || null;
          from = to + 1;
        }
        if (count !== width) cells.length = width = count;
      } else {
        cells = [];
        end = this.splitCarefully(text, start, cells);
        if (end < 0) break;
      }
      if (cells.length > MAX_COLUMNS)
        throw this.fault(`there are over ${MAX_COLUMNS} columns. Split the table.`);
      if (end > start) rows.push({ number, cells });
      if (cells.length > 1) this.lastWidth = cells.length;
      this.line++;
      start = end + 1;
    }
    this.rest = text.slice(start) + heldReturn;
    if (this.openEnd?.isQuoted === false && this.rest) {
      this.openEnd.isQuoted = true;
      this.rest = this.rest.slice(0, -1);
      return this.push('"\n');
    }
    if (isLast && this.rest) throw this.fault(UNCLOSED);
    if (this.rest.length > MAX_LINE_CHARACTERS)
      throw this.rest.includes('\n') ? this.fault(UNCLOSED) : this.tooLong();
    return rows;
  }

  /** Fills `cells` from the record at `start`. Returns the place of its line end, or -1 if that is yet to come. */
  private splitCarefully(text: string, start: number, cells: Cell[]): number {
    const { separator } = this;
    const isSpaced = separator.startsWith(SPACES);
    let end = text.indexOf('\n', start);
    let innerLines = 0;
    for (let at = start; at <= end && cells.length <= MAX_COLUMNS;) {
      while (text.charCodeAt(at) === 32 || text.charCodeAt(at) === 0xfeff) at++;
      if (isSpaced && at === end) break;
      // ="0700" is how exports keep a spreadsheet from dropping leading zeros.
      if (text.startsWith('="', at)) at++;
      let quoted = '';
      if (text.charCodeAt(at) === QUOTE) {
        let close = text.indexOf('"', at + 1);
        while (close >= 0 && text.charCodeAt(close + 1) === QUOTE) close = text.indexOf('"', close + 2);
        if (close < 0) return -1;
        quoted = text.slice(at + 1, close).replaceAll('""', '"');
        if (close > end) {
          end = text.indexOf('\n', close);
          if (end < 0) return -1;
          const inner = quoted.split('\n').slice(1);
          // Two stray marks would otherwise swallow the rows between them.
          if (inner.some((line) => isRow(line, separator, this.lastWidth))) throw this.fault(UNCLOSED);
          innerLines += inner.length;
        }
        at = close + 1;
      }
      let to = at;
      while (text.charCodeAt(to) !== NEWLINE && !text.startsWith(separator, to)) to++;
      cells.push(cleanText(quoted + text.slice(at, to)));
      at = to + 1;
    }
    this.line += innerLines;
    return end;
  }

  private tooLong(): Error {
    return this.fault(
      `the line is over ${MAX_LINE_CHARACTERS} characters long. Check that the file is a table.`,
    );
  }

  private fault(message: string): Error {
    return faultAt({ file: this.file, row: this.line }, message);
  }
}
