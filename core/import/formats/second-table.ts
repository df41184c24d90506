import { looksLikeNumber } from '../cells/numbers.ts';
import { looksLikeDate } from '../cells/stamp-forms.ts';
import type { Row } from '../table.ts';
import { filledCount, isComment, isValue, isWords, type Shape, textOf } from './row-kinds.ts';

/** More dated rows than the details above a header ever have. */
const BODY_ROWS = 5;

/** How many rows come before the first text below a dated body. A second table must not shape the first. */
export function firstTableLength(rows: readonly Row[]): number {
  const above = new Set<string>();
  let dated = 0;
  for (const [k, row] of rows.slice(0, 300).entries()) {
    const { cells } = row;
    if (isComment(row)) continue;
    if (dated < BODY_ROWS) {
      const isDated =
        cells.slice(0, 3).some(looksLikeDate) &&
        cells.some((cell) => looksLikeNumber(cell) && !looksLikeDate(cell));
      dated = isDated ? dated + 1 : 0;
      if (!isDated) above.add(textOf(row));
    } else if (!cells.some(isValue) && !above.has(textOf(row))) return k;
  }
  return rows.length;
}

/** Whether a row names its columns, where the body has numbers. */
export function namesColumns(row: Row, { numbers }: Shape): boolean {
  return (
    filledCount(row) > 1 && !row.cells.some(isValue) && numbers.some((column) => isWords(row.cells[column]))
  );
}

export interface Interruption {
  /** The body's first rows, and its last before the interruption. */
  start: readonly Row[];
  last: Row;
  /** The rows that are not data, and the row of data that follows them. */
  between: readonly Row[];
  next: Row;
}

/** No column tells assets apart, so a day that comes again belongs to another table. */
function hasOneRowADay(start: readonly Row[], { stamps, numbers }: Shape): boolean {
  const varies = (column: number) => start.some(({ cells }) => cells[column] !== start[0].cells[column]);
  return start[0].cells.every(
    (cell, column) =>
      cell === null || ((stamps.includes(column) || numbers.includes(column)) && varies(column)),
  );
}

/** Whether the rows after an interruption are another table, rather than the rest of this one. */
export function startsSecondTable(
  { start, last, between, next }: Interruption,
  shape: Shape,
  header: readonly Row[],
): boolean {
  const isRepeated = (row: Row) => header.some((each) => textOf(each) === textOf(row));
  const others = between.filter((row) => !isRepeated(row));
  const isApart = between[0].number > last.number + 1;
  const names = others.find(
    (row) => filledCount(row) > 1 || shape.numbers.some((column) => isWords(row.cells[column])),
  );
  const hasOwnHeader =
    names !== undefined &&
    (isApart || between.length > 1 || header.some(({ cells }) => cells[0] === names.cells[0]));
  // Positions under the same header are more of the same holdings, which must not be left out.
  if (!shape.stamps.length) return hasOwnHeader && others.length === between.length;
  const startsAgain = next.cells[shape.stamps[0]] === start[0].cells[shape.stamps[0]];
  // Files joined end to end repeat their header.
  if (!others.length) return isApart && startsAgain && hasOneRowADay(start, shape);
  return hasOwnHeader || startsAgain || others.length < between.length;
}
