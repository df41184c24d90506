import { indicesTo } from '../../numerics/lists.ts';
import { isMissing, isNumberColumn, looksLikeNumber } from '../cells/numbers.ts';
import { looksLikeTime, stampColumnForm } from '../cells/stamp-forms.ts';
import { faultAt } from '../../file-errors.ts';
import { MAX_DAILY_CELLS } from '../limits.ts';
import type { Cell, Row, Table } from '../table.ts';
import { CellColumn } from './cell-column.ts';
import { hasRole } from './vocabulary.ts';

export interface Column {
  index: number;
  /** One for each header row, top first. */
  labels: string[];
  /** The labels together, or else the column's number. */
  name: string;
  type: 'date' | 'number' | 'text' | 'empty';
  cells: CellColumn;
}

/** A table's body by columns, and what sort of cells each has. */
export interface Grid {
  /** Each row's number in the file. */
  rows: number[];
  columns: Column[];
}

/** A name for each row, as its place among the different names. */
export interface Names {
  names: string[];
  codes: Uint32Array;
}

export function textOf(cell: Cell | undefined): string {
  return String(cell ?? '')
    .normalize()
    .replace(/\s+/g, ' ')
    .trim();
}

export function columnHas(column: Pick<Column, 'labels'>, role: Parameters<typeof hasRole>[1]): boolean {
  return column.labels.some((label) => label && hasRole(label, role));
}

/** `names` has one for each code, and those that are equal become one. */
export function recoded(codes: Uint32Array, names: string[], distinct = [...new Set(names)]): Names {
  const places = new Map(distinct.map((name, code) => [name, code]));
  const fresh = names.map((name) => places.get(name) ?? 0);
  return {
    names: distinct,
    codes: fresh.every((code, k) => code === k) ? codes : codes.map((code) => fresh[code]),
  };
}

export function namesIn({ cells }: Column): Names {
  const distinct = cells.distinct();
  return recoded(
    distinct.codes,
    distinct.cells.map((cell) => String(cell ?? '').normalize()),
  );
}

/** Some rows as the table gave them, with the cells of `columns` alone. */
export function rowsOf(grid: Grid, picks = indicesTo(grid.rows.length), columns = grid.columns): Row[] {
  return picks.map((k) => {
    const cells: Cell[] = [];
    for (const column of columns) cells[column.index] = column.cells.at(k);
    return { number: grid.rows[k], cells };
  });
}

function typeOf({ labels, cells }: Omit<Column, 'type'>, isFirst: boolean): Column['type'] {
  const labelled = columnHas({ labels }, 'date');
  const unnamed = !labels.at(-1);
  const isPlain = !labelled && !unnamed && !isFirst && cells.texts.every(isMissing);
  const filled: Row[] = [];
  for (let k = 0; k < cells.length && filled.length < (isPlain ? 1 : 200); k++) {
    const cell = cells.at(k);
    if (!isMissing(cell)) filled.push({ number: k, cells: [cell] });
  }
  if (!filled.length) return 'empty';
  const form = stampColumnForm(filled, 0);
  // Numbers can pass for dates by chance, so they need the header's support, or the first place.
  if (form === 'written' || (form && (labelled || (isFirst && (unnamed || form === 'compact')))))
    return 'date';
  if (form && unnamed && labels.length && filled.length > 20 && countsDays(filled)) return 'date';
  // What is headed as dates but is none gets its fault reported by the reader of dates.
  const [first] = filled[0].cells;
  if (labelled && isFirst && !looksLikeTime(first) && !looksLikeNumber(first)) return 'date';
  return isNumberColumn(filled, 0) ? 'number' : 'text';
}

function countsDays(rows: Row[]): boolean {
  const steps = rows.slice(1).map(({ cells }, k) => Math.abs(Number(cells[0]) - Number(rows[k].cells[0])));
  return steps.filter((step) => step === 1).length > steps.length / 2;
}

