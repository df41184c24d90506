import { pairNames } from '../numerics/pairs.ts';
import type { Panel } from './panel.ts';
import { blankPanel, selectAssets } from './select.ts';

export type Family = 'returns' | 'realizedVariance' | 'realizedCorrelation';

const FAMILY_LABELS: Record<Family, string> = {
  returns: 'return',
  realizedVariance: 'realized variance',
  realizedCorrelation: 'realized correlation',
};

export interface Revision {
  date: string;
  /** Such as "IBM return". */
  series: string;
  before: number;
  /** NaN when the value was withdrawn. */
  after: number;
}

export interface Merge {
  panel: Panel;
  /** The days that are new or differ in any value. */
  changedDates: Set<string>;
  /** How many values that were present are now different, and one of them. */
  revised: number;
  example: Revision | null;
}

/** Rounding in a change of units, or in a spreadsheet's 15 digits, is not a revision. */
function isSame(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-13 * Math.abs(a) || (Number.isNaN(a) && Number.isNaN(b));
}

/**
 * Lays some families of `update`, which has the assets of `base` in any order, over `base`.
 * On its own days the update is the whole truth: its missing values replace present ones too.
 */
export function mergePanels(base: Panel, update: Panel, families: readonly Family[]): Merge {
  const incoming = selectAssets(update, base.assets);
  const panel = onCalendar(base, [...new Set([...base.dates, ...update.dates])].sort());
  const known = new Set(base.dates);
  const changedDates = new Set(update.dates.filter((date) => !known.has(date)));
  const merge: Merge = { panel, changedDates, revised: 0, example: null };
  const days = positionsIn(panel.dates, update.dates);

  for (const family of families) {
    const names = family === 'realizedCorrelation' ? pairNames(base.assets) : base.assets;
    panel[family].forEach((series, k) => {
      incoming[family][k].forEach((after, row) => {
        const before = series[days[row]];
        if (isSame(before, after)) return;
        const date = update.dates[row];
        series[days[row]] = after;
        changedDates.add(date);
        if (Number.isNaN(before)) return;
        merge.revised++;
        merge.example ??= { date, series: `${names[k]} ${FAMILY_LABELS[family]}`, before, after };
      });
    });
  }
  return merge;
}

function positionsIn(calendar: string[], dates: string[]): number[] {
  let t = 0;
  return dates.map((date) => {
    while (calendar[t] !== date) t++;
    return t;
  });
}

/** A copy on a calendar that includes the panel's own. */
function onCalendar(panel: Panel, dates: string[]): Panel {
  const wider = blankPanel(panel.assets, dates);
  const days = positionsIn(dates, panel.dates);
  for (const family of Object.keys(FAMILY_LABELS) as Family[]) {
    panel[family].forEach((series, k) => {
      const target = wider[family][k];
      for (let t = 0; t < days.length; t++) target[days[t]] = series[t];
    });
  }
  return wider;
}
