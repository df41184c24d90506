import { looksLikeDate, stampForm } from '../cells/stamp-forms.ts';

type Entries = [string, unknown][];

/** Values by row under the names of their columns. */
export interface JsonTable {
  /** Undefined for bare rows, of which the first may be a header. An array holds the levels of one name. */
  names?: unknown[];
  rows: unknown[][];
}

/** Is told the size of a table before it is built, and throws if that is too large. */
export type SizeCheck = (rows: number, columns: number) => void;

const COLUMN_NAMES = /^(columns?|column_?names|fields|headers?)$/i;
const MOST_LEVELS = 3;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isScalar = (value: unknown) => typeof value !== 'object' || value === null;
const isList = (value: unknown): value is unknown[] => Array.isArray(value) && value.length > 0;
const isRowNumber = (key: unknown) => /^\d{1,7}$/.test(`${key}`);

export const isStamp = (value: unknown) =>
  (typeof value === 'string' || typeof value === 'number') &&
  (looksLikeDate(value) || stampForm(value) === 'epoch');

function areStamps(keys: unknown[]): boolean {
  const some = [...keys.slice(0, 10), ...keys.slice(-10)];
  return some.length > 0 && some.filter(isStamp).length * 2 >= some.length;
}

/** JavaScript puts keys such as the ticker 7203 first, and so before the date. */
function entriesOf(object: Record<string, unknown>): Entries {
  const entries = Object.entries(object);
  if (!entries.length || !isRowNumber(entries[0][0])) return entries;
  return [...entries.filter(([key]) => !isRowNumber(key)), ...entries.filter(([key]) => isRowNumber(key))];
}

/** The scalars of a record by their paths. Lists inside it are left out. */
function flatten(record: Record<string, unknown>, path = '', level = 1): Entries {
  return entriesOf(record).flatMap(([key, value]): Entries => {
    if (isScalar(value)) return [[path + key, value]];
    return isObject(value) && level < MOST_LEVELS ? flatten(value, `${path}${key}\n`, level + 1) : [];
  });
}

/** A nested value goes by its own key, unless another shares it, as in AAPL.close and MSFT.close. */
function namesOf(paths: string[]): unknown[] {
  const levels = paths.map((path) => path.split('\n'));
  const own = levels.map((each) => each.at(-1));
  return new Set(own).size === own.length ? own : levels;
}

function ofRecords(records: Record<string, unknown>[], check: SizeCheck): JsonTable {
  const columns = new Map<string, number>();
  const rows = records.map((record) => {
    const row: unknown[] = [];
    for (const [path, value] of flatten(record)) {
      if (!columns.has(path)) check(records.length, columns.set(path, columns.size).size);
      row[columns.get(path)!] = value;
    }
    return row;
  });
  return { names: namesOf([...columns.keys()]), rows };
}

/** Row numbers are no data. Other keys become the first column. */
function withIndex({ names, rows }: JsonTable, index: unknown[]): JsonTable {
  if (index.every(isRowNumber)) return { names, rows };
  const levels = index.map((key) => (Array.isArray(key) ? (key as unknown[]) : [key]));
  const heads = levels[0].map((_, level) =>
    areStamps(levels.map((each) => each[level])) ? 'Date' : 'Symbol',
  );
  return { names: names && [...heads, ...names], rows: rows.map((row, k) => [...levels[k], ...row]) };
}

/** Rows beside a list of their columns: pandas' `split`, and many vendors' answers. */
function ofNamedRows(object: Record<string, unknown>): JsonTable | undefined {
  const entries = Object.entries(object);
  const [key, columns] = entries.find(([name, value]) => COLUMN_NAMES.test(name) && isList(value)) ?? [];
  const { index, data, name } = object;
  if (isList(index) && isList(data) && data.every(isScalar) && index.length === data.length)
    return withIndex({ names: [name ?? null], rows: data.map((value) => [value]) }, index);
  if (!isList(columns)) return undefined;
  const fits = (row: unknown) => Array.isArray(row) && row.length === columns.length;
  const rows = entries.find(
    ([each, value]) => each !== key && each !== 'index' && isList(value) && value.every(fits),
  )?.[1];
  if (!rows) return undefined;
  const table = {
    names: columns.map((column) => (isObject(column) ? column.name : column)),
    rows: rows as unknown[][],
  };
  return isList(index) && index.length === table.rows.length ? withIndex(table, index) : table;
}

