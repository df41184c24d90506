import { isMissing, isNumberColumn, type NumberFormat, numberFormat } from '../cells/numbers.ts';
import { stampColumnForm } from '../cells/stamp-forms.ts';
import { hasRole, words } from '../daily/vocabulary.ts';
import { faultAt, quote } from '../../file-errors.ts';
import type { ImportOptions } from '../options.ts';
import type { Table } from '../table.ts';
import { columnsOf, type Keys, labelsOf, possibleKeys, variesWithinDays } from './keys.ts';
import { namesRoles, type Role, roleOf, splitRole } from './roles.ts';
import { rolesFromValues } from './unlabelled.ts';

/** Where one asset's prices are, or with a symbol column every asset's. Quotes have an `ask`, and `price` is their bid. */
export interface Source {
  /** Unless the symbol column or the file names it. */
  asset?: string;
  price: number;
  ask?: number;
  open?: number;
  askOpen?: number;
  volume?: number;
}

export interface Layout extends Keys {
  sources: Source[];
  numbers: NumberFormat;
  /** Where trades and quotes share one price column: the column that tells them apart. */
  event?: number;
  /** Which end of a bar the stamp's name says it marks. */
  barStamp?: 'start' | 'end';
}

interface Column {
  index: number;
  asset?: string;
  role?: Role;
}

/** A blank in an upper header row continues the merged cell on its left. */
function headerRows({ header }: Table, columns: number[]): string[][] {
  const rows = header.map(({ cells }, level) => {
    let left = '';
    const labels = cells.map((cell) => {
      left = String(cell ?? (level < header.length - 1 && !hasRole(left, 'date') ? left : ''));
      return left;
    });
    return columns.map((column) => labels[column]);
  });
  return rows.filter((labels) => labels.some(Boolean));
}

function labelledColumns(rows: string[][], columns: number[], isLong: boolean): Column[] {
  const fields = rows.find(namesRoles);
  const names = rows.find((labels) => labels !== fields && !namesRoles(labels));
  if (fields)
    return columns.map((index, k) => ({
      index,
      role: roleOf(fields[k]),
      asset: isLong ? undefined : names?.[k],
    }));
  const labels = rows[rows.length - 1];
  const parts = labels.map(splitRole);
  if (isLong)
    return columns.map((index, k) => ({
      index,
      role: columns.length === 1 ? 'price' : (roleOf(labels[k]) ?? parts[k]?.role),
    }));
  if (parts.every(Boolean)) return columns.map((index, k) => ({ index, ...parts[k] }));
  const volume = (label: string) => /^(?:volume|size)$/i.test(label);
  return columns
    .map((index, k): Column => ({ index, role: 'price', asset: labels[k] }))
    .filter(({ asset = '' }) => !volume(asset) && !(hasRole(asset, 'counter') && asset.length !== 1));
}

function sourceOf(columns: Column[]): Source | undefined {
  const at = (role: Role) => columns.find((column) => column.role === role)?.index;
  const { asset } = columns[0];
  const [bid, ask, traded] = [at('bid'), at('ask'), at('close') ?? at('adjusted') ?? at('price')];
  if (traded !== undefined) return { asset, price: traded, open: at('open'), volume: at('volume') };
  if (bid !== undefined && ask !== undefined)
    return { asset, price: bid, ask, open: at('bidOpen'), askOpen: at('askOpen') };
  const price = bid ?? ask;
  return price === undefined
    ? undefined
    : { asset, price, open: at(bid === undefined ? 'askOpen' : 'bidOpen') };
}

/** `--column` names the prices by a label, or by a number from 1. A file without that column ignores it. */
function withChoice(table: Table, columns: Column[], choice: string | undefined): Column[] {
  const chosen = columns.filter(({ index }) =>
    [...labelsOf(table, index), String(index + 1)].some((label) => words(label) === words(choice ?? '-')),
  );
  if (!choice || chosen.length === 0 || chosen.every(({ role }) => role === 'close')) return columns;
  const volumes = columns.filter(({ role }) => role === 'volume');
  return [...chosen.map((column): Column => ({ ...column, role: 'price' })), ...volumes];
}

function barStampNamed(table: Table, stamp: number): Layout['barStamp'] {
  const name = words(labelsOf(table, stamp).join(' '));
  if (/\b(?:open|start|begin)\b/.test(name)) return 'start';
  return /\b(?:close|end)\b/.test(name) ? 'end' : undefined;
}

