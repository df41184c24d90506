import { faultAt, quote } from '../../file-errors.ts';
import type { DecimalMark } from '../options.ts';
import type { Cell, Row } from '../table.ts';
import { abbreviatedValue, isAbbreviated, isPlainlyAbbreviated } from './abbreviated.ts';
import { plainValue, valueOf } from './number-text.ts';

const MARKER =
  /^(|\.|[-–—−]+|n[./]?a\.?|nan|nat|nd|null|none|nil|missing|<na>|\\n|#n\/?a\b.*|#[\p{L}/0_]+[!?]|#nv|err:\d+)$/iu;

/** Blank, a usual marker such as NA, "." or "#N/A N/A", or a spreadsheet's error value. */
export function isMissing(cell: Cell | undefined): boolean {
  return typeof cell === 'string' ? MARKER.test(cell) : cell == null || Number.isNaN(cell);
}

/** The user's answer, and the choice made for the last file like this one. */
export interface Answers<Choice> {
  given?: Choice;
  remembered?: Choice;
}

/** A Table will do. */
interface NumberSource {
  file: string;
  sample?: readonly Row[];
  separator?: string;
}

export interface NumberFormat {
  /** Undefined while no cell has had a mark, as in a workbook or a column of whole numbers. */
  readonly decimalMark: DecimalMark | undefined;
  /** Those of the columns whose numbers carry a percent sign. `read` gives 1.5 for "1.5%". */
  readonly percentColumns: ReadonlySet<number>;
  /** The cell at a column index. NaN if it is missing, an InputError with its place if it is no number. */
  read(row: Row, column: number): number;
}

/** A number under either decimal mark. YYYYMMDD dates are numbers too, so test for stamps first. */
export function looksLikeNumber(cell: Cell | undefined): boolean {
  if (typeof cell !== 'string') return Number.isFinite(cell);
  return (
    !Number.isNaN(valueOf(cell, 'point')) ||
    !Number.isNaN(valueOf(cell, 'comma')) ||
    isPlainlyAbbreviated(cell)
  );
}

/** Among prices, a lone 51.3B is a slip of the hand and no billions. */
function holdsCounts(rows: readonly Row[], column: number): boolean {
  const cells = rows.map((row) => row.cells[column]).filter((cell) => !isMissing(cell));
  const others = cells.filter((cell) => !isAbbreviated(`${cell}`));
  return cells.length - others.length > 1 || others.every((cell) => /^\d+([,.' ]\d{3})*$/.test(`${cell}`));
}

/** Most of the cells that are not missing are numbers, so that one damaged cell is reported, not skipped. */
export function isNumberColumn(rows: readonly Row[], column: number): boolean {
  let balance = 0;
  for (const { cells } of rows) {
    if (looksLikeNumber(cells[column])) balance++;
    else if (!isMissing(cells[column])) balance--;
  }
  return balance > 0;
}

/** Counts the cells that only a decimal point explains, only a decimal comma, or either with different values. */
function weighMarks(rows: readonly Row[], columns?: readonly number[]) {
  const votes = { point: 0, comma: 0, either: 0, eitherHasComma: false };
  for (const { cells } of rows) {
    for (const cell of columns ? columns.map((column) => cells[column]) : cells) {
      if (typeof cell !== 'string' || !/[.,．，]/.test(cell)) continue;
      const isPoint = !Number.isNaN(valueOf(cell, 'point'));
      const isComma = !Number.isNaN(valueOf(cell, 'comma'));
      if (isPoint && isComma) {
        votes.either++;
        votes.eitherHasComma ||= cell.includes(',');
      } else if (isPoint) votes.point++;
      else if (isComma) votes.comma++;
    }
    // Beyond this, a cell in the other notation is a fault, which reading it reports.
    if (Math.abs(votes.point - votes.comma) > 500) break;
  }
  return votes;
}

function decideMark(
  source: NumberSource,
  rows: readonly Row[],
  columns: readonly number[],
  { given, remembered }: Answers<DecimalMark>,
): DecimalMark | undefined {
  let votes = weighMarks(rows, columns);
  if (!votes.point && !votes.comma) {
    if (!votes.either) return undefined;
    if (given) return given;
    const { point, comma } = weighMarks(source.sample ?? rows);
    votes = { ...votes, point, comma };
  }
  if (!votes.point && !votes.comma) {
    return source.separator === ',' && !votes.eitherHasComma ? 'point' : remembered;
  }
  const evident = votes.comma > votes.point ? 'comma' : 'point';
  // One answer covers all the files of an import, so it yields to a file that plainly differs, but not to a typo.
  return given && (votes[given] > 0 || votes[evident] * 20 < votes.either) ? given : evident;
}

/**
 * Decides one number format from the cells of `columns` (indexes into `cells`) in `rows`: the whole body, or
 * the sample of a streamed one. Where they leave the decimal mark open, the first cell read that shows it
 * settles it, and a cell such as 1,234 asks for `--decimal-mark`.
 */
export function numberFormat(
  source: NumberSource,
  rows: readonly Row[],
  columns: readonly number[],
  answers: Answers<DecimalMark> = {},
): NumberFormat {
  let mark = decideMark(source, rows, columns, answers);
  let markCode = mark ? (mark === 'point' ? 46 : 44) : -1;
  const fault = (row: Row, column: number, message: string) =>
    faultAt(
      { file: source.file, row: row.number, column: column + 1 },
      `${quote(String(row.cells[column]))} ${message}`,
    );

  const counts = new Map<number, boolean>();
  function valueIn(column: number, text: string, decimalMark: DecimalMark): number {
    const value = valueOf(text, decimalMark);
    if (!Number.isNaN(value) || !isAbbreviated(text)) return value;
    if (!counts.has(column)) counts.set(column, holdsCounts(rows, column));
    if (!counts.get(column)) return NaN;
    // Some sites write 61.50M beside prices with a decimal comma.
    return (
      abbreviatedValue(text, decimalMark) ||
      abbreviatedValue(text, decimalMark === 'point' ? 'comma' : 'point')
    );
  }

  function readSlowly(text: string, row: Row, column: number): number {
    if (isMissing(text)) return NaN;
    if (!mark) {
      mark = decideMark(source, [row], [column], answers);
      if (mark) markCode = mark === 'point' ? 46 : 44;
    }
    const value = valueIn(column, text, mark ?? 'point');
    if (mark && !Number.isNaN(value)) return value;
    const rival = valueIn(column, text, mark === 'comma' ? 'point' : 'comma');
    if (value === rival) return value;
    if (Number.isNaN(rival))
      throw fault(row, column, 'is not a number. Correct it, or leave the cell empty.');
    if (mark) throw fault(row, column, `does not fit the file's decimal ${mark}. Write all numbers one way.`);
    throw fault(
      row,
      column,
      `could be ${value} (decimal point) or ${rival} (decimal comma). Give --decimal-mark point or comma.`,
    );
  }

  const hasPercent = (cell: Cell) => typeof cell === 'string' && cell.includes('%') && looksLikeNumber(cell);
  return {
    get decimalMark() {
      return mark;
    },
    percentColumns: new Set(columns.filter((column) => rows.some((row) => hasPercent(row.cells[column])))),
    read(row, column) {
      const cell = row.cells[column];
      if (typeof cell === 'string') {
        const value = plainValue(cell, markCode);
        return Number.isNaN(value) ? readSlowly(cell, row, column) : value;
      }
      if (cell === Infinity || cell === -Infinity) throw fault(row, column, 'is not finite. Correct it.');
      return cell ?? NaN;
    },
  };
}
