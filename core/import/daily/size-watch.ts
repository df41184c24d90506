import { faultAt } from '../../file-errors.ts';
import { MAX_ASSETS, MAX_DAYS } from '../limits.ts';
import type { Cell, Row } from '../table.ts';
import { checkDayCount, mainDates, readDays } from './days.ts';
import { columnHas, type Column, type Grid } from './grid.ts';
import { listsAssets } from './holdings.ts';
import { findKeys } from './keys.ts';
import { headerPlace, type TableState } from './state.ts';
import { fieldOf } from './vocabulary.ts';

export function checkAssetCount(state: TableState, count: number): void {
  if (count <= MAX_ASSETS) return;
  throw faultAt(headerPlace(state), `there are over ${MAX_ASSETS} assets. Keep those that you hold.`);
}

/** No more than the assets that the header names: pairs and fields repeat the words at both ends of a name. */
function leastAssetsAcross({ columns }: Grid): number {
  const filled = columns.filter(({ type }) => type === 'number');
  if (filled.length <= MAX_ASSETS) return 0;
  const counts = filled[0].labels.flatMap((_, level) => {
    const labels = filled.map(({ labels }) => labels[level]).filter((label) => !fieldOf(label));
    // Columns that are numbered from the start may be a matrix.
    if (/^\D*[01]$/.test(labels[0] ?? '') && /^\D*[12]$/.test(labels[1] ?? '')) return [];
    const parts = labels.map((label) => label.split(/[^\p{L}\p{N}]+/u).filter(Boolean));
    return [0, -1].map((end) => new Set(parts.map((part) => part.at(end))).size);
  });
  // One of them may be a risk-free rate.
  return Math.max(0, ...counts) - 1;
}

function checkSoFar(original: TableState, grid: Grid): void {
  const state = { ...original, choices: {}, warnings: [] };
  const [date] = mainDates(grid);
  if (!date || listsAssets(state, grid)) return;
  const days = readDays(state, grid, date, []);
  checkDayCount(state, days.names.length - 1);
  checkAssetCount(state, findKeys(state, grid, days).assets?.names.filter(Boolean).length ?? 0);
}

/** Refuses a table with too many assets or days while it is still being read. */
export function sizeWatch(state: TableState): (batch: Row[], soFar: () => Grid) => void {
  let tallies: { index: number; seen: Set<Cell>; limit: number }[] | undefined;
  const couldName = (column: Column) =>
    column.type === 'text' || columnHas(column, 'ticker') || columnHas(column, 'stableId');
  let rows = 0;
  return (batch, soFar) => {
    rows += batch.length;
    if (!tallies) {
      if (rows <= MAX_ASSETS && batch[0].cells.length <= MAX_ASSETS) return;
      const grid = soFar();
      const dates = mainDates(grid).slice(0, 1);
      if (dates.length) checkAssetCount(state, leastAssetsAcross(grid));
      tallies = [...dates, ...grid.columns.filter(couldName).slice(0, dates.length ? 4 : 0)].map(
        (column) => ({
          index: column.index,
          seen: new Set(column.cells.distinct().cells),
          limit: column.type === 'date' ? MAX_DAYS : MAX_ASSETS,
        }),
      );
    }
    for (const { index, seen } of tallies) for (const { cells } of batch) seen.add(cells[index] ?? null);
    // Many different cells are only a sign: they may be times of one day, or former tickers.
    const passed = tallies.filter(({ seen, limit }) => seen.size > limit);
    if (!passed.length) return;
    checkSoFar(state, soFar());
    for (const tally of passed) tally.limit = 2 * tally.seen.size;
    tallies = tallies.filter(({ limit }) => limit < 8 * MAX_DAYS);
  };
}
