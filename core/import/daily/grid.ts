import { isMissing, isNumberColumn, looksLikeNumber } from '../cells/numbers.ts';
import { looksLikeTime, stampColumnForm } from '../cells/stamp-forms.ts';
import { faultAt } from '../../file-errors.ts';
import { MAX_CELLS } from '../limits.ts';
import { packRows } from '../packed-rows.ts';
import type { Cell, Row, Table } from '../table.ts';
import { hasRole } from './vocabulary.ts';

/** A table this short is not worth packing. */
const PLAIN_ROWS = 20_000;

export interface Column {
  index: number;
  /** One for each header row, top first. */
  labels: string[];
  /** The labels together, or else the column's number. */
  name: string;
  type: 'date' | 'number' | 'text' | 'empty';
}

/** A table's whole body, and what sort of cells each column has. */
export interface Grid {
  rows: Row[];
  columns: Column[];
}

export function textOf(cell: Cell | undefined): string {
  return String(cell ?? '')
    .normalize()
    .replace(/\s+/g, ' ')
    .trim();
}

export function columnHas(column: Column, role: Parameters<typeof hasRole>[1]): boolean {
  return column.labels.some((label) => label && hasRole(label, role));
}

function typeOf(rows: Row[], column: Omit<Column, 'type'>, isFirst: boolean): Column['type'] {
  const { index, labels } = column;
  const filled: Row[] = [];
  for (const row of rows) if (!isMissing(row.cells[index]) && filled.push(row) === 200) break;
  if (!filled.length) return 'empty';
  const form = stampColumnForm(filled, index);
  const labelled = labels.some((label) => hasRole(label, 'date'));
  const unnamed = !labels.at(-1);
  // Numbers can pass for dates by chance, so they need the header's support, or the first place.
  if (form === 'written' || (form && (labelled || (isFirst && (unnamed || form === 'compact')))))
    return 'date';
  if (form && unnamed && labels.length && filled.length > 20 && countsDays(filled, index)) return 'date';
  // What is headed as dates but is none gets its fault reported by the reader of dates.
  if (
    labelled &&
    isFirst &&
    !looksLikeTime(filled[0].cells[index]) &&
    !looksLikeNumber(filled[0].cells[index])
  )
    return 'date';
  return isNumberColumn(filled, index) ? 'number' : 'text';
}

function countsDays(rows: Row[], index: number): boolean {
  const steps = rows
    .slice(1)
    .map(({ cells }, k) => Math.abs(Number(cells[index]) - Number(rows[k].cells[index])));
  return steps.filter((step) => step === 1).length > steps.length / 2;
}

/** Dates kept as three columns become one, at the end of each row. */
function joinDateParts({ rows, columns }: Grid): Grid {
  const parts = [/^(year|yyyy)$/i, /^(month|mm)$/i, /^(day|dd)$/i].flatMap(
    (part) => columns.find(({ name }) => part.test(name)) ?? [],
  );
  if (parts.length < 3) return { rows, columns };
  const rest = columns.filter((column) => !parts.includes(column));
  if (rest.some(({ type }) => type === 'date')) return { rows, columns: rest };
  const labels = parts[0].labels.map(() => 'Date');
  return {
    rows: rows.map(({ number, cells }) => ({
      number,
      cells: [...cells, parts.map(({ index }) => cells[index]).join('-')],
    })),
    columns: [{ index: columns.length, labels, name: 'Date', type: 'date' }, ...rest],
  };
}

export async function loadGrid(table: Table, progress: (done: number) => void): Promise<Grid> {
  const rows: Row[] = [];
  for await (const batch of table.batches(progress)) {
    for (const row of rows.length < PLAIN_ROWS ? batch : packRows(batch)) rows.push(row);
    if (rows.length * (rows[0]?.cells.length ?? 0) > MAX_CELLS) {
      throw faultAt(
        { file: table.file },
        `this daily table has over ${MAX_CELLS.toLocaleString('en')} cells. Keep the assets and columns that you need.`,
      );
    }
  }
  if (!rows.length) throw faultAt({ file: table.file }, 'no days follow the header. Export the file again.');
  const columns: Column[] = [];
  let isFirst = true;
  rows[0].cells.forEach((_, index) => {
    // Beside other header rows, a formula left as text names nothing. Alone, it is all the name there is.
    const nameless = table.header.length > 1 ? /^(=.*|Unnamed: \d+.*)$/ : /^Unnamed: \d+.*$/;
    const labels = table.header.map(({ cells }) => textOf(cells[index]).replace(nameless, ''));
    const name = [...new Set(labels.filter(Boolean))].join(' ') || String(index + 1);
    const type = typeOf(rows, { index, labels, name }, isFirst);
    columns.push({ index, labels, name, type });
    if (type === 'date' || (type === 'number' && !isCounter(rows, columns[index]))) isFirst = false;
  });
  return joinDateParts({ rows, columns });
}

/** The row numbers that data-frame libraries write. */
export function isCounter(rows: Row[], column: Column): boolean {
  if (column.type !== 'number' || !column.labels.every((label) => hasRole(label, 'counter'))) return false;
  const counts = rows.map(({ cells }) => Number(cells[column.index]));
  if (!counts.every(Number.isInteger)) return false;
  const steps = counts.slice(1).map((count, k) => Math.abs(count - counts[k]));
  return steps.every((step) => step === 1) && (column.index === 0 || steps.length > 2);
}
