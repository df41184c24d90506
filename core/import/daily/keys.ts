import { faultAt } from '../../file-errors.ts';
import { columnHas, namesIn, recoded, type Column, type Grid, type Names } from './grid.ts';
import type { TableState } from './state.ts';
import { couldBeTicker, fieldOf, isReadable } from './vocabulary.ts';

/** In a long table, what each row is about. */
export interface Keys {
  columns: Column[];
  assets?: Names;
  others?: Names;
  fields?: Names;
}

/** More different words than this are not the names of fields. */
const MOST_FIELDS = 200;

const nameAt = ({ names, codes }: Names, k: number) => names[codes[k]];

/** A company keeps its number when its ticker changes, so its last ticker names its whole history. */
function lastTickers(ids: Names, tickers: Names, days: Names): Names {
  const latest: (number | undefined)[] = [];
  ids.codes.forEach((id, k) => {
    if (nameAt(tickers, k) && days.codes[k] >= days.codes[latest[id] ?? k]) latest[id] = k;
  });
  const taken = ids.names.map((_, id) => (latest[id] === undefined ? '' : nameAt(tickers, latest[id])));
  const names = taken.map((ticker, id) => {
    if (!ticker) return ids.names[id];
    return taken.indexOf(ticker) === taken.lastIndexOf(ticker) ? ticker : `${ticker} ${ids.names[id]}`;
  });
  return recoded(ids.codes, names);
}

/** Whether some day has several rows, other than for several fields. */
function repeats(days: Names, fields?: Names): boolean {
  const seen = new Set<number>();
  return days.codes.some((day, k) => {
    const key = day + days.names.length * (fields?.codes[k] ?? 0);
    return day > 0 && seen.size === seen.add(key).size;
  });
}

/** The columns that say whose a row is, if there are any. */
export function findKeys(state: TableState, { rows, columns }: Grid, days: Names): Keys {
  const usable = columns.filter(({ type }) => type === 'text' || type === 'number');
  const texts = usable.filter(({ type }) => type === 'text');
  const distinct = (column: Column) => namesIn(column).names;
  const fieldColumn = texts.find(
    (column) =>
      !columnHas(column, 'ticker') &&
      column.cells.texts.length <= MOST_FIELDS &&
      distinct(column).some((text) => isReadable(fieldOf(text)) && !couldBeTicker(text)),
  );
  const fields = fieldColumn && namesIn(fieldColumn);
  // Under a label such as "Stock", numbers are tickers only if they are whole and come back.
  const isName = (column: Column) =>
    column.type === 'text' ||
    (distinct(column).every((text) => /^\d*$/.test(text)) &&
      (repeats(days, fields) || distinct(column).length === 1));
  const withRole = (role: 'ticker' | 'stableId' | 'otherId') =>
    usable.find(
      (column) => column !== fieldColumn && column.labels.at(-1) && columnHas(column, role) && isName(column),
    );
  const stable = withRole('stableId');
  const unlabelled = texts.filter((column) => column !== fieldColumn);
  const known = new Set(state.known.assets);
  const isKnown = (column: Column) => distinct(column).every((text) => known.has(text));
  // A column of remarks is mostly blank.
  const namesRows = (column: Column) => {
    const { names, codes } = namesIn(column);
    return names.length > 1 && 2 * codes.filter((code) => !names[code]).length < codes.length;
  };
  const first =
    withRole('ticker') ??
    stable ??
    unlabelled.find(isKnown) ??
    (repeats(days, fields)
      ? [withRole('otherId'), ...unlabelled].find((column) => column && namesRows(column))
      : undefined);
  if (!first) return { columns: fieldColumn ? [fieldColumn] : [], fields };

  const names = namesIn(first);
  const assets = stable && stable !== first ? lastTickers(namesIn(stable), names, days) : names;
  const blank = assets.codes.findIndex((code, k) => !assets.names[code] && days.codes[k] > 0);
  if (blank >= 0) {
    throw faultAt(
      { file: state.table.file, row: rows[blank], column: first.name },
      'this row names no asset. Add the name, or remove the row.',
    );
  }
  const pool = new Set([...assets.names, ...known]);
  const stem = ({ name }: Column) => name.toLowerCase().replace(/[\s_.]*[12abij]$/, '');
  const second = usable.find((column) => {
    if (column === first || column === fieldColumn || column.type !== first.type) return false;
    const isTwin = first.labels.length > 0 && stem(column) === stem(first);
    if (!isTwin && (column.type !== 'text' || columnHas(column, 'series'))) return false;
    const others = namesIn(column);
    const fits = others.names.map((other) => isTwin || (other !== '' && pool.has(other)));
    return others.codes.some((code, k) => fits[code] && others.names[code] !== nameAt(names, k));
  });
  const keyColumns = [first, second, stable, fieldColumn].filter((column) => column !== undefined);
  return { columns: keyColumns, assets, others: second && namesIn(second), fields };
}
