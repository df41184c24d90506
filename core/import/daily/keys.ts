import { faultAt } from '../../file-errors.ts';
import { columnHas, type Column, type Grid } from './grid.ts';
import { cellsOf } from './labels.ts';
import type { TableState } from './state.ts';
import { couldBeTicker, fieldOf, isReadable } from './vocabulary.ts';

/** In a long table, what each row is about. */
export interface Keys {
  columns: Column[];
  assets?: string[];
  others?: string[];
  fields?: string[];
}

/** A company keeps its number when its ticker changes, so its last ticker names its whole history. */
function lastTickers(ids: string[], tickers: string[], dates: string[]): string[] {
  const latest = new Map<string, number>();
  ids.forEach((id, k) => {
    if (tickers[k] && dates[k] >= dates[latest.get(id) ?? k]) latest.set(id, k);
  });
  const taken = [...latest.values()].map((k) => tickers[k]);
  const names = new Map(
    [...latest].map(([id, k]) => [
      id,
      taken.indexOf(tickers[k]) === taken.lastIndexOf(tickers[k]) ? tickers[k] : `${tickers[k]} ${id}`,
    ]),
  );
  return ids.map((id) => names.get(id) ?? id);
}

function repeats(...parts: string[][]): boolean {
  return new Set(parts[0].map((_, k) => parts.map((part) => part[k]).join('\n'))).size < parts[0].length;
}

/** The columns that say whose a row is, if there are any. */
export function findKeys(state: TableState, { rows, columns }: Grid, dates: string[]): Keys {
  const usable = columns.filter(({ type }) => type === 'text' || type === 'number');
  const texts = usable.filter(({ type }) => type === 'text');
  const distinct = (column: Column) => [...new Set(cellsOf(rows, column))];
  const fieldColumn = texts.find(
    (column) =>
      !columnHas(column, 'ticker') &&
      distinct(column).some((text) => isReadable(fieldOf(text)) && !couldBeTicker(text)),
  );
  const fields = fieldColumn && cellsOf(rows, fieldColumn);
  const days = fields ? dates.map((date, k) => date + fields[k]) : dates;
  // Under a label such as "Stock", numbers are tickers only if they are whole and come back.
  const isName = (column: Column) =>
    column.type === 'text' ||
    (distinct(column).every((text) => /^\d*$/.test(text)) &&
      (repeats(days) || distinct(column).length === 1));
  const withRole = (role: 'ticker' | 'stableId' | 'otherId') =>
    usable.find(
      (column) => column !== fieldColumn && column.labels.at(-1) && columnHas(column, role) && isName(column),
    );
  const stable = withRole('stableId');
  const unlabelled = texts.filter((column) => column !== fieldColumn);
  const isKnown = (column: Column) => distinct(column).every((text) => state.known.assets.includes(text));
  const first =
    withRole('ticker') ??
    stable ??
    unlabelled.find(isKnown) ??
    (repeats(days)
      ? [withRole('otherId'), ...unlabelled].find((column) => column && distinct(column).length > 1)
      : undefined);
  if (!first) return { columns: fieldColumn ? [fieldColumn] : [], fields };

  const names = cellsOf(rows, first);
  const assets = stable && stable !== first ? lastTickers(cellsOf(rows, stable), names, dates) : names;
  const blank = assets.findIndex((asset, k) => !asset && dates[k]);
  if (blank >= 0) {
    throw faultAt(
      { file: state.table.file, row: rows[blank].number, column: first.name },
      'this row names no asset. Add the name, or remove the row.',
    );
  }
  const pool = new Set([...assets, ...state.known.assets]);
  const stem = ({ name }: Column) => name.toLowerCase().replace(/[\s_.]*[12abij]$/, '');
  const second = usable.find((column) => {
    if (column === first || column === fieldColumn || column.type !== first.type) return false;
    const others = cellsOf(rows, column);
    if (others.every((other, k) => other === names[k])) return false;
    if (first.labels.length && stem(column) === stem(first)) return true;
    return column.type === 'text' && others.some((other, k) => other !== names[k] && pool.has(other));
  });
  const keyColumns = [first, second, stable, fieldColumn].filter((column) => column !== undefined);
  return { columns: keyColumns, assets, others: second && cellsOf(rows, second), fields };
}
