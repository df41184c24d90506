import { looksLikeNumber } from '../cells/numbers.ts';
import { faultAt } from '../../file-errors.ts';
import { mainDates, readDays } from './days.ts';
import { columnHas, isCounter, type Column, type Grid } from './grid.ts';
import { findKeys, type Keys } from './keys.ts';
import { readLabels, type Block, type Label } from './labels.ts';
import { rowGroupOf, sortRows, type RowGroup } from './row-groups.ts';
import type { TableState } from './state.ts';
import { withOneSeries, withoutEvents, withoutRemarks } from './stray-rows.ts';
import { fieldOf, hintsIn } from './vocabulary.ts';

/** The cells of one asset or pair in one column, not yet read as numbers. */
export interface Source extends Label {
  other?: string;
  column: Column;
  /** What the file calls this column, or this field of a long table. */
  name: string;
  days: RowGroup;
}

export interface Layout {
  sources: Source[];
  /** The columns of dates and names. */
  frame: Column[];
  long: boolean;
  /** Unless it is wide or of one asset, which the fields have yet to show. */
  description?: string;
}

/** Text under a ticker's name is a damaged column of values, which must be reported rather than left out. */
function holdsValues(state: TableState, column: Column): boolean {
  if (column.type === 'empty') return column.labels.some(Boolean) && !columnHas(column, 'otherId');
  if (column.type === 'number') return !isCounter(column) && !columnHas(column, 'stableId');
  if (column.type === 'date') return false;
  if (state.known.assets.includes(column.name) || column.labels.some(fieldOf)) return true;
  if (columnHas(column, 'otherId') || columnHas(column, 'ticker') || columnHas(column, 'date')) return false;
  const { cells } = column.cells.distinct();
  return (
    cells.some(looksLikeNumber) ||
    (column.cells.length < 3 &&
      /^[A-Z\d:.^-]{1,12}$/.test(column.name) &&
      cells.some((cell) => /\d/.test(String(cell))))
  );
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

/** Finds each asset's cells, whether the table is wide, long, or has a date column for each security. */
export function findLayout(state: TableState, grid: Grid): Layout {
  const dateColumns = mainDates(grid);
  const candidates = grid.columns.filter((column) => holdsValues(state, column));
  let blocks = findBlocks(dateColumns, candidates);
  const days = blocks.map(({ date, values }) =>
    withoutEvents(state, grid, readDays(state, grid, date, values), values),
  );
  const keys: Keys = blocks.length > 1 ? { columns: [] } : findKeys(state, grid, days[0]);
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

  const keyed = new Set(keys.assets?.names.filter(Boolean));
  const labels = readLabels(blocks, new Set([...state.known.assets, ...keyed]), long);
  // A stacked matrix has the same names down its side as along its top.
  const isMatrix =
    long && !keys.others && [...keyed].every((asset) => labels.some((label) => label.asset === asset));
  const sources: Source[] = [];
  let position = 0;
  blocks.forEach(({ values }, b) => {
    const sorted = withoutRemarks(state, grid, days[b], values, sortRows(days[b], keys));
    const groups = withOneSeries(state, grid, days[b], keys, sorted).map((picks) =>
      rowGroupOf(state, grid, days[b], picks),
    );
    const own = labels.slice(position, (position += values.length));
    for (const group of groups) {
      const [asset, other, fieldName] = [keys.assets, keys.others, keys.fields].map(
        (names) => names?.names[names.codes[group.picks[0]]],
      );
      values.forEach((column, k) => {
        const field = fieldName === undefined ? own[k].field : (fieldOf(fieldName) ?? 'other');
        if (long && column.type === 'empty' && !field && values.length > 1 && !isMatrix) return;
        const name = fieldName ?? column.name;
        sources.push({
          column,
          name,
          days: group,
          slot: fieldName ?? own[k].slot,
          parts: own[k].parts,
          field,
          asset: asset ?? own[k].asset,
          other: isMatrix ? own[k].asset : other,
        });
      });
    }
  });
  if (long && !isMatrix)
    for (const hint of hintsIn([...new Set(sources.flatMap(({ field, name }) => (field ? [] : name)))]))
      state.hints.add(hint);

  const by = keys.columns.map(({ name }) => name).join(' and ');
  const description = long
    ? `long, by ${state.table.header.length ? '' : 'column '}${by}`
    : blocks.length > 1
      ? 'a date column for each security'
      : undefined;
  return { sources, frame: [...blocks.map(({ date }) => date), ...keys.columns], long, description };
}
