import { isMissing, isNumberColumn, looksLikeNumber } from '../cells/numbers.ts';
import { looksLikeDate, stampColumnForm } from '../cells/stamp-forms.ts';
import type { Cell, Row } from '../table.ts';

const SUMMARY =
  /^((grand |sub-?|portfolio |account )?totals?|sum|summe|gesamt|average|avg|mean|median|min(imum)?|max(imum)?|count|rows|records|st(d|\.)? ?dev)\b/i;

/** The indexes of the columns that hold stamps, and of those that hold numbers. */
export interface Shape {
  stamps: number[];
  numbers: number[];
}

export const isValue = (cell: Cell | undefined) => looksLikeNumber(cell) || looksLikeDate(cell);
export const isWords = (cell: Cell | undefined) => !isMissing(cell) && !isValue(cell);
export const filledCount = ({ cells }: Row) => cells.filter((cell) => cell !== null).length;
export const textOf = ({ cells }: Row) => cells.filter((cell) => cell !== null).join(' ');
export const isBlank = ({ cells }: Row) =>
  cells.every((cell) => isMissing(cell) || /^(`{3}\w*|[-=+_ ]{3,})$/.test(`${cell}`));

export function isComment({ cells: [first] }: Row): boolean {
  return typeof first === 'string' && /^(#|\/\/)/.test(first) && !isMissing(first);
}

/** Labelled "Total", "Average" or the like, and without a date. */
export function isSummary({ cells }: Row): boolean {
  return cells.some((cell) => typeof cell === 'string' && SUMMARY.test(cell)) && !cells.some(looksLikeDate);
}

/** The larger wins a tie. 0 if there are none. */
export function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/** Rows that are surely of the body: those with values, less the first few, which may be titles. */
export function typicalRows(rows: readonly Row[]): Row[] {
  const valued = rows.slice(0, 300).filter((row) => !isComment(row) && row.cells.some(isValue));
  const plain = valued.filter((row) => !isSummary(row));
  const chosen = plain.length ? plain : valued;
  return chosen.slice(Math.min(30, Math.floor(chosen.length / 2))).slice(0, 100);
}

export function shapeOf(typical: readonly Row[]): Shape {
  const shape: Shape = { stamps: [], numbers: [] };
  const counts: number[] = [];
  const width = Math.max(0, ...typical.map(({ cells }) => cells.length));
  for (let column = 0; column < width; column++) {
    const form = stampColumnForm(typical, column);
    if (form === 'written' || form === 'compact') shape.stamps.push(column);
    else if (isNumberColumn(typical, column)) shape.numbers.push(column);
    if (form === 'serial' || form === 'epoch') counts.push(column);
  }
  // A serial or epoch count stands in for a date only where there is none.
  if (!shape.stamps.length && counts.length && shape.numbers.length > 1) {
    return { stamps: [counts[0]], numbers: shape.numbers.filter((column) => column !== counts[0]) };
  }
  return shape;
}

/** A stamp, or what is left of a damaged one. A footnote such as "1) Prices in euros" is neither. */
export function resemblesStamp(cell: Cell | undefined): boolean {
  if (typeof cell !== 'string') return cell != null;
  return (
    looksLikeDate(cell) ||
    (/^#?\d|\d[-/.]\d+[-/.]\d/.test(cell) && !/\p{L}{3}.* \p{L}{2}|\p{L}{4}:? /u.test(cell))
  );
}

/** A row split by another separator than the rest is one long cell. */
export function hasOtherSeparator({ cells }: Row): boolean {
  return cells.some((cell) => /\d[\t;,|]-?[\d.]+[\t;,|]-?\d/.test(`${cell}`) && !looksLikeNumber(cell));
}

/** Whether a row would be missed if it were dropped. It need not be sound. */
export function resemblesData(row: Row, { stamps, numbers }: Shape): boolean {
  // A notice in quotation marks is one cell of several lines, whatever numbers it holds.
  if (`${row.cells[0]}`.includes('\n') && filledCount(row) === 1) return false;
  // A title may start with a number, as "5 Factors" does.
  if (filledCount(row) === 1 && /^\d{1,3} [^\d]/.test(textOf(row)) && !row.cells.some(isValue)) return false;
  if (stamps.some((column) => resemblesStamp(row.cells[column]))) return true;
  if (stamps.length && isSummary(row)) return false;
  if (numbers.some((column) => looksLikeNumber(row.cells[column]))) return true;
  if (hasOtherSeparator(row)) return true;
  return !stamps.length && !isComment(row) && filledCount(row) > 1;
}
