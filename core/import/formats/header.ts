import { isMissing, looksLikeNumber } from '../cells/numbers.ts';
import { looksLikeDate, stampForm } from '../cells/stamp-forms.ts';
import type { Row } from '../table.ts';
import {
  commonest,
  filledCount,
  isComment,
  isWords,
  resemblesData,
  resemblesStamp,
  type Shape,
} from './row-kinds.ts';

const KEY_NAME =
  /^(assets?|tickers?|symbols?|names?|security|instrument|stock|isin|ric|code|id|groups?|sectors?|industry|country|region|class|category|date|time|timestamp|datetime)([ _]\w+)?$/i;

/** Indexes into the rows: titles come before `top`, the header from there, and the body from `body`. */
export interface Bounds {
  top: number;
  body: number;
}

const follows = (row: Row, above: Row) => row.number === above.number + 1;

/** Numbered columns and numeric tickers make a header of whole numbers. */
function isNumberedHeader(row: Row, { stamps, numbers }: Shape, isFirst: boolean): boolean {
  if (stamps.some((column) => resemblesStamp(row.cells[column]))) return false;
  const cells = numbers.map((column) => row.cells[column]);
  if (cells.some(isWords) && cells.filter(isWords).length * 2 >= cells.filter(looksLikeNumber).length)
    return true;
  const isLabelled = isWords(row.cells[stamps[0]]);
  return (isFirst && isLabelled) || cells.filter(looksLikeNumber).every((cell) => /^\d+$/.test(`${cell}`));
}

function datedBodyStart(rows: readonly Row[], shape: Shape): number {
  const isSound = ({ cells }: Row) =>
    shape.stamps.some((column) => stampForm(cells[column])) &&
    (!shape.numbers.length || shape.numbers.some((column) => looksLikeNumber(cells[column])));
  let body = Math.max(0, rows.findIndex(isSound));
  // Damaged or empty first rows belong to the body too, where they are reported.
  for (; body > 0; body--) {
    const row = rows[body - 1];
    if (isComment(row) || !resemblesData(row, shape) || isNumberedHeader(row, shape, body === 1)) break;
  }
  return body;
}

function datedBounds(rows: readonly Row[], shape: Shape, width: number): Bounds {
  const body = datedBodyStart(rows, shape);
  const left = Math.max(
    0,
    rows[body].cells.findIndex((cell) => cell !== null),
  );
  const first = Math.min(left, shape.stamps[0]);
  let top = body;
  for (let k = body - 1; k >= 0 && body - k <= 8; k--) {
    const row = rows[k];
    const hasHeader = top < body;
    const last = row.cells.findLastIndex((cell) => cell !== null);
    if (isComment(row)) {
      // Some programs write the header itself as a comment.
      if (!hasHeader && filledCount(row) === width && width > 1) top = k;
      if (top < body) break;
    } else if (last <= first) {
      // A lone "Date" may stand below the names, but above them a lone cell is a title.
      if (hasHeader || k < body - 1) break;
    } else {
      const isKeyAndValue = row.cells[first] !== null && last === first + 1 && width > first + 2;
      const isApart = !follows(rows[k + 1], row) && filledCount(row) < 3;
      if (hasHeader && (isKeyAndValue || isApart || row.cells.length < width - 1)) break;
      if (
        hasHeader &&
        last >= width &&
        filledCount(rows[top]) <= width &&
        row.cells.length !== rows[top].cells.length
      )
        break;
      top = k;
    }
  }
  return { top, body };
}

/** Holdings and groups: one row of names, perhaps with a row of units below. */
function undatedBounds(rows: readonly Row[], shape: Shape): Bounds {
  const start = rows.slice(0, 60);
  const usual = commonest(start.map(filledCount).filter((count) => count > 1));
  const hasKey = ({ cells }: Row) => cells.some((cell) => KEY_NAME.test(`${cell}`.replace(/^# ?/, '')));
  const isFull = (row: Row) => filledCount(row) >= Math.max(2, usual - 1);
  const couldName = (row: Row) =>
    isFull(row) &&
    !row.cells.some(looksLikeDate) &&
    (shape.numbers.length
      ? !shape.numbers.some((column) => looksLikeNumber(row.cells[column])) &&
        shape.numbers.some((column) => isWords(row.cells[column]))
      : hasKey(row));
  const hasNumber = (row: Row) => shape.numbers.some((column) => looksLikeNumber(row.cells[column]));

  let top = -1;
  for (const [k, row] of start.entries()) {
    // Past a row of numbers, only a blank row can make the next a header rather than a damaged row.
    const isFresh =
      !start.slice(0, k).some((above) => isFull(above) && hasNumber(above)) || !follows(row, start[k - 1]);
    const isBetter =
      top < 0 || (hasKey(row) && (!hasKey(start[top]) || filledCount(row) > filledCount(start[top])));
    if (couldName(row) && isFresh && isBetter) top = k;
  }
  if (top < 0) {
    top = Math.max(
      0,
      start.findIndex((row) => isFull(row) && !isComment(row)),
    );
    const isNumbered = start[top] && hasKey(start[top]);
    return { top, body: isNumbered ? top + 1 : top };
  }
  const next = rows[top + 1];
  const key = rows[top].cells.findIndex((cell) => cell !== null);
  const isUnits = next && shape.numbers.length && isMissing(next.cells[key]) && !hasNumber(next);
  return { top, body: top + (isUnits ? 2 : 1) };
}

/** Where the header and the body start among a table's first rows, none of them blank. */
export function findBounds(rows: readonly Row[], shape: Shape, width: number): Bounds {
  return shape.stamps.length ? datedBounds(rows, shape, width) : undatedBounds(rows, shape);
}
