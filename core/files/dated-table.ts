import type { Row } from './csv.ts';
import { looksLikeDate, readDates } from './dates.ts';
import { faultAt, quote } from './file-errors.ts';
import type { DateOrder } from './import-options.ts';

/** Named columns of numbers, one row a day, oldest first. */
export interface DatedTable {
  file: string;
  headerRow: number;
  names: string[];
  dates: string[];
  /** Per date: its row in the file. */
  rows: number[];
  /** Per name, NaN where missing. */
  columns: Float64Array[];
  dateOrder: DateOrder;
}

const MISSING = /^(|na|n\/a|#n\/a|nan|null)$/i;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function toNumber(cell: string, decimalComma: boolean): number {
  const text = (decimalComma ? cell.replace(',', '.') : cell).replace('\u2212', '-');
  return NUMBER.test(text) ? Number(text) : NaN;
}

/** Above the first date: the row that starts with "date", or else the first with names. The rest is a title. */
function findHeader(file: string, rows: Row[]): number {
  if (!rows.length) throw faultAt({ file }, 'the file is empty. Export it again.');
  const first = rows.findIndex(({ cells }) => looksLikeDate(cells[0]) && cells.length > 1);
  const above = first < 0 ? rows : rows.slice(0, first);
  // Whole numbers are names too, as Tokyo's tickers are.
  const isName = (cell: string) => /^\d+$/.test(cell) || (cell !== '' && Number.isNaN(toNumber(cell, true)));
  const hasNames = ({ cells }: Row) => cells.slice(1).some(isName);
  const labelled = above.map((row) => /^dates?$/i.test(row.cells[0]) && hasNames(row)).lastIndexOf(true);
  const header = labelled >= 0 ? labelled : above.findIndex(hasNames);
  if (header >= 0) return header;
  throw faultAt(
    { file, row: rows[0].number },
    'there is no header. Start with a row such as "date,IBM,JPM", with commas between the columns.',
  );
}

function readNames(file: string, header: Row): string[] {
  const names = header.cells.slice(1).map((name) => name.normalize().replace(/\s+/g, ' '));
  while (names.at(-1) === '') names.pop();
  const seen = new Set<string>();
  names.forEach((name, k) => {
    const place = { file, row: header.number, column: k + 2 };
    if (!name) throw faultAt(place, 'this column has no name. Name it or remove it.');
    if (seen.has(name)) throw faultAt(place, `${quote(name)} heads two columns. Remove or rename one.`);
    seen.add(name);
  });
  return names;
}

function readColumns(file: string, names: string[], rows: Row[]): Float64Array[] {
  const uses = (mark: string) =>
    rows.some(({ cells }) => cells.some((cell, k) => k > 0 && cell.includes(mark)));
  const decimalComma = !uses('.');
  const columns = names.map(() => new Float64Array(rows.length));
  rows.forEach(({ number: row, cells }, t) => {
    if (cells.length <= names.length || cells.slice(names.length + 1).some(Boolean)) {
      throw faultAt(
        { file, row },
        `the row has ${cells.length} cells but the header has ${names.length + 1}. ` +
          'Give it one cell for each column, blank where a value is missing.',
      );
    }
    names.forEach((column, k) => {
      const cell = cells[k + 1];
      const value = toNumber(cell, decimalComma);
      if (!Number.isFinite(value) && !MISSING.test(cell)) {
        throw faultAt(
          { file, row, column },
          `${quote(cell)} is not a number. Write a plain number such as -1.25, or leave the cell blank if it is missing.`,
        );
      }
      columns[k][t] = value;
    });
  });
  return columns;
}

export function toDatedTable(file: string, allRows: Row[], dateOrder?: DateOrder): DatedTable {
  const header = findHeader(file, allRows);
  const headerRow = allRows[header].number;
  const names = readNames(file, allRows[header]);
  const rows = allRows.slice(header + 1);
  if (!rows.length)
    throw faultAt({ file, row: headerRow }, 'no days follow the header. Export the file again.');

  const { dates, order } = readDates(file, rows, dateOrder);
  const byDate = new Map<string, Row>();
  dates.forEach((date, k) => {
    const earlier = byDate.get(date);
    if (earlier) {
      throw faultAt(
        { file, row: rows[k].number, column: 1 },
        `duplicate date ${date}, which is in row ${earlier.number} too. Keep one row for each day.`,
      );
    }
    byDate.set(date, rows[k]);
  });
  const days = [...byDate].sort(([a], [b]) => (a < b ? -1 : 1));
  const sorted = days.map(([, row]) => row);
  return {
    file,
    headerRow,
    names,
    dates: days.map(([date]) => date),
    rows: sorted.map((row) => row.number),
    columns: readColumns(file, names, sorted),
    dateOrder: order,
  };
}
