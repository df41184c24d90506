import { indicesTo } from '../numerics/lists.ts';
import { pairIndex } from '../numerics/pairs.ts';
import { type Ledger, returnsOf } from './ledger.ts';
import type { Panel } from './panel.ts';
import { allSeries, pickDays } from './select.ts';

/**
 * A correction laid over the imported data. One that names a value holds only while the data still has
 * that value (`seen`), so that importing corrected data does not correct it twice.
 */
export type Fix =
  | { kind: 'split'; asset: string; date: string; ratio: number; seen: number }
  | { kind: 'set-aside'; asset: string; date: string; seen: number }
  | { kind: 'common-calendar' };

/** Returns this close, in percent, are the same jump seen through other prices. */
const SAME_JUMP = 15;

export function fixId(fix: Fix): string {
  if (fix.kind === 'common-calendar') return fix.kind;
  const ratio = fix.kind === 'split' ? [Number(fix.ratio.toPrecision(4))] : [];
  return [fix.kind, fix.asset, fix.date, ...ratio].join(':');
}

export function describeSplit(ratio: number): string {
  const [more, fewer] = [Math.max(ratio, 1 / ratio), 1].map((side) => Math.round(2 * side));
  const [high, low] = more % 2 === 0 ? [more / 2, fewer / 2] : [more, fewer];
  return ratio > 1 ? `${high}-for-${low}` : `${low}-for-${high}`;
}

export function describeFix(fix: Fix): string {
  if (fix.kind === 'common-calendar') return 'Keep only the days on which every listed asset trades';
  return fix.kind === 'split'
    ? `Adjust ${fix.asset} for a ${describeSplit(fix.ratio)} split on ${fix.date}`
    : `Set aside the realized measures of ${fix.asset} on ${fix.date}`;
}

/** The first and last day that have a value, or [0, −1]. */
export function knownSpan(series: Float64Array): [first: number, last: number] {
  const isKnown = (value: number) => !Number.isNaN(value);
  return [Math.max(series.findIndex(isKnown), 0), series.findLastIndex(isKnown)];
}

/** A dropped day's return is carried to the asset's next day, so that none of the move is lost. */
function onCommonCalendar(panel: Panel): Panel {
  const spans = panel.returns.map(knownSpan);
  const lastShared = Math.min(
    ...spans.map(([, last]) => last).filter((last) => last >= panel.dates.length - 5),
  );
  const isCommon = (t: number) =>
    t <= lastShared &&
    panel.returns.every(
      (series, asset) => !Number.isNaN(series[t]) || t < spans[asset][0] || t > spans[asset][1],
    );
  const days = indicesTo(panel.dates.length).filter(isCommon);
  const kept = new Set(days);
  for (const series of panel.returns) {
    let carried = 0;
    for (let t = 0; t < series.length; t++) {
      if (kept.has(t)) [series[t], carried] = [series[t] + carried, 0];
      else carried += series[t] || 0;
    }
  }
  return pickDays(panel, days);
}

/** The data that models see: returns worked out from prices, and the fixes applied. */
export function panelOf(ledger: Ledger, fixes: readonly Fix[]): Panel {
  const { assets, dates } = ledger;
  let panel: Panel = {
    assets,
    dates,
    returns: assets.map((_, asset) => returnsOf(ledger, asset)),
    realizedVariance: ledger.realizedVariance.map((series) => series.slice()),
    realizedCorrelation: ledger.realizedCorrelation.map((series) => series.slice()),
  };
  for (const fix of fixes) {
    if (fix.kind === 'common-calendar') continue;
    const [asset, t] = [assets.indexOf(fix.asset), dates.indexOf(fix.date)];
    if (asset < 0 || t < 0) continue;
    if (fix.kind === 'split' && Math.abs(panel.returns[asset][t] - fix.seen) < SAME_JUMP) {
      panel.returns[asset][t] += 100 * Math.log(fix.ratio);
    }
    if (fix.kind === 'set-aside' && panel.realizedVariance[asset][t] === fix.seen) {
      panel.realizedVariance[asset][t] = NaN;
      for (const other of assets.keys())
        if (other !== asset) panel.realizedCorrelation[pairIndex(asset, other)][t] = NaN;
    }
  }
  if (fixes.some(({ kind }) => kind === 'common-calendar')) panel = onCommonCalendar(panel);
  // The day of the first price has nothing to show for it.
  const startsEmpty = panel.dates.length > 1 && allSeries(panel).every((series) => Number.isNaN(series[0]));
  return startsEmpty ? pickDays(panel, indicesTo(panel.dates.length).slice(1)) : panel;
}
