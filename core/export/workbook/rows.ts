import type { CellObject, Row } from 'write-excel-file/node';
import { alert, banded, heading, right, text } from './cells.ts';
import type { Column, Sheet } from './sheet.ts';

export const NOTE_WIDTH = 90;
const DEFAULT_WIDTH = 9;
const LINE_POINTS = 13;
const TALLEST_ROW_POINTS = 409;

export const widthsOf = (columns: Column[]) => columns.map(([, width]) => width);

/** Roughly, in digits: capitals are wider, and East Asian characters twice as wide. */
function breadth(value: string): number {
  const count = (pattern: RegExp) => value.match(pattern)?.length ?? 0;
  return value.length + 0.3 * count(/\p{Lu}/gu) + count(/[\u2E80-\uFFDC]/g);
}

/** The width that shows the longest of these whole, within reason. */
export function widthFor(values: string[], least: number, most = 44): number {
  return Math.min(most, Math.ceil(Math.max(least, ...values.map((value) => breadth(value) + 2))));
}

function linesOf(value: string, width: number): number {
  let lines = 1;
  let used = 0;
  for (const word of value.split(' ').map(breadth)) {
    if (used && used + word > width) [lines, used] = [lines + 1, 0];
    const overflow = Math.max(0, Math.ceil(word / width) - 1);
    lines += overflow;
    used += word - overflow * width + 0.5;
  }
  return lines;
}

/** Text that wraps. The height is set, since a spreadsheet does not fit a row to merged cells. */
export function wrapped(value: string, width: number): CellObject {
  const height = Math.min(TALLEST_ROW_POINTS, LINE_POINTS * linesOf(value, width - 1) + 2);
  return { ...text(value), wrap: true, height };
}

function headerCell([title, width, unit]: Column): CellObject {
  const cell = heading(wrapped(title, width));
  return unit
    ? { ...cell, value: `${String(cell.value)}\n(${unit})`, height: (cell.height ?? 0) + LINE_POINTS }
    : cell;
}

/** The first heading stands over names, and the rest over numbers. */
export function headerRow([first, ...rest]: Column[]): CellObject[] {
  return [headerCell(first), ...rest.map(headerCell).map(right)];
}

/** Shades every other row, to lead the eye across a wide table on paper. */
export function bandedRows(rows: CellObject[][]): CellObject[][] {
  return rows.map((row, i) => (i % 2 ? row.map(banded) : row));
}

/** A paragraph in column A, merged across enough columns to read well. */
export function noteRow(note: string, widths: number[], style: (cell: CellObject) => CellObject): Row {
  let [span, width] = [0, 0];
  while (width < (span < widths.length ? NOTE_WIDTH : NOTE_WIDTH / 2))
    width += widths[span++] ?? DEFAULT_WIDTH;
  return [{ ...style(wrapped(note, width)), columnSpan: span }, ...Array<null>(span - 1).fill(null)];
}

/** They go last on a sheet, after an empty row, so that their number moves no other cell. */
export function warningRows(warnings: string[], widths: number[]): Row[] {
  return warnings.length ? [[], ...warnings.map((warning) => noteRow(warning, widths, alert))] : [];
}

/** The sheet that says what made a workbook, as labels beside their values. */
export function itemSheet(labelWidth: number, items: Row[]): Sheet {
  const rows = [[text('Item'), text('Value')].map(heading), ...items];
  return { name: 'About', widths: [labelWidth, NOTE_WIDTH], frozen: { rows: 1, columns: 0 }, rows };
}