/** An entry for each day, or for each row's number: pandas' `index`. */
function ofKeyedRows(object: Record<string, unknown>, check: SizeCheck): JsonTable | undefined {
  const [keys, values] = [Object.keys(object), Object.values(object)];
  if (areStamps(keys)) {
    if (values.every(isScalar))
      return withIndex({ names: [null], rows: values.map((value) => [value]) }, keys);
    if (values.every((value) => isList(value) && value.every(isScalar)))
      return withIndex({ rows: values as unknown[][] }, keys);
    // A day may have a list of records, one for each asset.
    const days = keys.flatMap((key, k) =>
      [values[k]]
        .flat()
        .filter(isObject)
        .map((record) => ({ key, record })),
    );
    if (!days.length) return undefined;
    const table = ofRecords(
      days.map(({ record }) => record),
      check,
    );
    return withIndex(
      table,
      days.map(({ key }) => key),
    );
  }
  const isFlat = (value: unknown) =>
    isObject(value) && Object.values(value).every(isScalar) && !areStamps(Object.keys(value));
  return keys.length && keys.every(isRowNumber) && values.every(isFlat)
    ? ofRecords(values.filter(isObject), check)
    : undefined;
}

/** An object for each column, keyed by date or by row number: pandas' `columns`. */
function ofKeyedColumns(object: Record<string, unknown>, check: SizeCheck): JsonTable | undefined {
  const columns = entriesOf(object).flatMap(([name, value]) => {
    if (!isObject(value) || !Object.values(value).every(isScalar)) return [];
    const keys = Object.keys(value);
    return areStamps(keys) || (keys.length && keys.every(isRowNumber)) ? { name, value } : [];
  });
  if (!columns.length) return undefined;
  const index = [...new Set(columns.flatMap(({ value }) => Object.keys(value)))];
  check(index.length, columns.length);
  const rows = index.map((key) => columns.map(({ value }) => value[key]));
  return withIndex({ names: columns.map(({ name }) => name), rows }, index);
}

/** The lists of scalars in an object, and in the objects that it holds alone or as a list of one. */
function listsIn(value: unknown, level: number): [string, unknown[]][] {
  const object = Array.isArray(value) && value.length === 1 ? (value[0] as unknown) : value;
  if (!isObject(object) || level > MOST_LEVELS) return [];
  return entriesOf(object).flatMap(([key, each]): [string, unknown[]][] =>
    isList(each) && each.every(isScalar) ? [[key, each]] : listsIn(each, level + 1),
  );
}

/** A list for each column, side by side. */
function ofParallelLists(object: Record<string, unknown>): JsonTable | undefined {
  const own = listsIn(object, MOST_LEVELS);
  const stamps = own.find(([, list]) => areStamps(list));
  const { length } = (stamps ?? own[0])?.[1] ?? [];
  const lists = stamps ? listsIn(object, 1).filter(([, list]) => list.length === length) : own;
  if (lists.length < 2 || lists.some(([, list]) => list.length !== length)) return undefined;
  const uneven = own.some(
    ([, list]) => list.length !== length && list.some((each) => typeof each === 'number'),
  );
  // With a value missing from one list, nothing tells which days the others belong to.
  if (uneven || (!stamps && lists.length < Object.keys(object).length)) return undefined;
  return {
    names: lists.map(([name]) => name),
    rows: Array.from({ length }, (_, k) => lists.map(([, list]) => list[k])),
  };
}

/** The table that a value is, if it is one. Its wrappers are not searched. */
export function tableOf(value: unknown, check: SizeCheck): JsonTable | undefined {
  if (isObject(value)) {
    return (
      ofNamedRows(value) ??
      ofKeyedRows(value, check) ??
      ofParallelLists(value) ??
      ofKeyedColumns(value, check)
    );
  }
  if (!isList(value)) return undefined;
  const items = value.filter((item) => item !== null);
  if (items.every(isObject)) return ofRecords(items, check);
  return items.every((item) => Array.isArray(item) && item.every(isScalar))
    ? { rows: items as unknown[][] }
    : undefined;
}
