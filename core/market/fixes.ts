import { pairIndex } from '../numerics/pairs.ts';
import type { Panel } from './panel.ts';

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

/** Changes the panel, unless the data no longer has what the fix was made for. */
export function applyFix(panel: Panel, fix: Fix): void {
  if (fix.kind === 'common-calendar') return;
  const [asset, t] = [panel.assets.indexOf(fix.asset), panel.dates.indexOf(fix.date)];
  if (asset < 0 || t < 0) return;
  if (fix.kind === 'split' && Math.abs(panel.returns[asset][t] - fix.seen) < SAME_JUMP) {
    panel.returns[asset][t] += 100 * Math.log(fix.ratio);
  }
  if (fix.kind === 'set-aside' && panel.realizedVariance[asset][t] === fix.seen) {
    panel.realizedVariance[asset][t] = NaN;
    for (const other of panel.assets.keys())
      if (other !== asset) panel.realizedCorrelation[pairIndex(asset, other)]?.fill(NaN, t, t + 1);
  }
}
