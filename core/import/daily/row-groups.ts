import { groupBy } from '../../numerics/lists.ts';
import type { Grid, Names } from './grid.ts';
import type { Keys } from './keys.ts';
import type { TableState } from './state.ts';

/** The rows of one asset, pair or field, one for each day and oldest first. */
export interface RowGroup {
  /** Positions among the grid's rows. */
  picks: Uint32Array;
  dates: string[];
  /** Their numbers in the file. */
  rows: Uint32Array;
  /** Further rows of the day at `t`. */
  repeats: { t: number; pick: number }[];
}

/** The dated rows of each key, by date and then in the file's order. */
export function sortRows(days: Names, { assets, others, fields }: Keys): Uint32Array[] {
  const keys = [assets, others, fields].filter((names) => names !== undefined);
  const dated = days.codes.map((_, k) => k).filter((k) => days.codes[k] > 0);
  const groups = groupBy(dated, (k) =>
    keys.reduce((key, { names, codes }) => key * names.length + codes[k], 0),
  );
  return [...groups.values()].map((picks) =>
    Uint32Array.from(picks.sort((a, b) => days.codes[a] - days.codes[b] || a - b)),
  );
}

export function rowGroupOf(state: TableState, grid: Grid, days: Names, sorted: Uint32Array): RowGroup {
  const [dates, repeats]: [string[], RowGroup['repeats']] = [[], []];
  const picks = sorted.filter((pick, at) => {
    const isNew = !at || days.codes[pick] !== days.codes[sorted[at - 1]];
    if (isNew) dates.push(days.names[days.codes[pick]]);
    else repeats.push({ t: dates.length - 1, pick });
    return isNew;
  });
  return { picks, dates: state.shareDates(dates), rows: picks.map((k) => grid.rows[k]), repeats };
}