/** Where each security has its own column of stamps, its prices are in the columns that follow. */
function byOwnStamps(table: Table, layout: Layout): Layout[] {
  if (layout.sources.length === 1 || layout.time !== undefined) return [layout];
  const stamps = columnsOf(table).filter((column) => stampColumnForm(table.sample, column) === 'written');
  const stampOf = ({ price }: Source) => stamps.findLast((column) => column < price) ?? layout.stamp;
  const used = [...new Set(layout.sources.map(stampOf))];
  if (used.length === 1) return [layout];
  return used.map((stamp) => ({
    ...layout,
    stamp,
    sources: layout.sources.filter((source) => stampOf(source) === stamp),
  }));
}

/** One layout for each column of stamps that is to be read. */
export function layoutsOf(table: Table, given: ImportOptions, remembered: ImportOptions): Layout[] {
  const { file, sample } = table;
  const possible = possibleKeys(table);
  const keys = possible.find((each) => variesWithinDays(table, each)) ?? possible[0];
  if (!keys) throw faultAt({ file }, 'has no column of dates and times. Write them as 2024-03-15 09:30:00.');
  const taken = new Set([keys.time, keys.symbol, ...possible.map(({ stamp }) => stamp)]);
  const free = columnsOf(table).filter((column) => !taken.has(column));
  const isBlank = (column: number) => sample.every(({ cells }) => isMissing(cells[column]));
  const rows = headerRows(table, free);
  // In a wide file, an asset may begin after the sample ends.
  const keepsBlanks = rows.length > 1 || (rows.length === 1 && !namesRoles(rows[0]));
  const numeric = free.filter((column) => isNumberColumn(sample, column) || (keepsBlanks && isBlank(column)));
  const numbers = numberFormat(table, sample, numeric, {
    given: given.decimalMark,
    remembered: remembered.decimalMark,
  });

  let columns: Column[];
  const labels = headerRows(table, numeric);
  if (labels.length > 0) {
    const isZero = (index: number) =>
      sample.every(({ cells }) => /^0(?:[.,]0*)?$/.test(String(cells[index])));
    columns = labelledColumns(labels, numeric, keys.symbol !== undefined).filter(
      ({ index }) => !isZero(index),
    );
  } else {
    const { symbol } = keys;
    const own = sample.filter(
      ({ cells }) => symbol === undefined || cells[symbol] === sample[0].cells[symbol],
    );
    const roles = rolesFromValues(numeric.map((column) => own.map((row) => numbers.read(row, column))));
    columns = numeric.map((index, k) => ({ index, role: roles?.[k] }));
  }
  columns = withChoice(table, columns, given.column ?? remembered.column);
  const sources = [...new Set(columns.map(({ asset }) => asset))].flatMap(
    (name) => sourceOf(columns.filter(({ asset }) => asset === name)) ?? [],
  );
  if (sources.length === 0) {
    const names = numeric.map((column) => quote(labelsOf(table, column).at(-1) ?? String(column + 1)));
    const cure =
      names.length > 0
        ? `Give --column with one of ${names.slice(0, 12).join(', ')}.`
        : 'Add a column of prices.';
    throw faultAt({ file }, `has times of day, but does not show which column holds the prices. ${cure}`);
  }
  const has = (column: number, event: RegExp) =>
    sample.some(({ cells }) => event.test(String(cells[column])));
  const event = free.find(
    (column) => !numeric.includes(column) && has(column, /^trade$/i) && has(column, /^(best.)?bid$/i),
  );
  return byOwnStamps(table, { ...keys, sources, numbers, event, barStamp: barStampNamed(table, keys.stamp) });
}

export function describeLayout(table: Table, { sources, symbol }: Layout): string {
  const name = (column: number) => labelsOf(table, column).map(quote).join(' ') || `column ${column + 1}`;
  const [{ price, ask, open }] = sources;
  const prices = ask === undefined ? name(price) : `the middle of ${name(price)} and ${name(ask)}`;
  return [
    `${open !== undefined ? 'bars' : ask !== undefined ? 'quotes' : 'prices'} from ${prices}`,
    sources.length > 1 && `and likewise for ${sources.length - 1} more`,
    symbol !== undefined && `by ${name(symbol)}`,
  ]
    .filter(Boolean)
    .join(' ');
}
