import { count } from '../../format.ts';
import { faultAt, quote } from '../../file-errors.ts';
import type { Row } from '../table.ts';
import { filledCount, isBlank, isComment, resemblesData, type Shape } from './row-kinds.ts';

export interface BodyRules {
  file: string;
  shape: Shape;
  header: readonly Row[];
  firstRow: number;
  width: number;
  /** A shorter row has lost cells. */
  minWidth: number;
  /** The number of a row that adds up the others. */
  totalRow?: number;
}

const textOf = ({ cells }: Row) => cells.filter((cell) => cell !== null).join(' ');

/**
 * Makes a filter that is fed a table's rows in order and keeps those of the body, all of one width. Text is a
 * footer only if no data follows it.
 */
export function bodyFilter(rules: BodyRules): (rows: Row[]) => Row[] {
  const { file, shape, firstRow, width, minWidth } = rules;
  const headers = new Set(rules.header.map(textOf));
  const stamp = shape.stamps[0] ?? 0;
  const value = shape.numbers[0] ?? width - 1;
  let footer: Row | undefined;

  function isPlainlyData({ cells }: Row): boolean {
    const cell = cells[stamp];
    if (cells.length !== width || cells[value] === null || cell === null || !shape.stamps.length)
      return false;
    return typeof cell === 'number' || (cell.charCodeAt(0) <= 57 && cell.charCodeAt(0) >= 48);
  }

  function admit(row: Row): boolean {
    if (row.number === rules.totalRow || isBlank(row)) return false;
    // Files joined end to end repeat their header.
    if (headers.has(textOf(row))) return false;
    if (!resemblesData(row, shape)) {
      if (isComment(row)) return false;
      // Without dates, a name alone right below the others may be a position or an asset that lacks its value.
      const isName =
        !shape.stamps.length && !footer && filledCount(row) === 1 && /^\S{1,12}$/.test(textOf(row));
      if (!isName) {
        footer ??= row;
        return false;
      }
    }
    const { cells, number } = row;
    const place = { file, row: number };
    if (cells.length < minWidth) {
      const cure = 'It may have been cut short. Complete it, or remove it.';
      throw faultAt(
        place,
        `the row has ${count(cells.length, 'cell')} where the others have ${minWidth}. ${cure}`,
      );
    }
    const extra = cells.findIndex((cell, column) => column >= width && cell !== null);
    if (extra >= 0) {
      const cure = 'Give its column a name, or put quotation marks around a value that holds the separator.';
      throw faultAt(
        { ...place, column: extra + 1 },
        `${quote(`${cells[extra]}`)} lies beyond the last column. ${cure}`,
      );
    }
    while (cells.length < width) cells.push(null);
    cells.length = width;
    return true;
  }

  return (rows) =>
    rows.filter((row) => {
      if (row.number < firstRow || !(isPlainlyData(row) || admit(row))) return false;
      if (!footer) return true;
      const cure = 'Remove the row or, if a second table starts here, give that a file or sheet of its own.';
      throw faultAt({ file, row: footer.number }, `${quote(textOf(footer))} interrupts the data. ${cure}`);
    });
}
