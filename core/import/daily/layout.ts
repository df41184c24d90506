import { looksLikeNumber } from '../cells/numbers.ts';
import { faultAt } from '../../file-errors.ts';
import { readDays } from './days.ts';
import { columnHas, isCounter, type Column, type Grid } from './grid.ts';
import { findKeys, type Keys } from './keys.ts';
import { readLabels, type Block, type Label } from './labels.ts';
import type { TableState } from './state.ts';
import { fieldOf, hintsIn } from './vocabulary.ts';

/** The cells of one asset or pair in one column, not yet read as numbers. */
export interface Source extends Label {
  other?: string;
  column: Column;
  /** What the file calls this field. */
  name: string;
  /** Positions among the grid's rows, oldest first, and their dates. */
  picks: number[];
  dates: string[];
}

export interface Layout {
  sources: Source[];
  /** The columns of dates and names. */
  frame: Column[];
  long: boolean;
  description: string;
}

/** Text under a ticker's name is a damaged column of values, which must be reported rather than left out. */
function holdsValues(state: TableState, { rows }: Grid, column: Column): boolean {
  if (column.type === 'empty') return column.labels.some(Boolean) && !columnHas(column, 'otherId');
  if (column.type === 'number') return !isCounter(rows, column) && !columnHas(column, 'stableId');
  if (column.type === 'date') return false;
  if (state.known.assets.includes(column.name) || column.labels.some(fieldOf)) return true;
  if (columnHas(column, 'otherId') || columnHas(column, 'ticker') || columnHas(column, 'date')) return false;
  const cells = rows.map((row) => row.cells[column.index]);
  return (
    cells.some(looksLikeNumber) ||
    (rows.length < 3 &&
      /^[A-Z\d:.^-]{1,12}$/.test(column.name) &&
      cells.some((cell) => /\d/.test(String(cell))))
  );
}

function mainDates({ columns }: Grid): Column[] {
  const dates = columns.filter(({ type }) => type === 'date');
  const labelled = dates.filter((column) => columnHas(column, 'date'));
  const main = dates.filter((column) => labelled.includes(column) || !columnHas(column, 'sideDate'));
  return main.length ? main : dates;
}

/** Several blocks if each date column is followed by values of its own, or else one. */
function findBlocks(dates: Column[], values: Column[]): Block[] {
  const blocks = dates.map((date, k) => ({
    date,
    values: values.filter(({ index }) => index > date.index && index < (dates[k + 1]?.index ?? Infinity)),
  }));
  const filled = blocks.filter((block) => block.values.length);
  if (filled.length > 1 && dates[0].labels.length) return filled;
  return [{ date: dates.find((column) => columnHas(column, 'date')) ?? dates[0], values }];
}

function groupRows(dates: string[], keys: Keys): number[][] {
  const groups = new Map<string, number[]>();
  dates.forEach((date, k) => {
    if (!date) return;
    const key = `${keys.assets?.[k]}\n${keys.others?.[k]}\n${keys.fields?.[k]}`;
    if (!groups.get(key)?.push(k)) groups.set(key, [k]);
  });
  return [...groups.values()].map((picks) =>
    picks.sort((a, b) => (dates[a] < dates[b] ? -1 : dates[a] > dates[b] ? 1 : a - b)),
  );
}

/** Finds each asset's cells, whether the table is wide, long, or has a date column for each security. */
export function findLayout(state: TableState, grid: Grid): Layout {
  const { rows, columns } = grid;
  const dateColumns = mainDates(grid);
  const candidates = columns.filter((column) => holdsValues(state, grid, column));
  let blocks = findBlocks(dateColumns, candidates);
  const days = blocks.map(({ date, values }) => readDays(state, rows, date, values));
  const keys = blocks.length > 1 ? { columns: [] } : findKeys(state, grid, days[0]);
  const long = keys.assets !== undefined;
  blocks = blocks.map(({ date, values }) => ({
    date,
    values: values.filter((column) => !keys.columns.includes(column)),
  }));
  if (!blocks[0].values.length) {
    throw faultAt(
      { file: state.table.file },
      'there are dates but no column of numbers. Export the file again with prices or returns.',
    );
  }

  const keyed = new Set(keys.assets);
  const labels = readLabels(blocks, [...state.known.assets, ...keyed], long);
  // A stacked matrix has the same names down its side as along its top.
  const isMatrix =
    long && !keys.others && [...keyed].every((asset) => labels.some((label) => label.asset === asset));
  const sources: Source[] = [];
  let position = 0;
  blocks.forEach(({ values }, b) => {
    const groups = groupRows(days[b], keys).map((picks) => ({ picks, dates: picks.map((k) => days[b][k]) }));
    const own = labels.slice(position, (position += values.length));
    for (const { picks, dates } of groups) {
      const [asset, other, fieldName] = [keys.assets, keys.others, keys.fields].map(
        (names) => names?.[picks[0]],
      );
      values.forEach((column, k) => {
        const field = fieldName === undefined ? own[k].field : (fieldOf(fieldName) ?? 'other');
        if (long && column.type === 'empty' && !field && values.length > 1 && !isMatrix) return;
        const name = fieldName ?? column.name;
        sources.push({
          column,
          name,
          picks,
          dates,
          field,
          asset: asset ?? own[k].asset,
          other: isMatrix ? own[k].asset : other,
        });
      });
    }
  });
  if (long && !isMatrix)
    for (const hint of hintsIn(sources.flatMap(({ field, name }) => (field ? [] : name))))
      state.hints.add(hint);

  const by = keys.columns.map(({ name }) => name).join(' and ');
  const description = long
    ? `long, by ${state.table.header.length ? '' : 'column '}${by}`
    : blocks.length > 1
      ? 'a date column for each security'
      : new Set(sources.flatMap(({ asset }) => asset ?? [])).size > 1
        ? 'wide'
        : 'one row a day';
  return { sources, frame: [...blocks.map(({ date }) => date), ...keys.columns], long, description };
}