/** Dates kept as three columns become one. */
function joinDateParts({ rows, columns }: Grid): Grid {
  const parts = [/^(year|yyyy)$/i, /^(month|mm)$/i, /^(day|dd)$/i].flatMap(
    (part) => columns.find(({ name }) => part.test(name)) ?? [],
  );
  if (parts.length < 3) return { rows, columns };
  const rest = columns.filter((column) => !parts.includes(column));
  if (rest.some(({ type }) => type === 'date')) return { rows, columns: rest };
  const labels = parts[0].labels.map(() => 'Date');
  const cells = new CellColumn();
  rows.forEach((_, k) => cells.push(parts.map((part) => part.cells.at(k)).join('-')));
  return { rows, columns: [{ index: columns.length, labels, name: 'Date', type: 'date', cells }, ...rest] };
}

function gridOf({ header }: Table, rows: number[], body: CellColumn[]): Grid {
  // Beside other header rows, a formula left as text names nothing. Alone, it is all the name there is.
  const nameless = header.length > 1 ? /^(=.*|Unnamed: \d+.*)$/ : /^Unnamed: \d+.*$/;
  let isFirst = true;
  const columns = body.map((cells, index) => {
    const labels = header.map((row) => textOf(row.cells[index]).replace(nameless, ''));
    const name = [...new Set(labels.filter(Boolean))].join(' ') || String(index + 1);
    const column = { index, labels, name, cells, type: typeOf({ index, labels, name, cells }, isFirst) };
    if (isFirst && (column.type === 'date' || (column.type === 'number' && !isCounter(column))))
      isFirst = false;
    return column;
  });
  return joinDateParts({ rows, columns });
}

/** `watch` sees each batch, and may ask for the grid so far, in order to refuse the table before its end. */
export async function loadGrid(
  table: Table,
  progress: (done: number) => void,
  watch: (batch: Row[], soFar: () => Grid) => void,
): Promise<Grid> {
  const rows: number[] = [];
  let body: CellColumn[] | undefined;
  for await (const batch of table.batches(progress)) {
    if (!batch.length) continue;
    const columns = (body ??= Array.from(batch[0].cells, () => new CellColumn()));
    for (const { number, cells } of batch) {
      rows.push(number);
      for (let index = 0; index < columns.length; index++) columns[index].push(cells[index]);
    }
    if (rows.length * columns.length > MAX_DAILY_CELLS) {
      throw faultAt(
        { file: table.file },
        `this daily table has over ${MAX_DAILY_CELLS.toLocaleString('en')} cells. Keep the assets and columns that you need.`,
      );
    }
    watch(batch, () => gridOf(table, rows, columns));
  }
  if (!body) throw faultAt({ file: table.file }, 'no days follow the header. Export the file again.');
  return gridOf(table, rows, body);
}

/** The row numbers that data-frame libraries write. */
export function isCounter({ type, labels, index, cells }: Column): boolean {
  if (type !== 'number' || !labels.every((label) => hasRole(label, 'counter'))) return false;
  let [ones, rises, falls, last] = [0, 0, 0, NaN];
  for (let k = 0; k < cells.length; k++) {
    const count = cells.plainAt(k, 'point');
    if (!Number.isInteger(count)) return false;
    if (Math.abs(count - last) === 1) ones++;
    if (count > last) rises++;
    if (count < last) falls++;
    last = count;
  }
  const steps = cells.length - 1;
  if (ones === steps && (index === 0 || steps > 2)) return true;
  // A filter leaves gaps in the count, and joining tables starts it again. Without a header, these could be prices.
  if (!labels.length) return false;
  if (labels.some((label) => /^_*(index|level)[_ ]?(level_)?\d+_*$/i.test(label))) return true;
  const isOrdered = Math.max(rises, falls) >= 0.9 * steps;
  return isOrdered && (labels.some(Boolean) ? steps > 10 : index !== 1 || steps > 10);
}
