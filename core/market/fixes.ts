import { pairIndex } from '../numerics/pairs.ts';
import type { Panel } from './panel.ts';

interface OnDay {
  asset: string;
  date: string;
  seen: number;
}

/** The first and last day of a run of prices. Null leaves that end open. */
export interface Span {
  from: string | null;
  to: string | null;
}

/** These change the prices themselves. `seen` is the jump on `date`, or the price that a typed one replaces. */
export type PriceFix =
  | ({ kind: 'rescale'; factor: number } & OnDay & Span)
  | ({ kind: 'set-aside-price' } & OnDay & Span)
  | ({ kind: 'set-price'; price: number } & OnDay);

/** The user's word that a jump is real. One that later comes back (on the day after `to`) is a new doubt. */
export type Confirmation = { kind: 'confirm'; to: string | null } & OnDay;

/**
 * A correction laid over the imported data. One that names a value holds only while the data still has
 * that value (`seen`), so that importing corrected data does not correct it twice.
 */
export type Fix =
  | ({ kind: 'split'; ratio: number } & OnDay)
  | ({ kind: 'set-aside' | 'set-aside-range' } & OnDay)
  | { kind: 'common-calendar' }
  | PriceFix
  | Confirmation;

/** Returns this close, in percent, are the same jump seen through other prices. */
const SAME_JUMP = 15;

export const isSameJump = (jump: number, seen: number) =>
  Math.abs(jump - seen) < Math.min(SAME_JUMP, Math.abs(seen) / 2);

export function fixId(fix: Fix): string {
  if (fix.kind === 'common-calendar') return fix.kind;
  const id = [fix.kind, fix.asset, fix.date].join(':');
  if (fix.kind === 'split') return `${id}:${Number(fix.ratio.toPrecision(4))}`;
  if (fix.kind !== 'rescale') return id;
  return `${id}:${fix.factor}${fix.from ? (fix.to ? '' : ':onward') : ':earlier'}`;
}

export function describeSplit(ratio: number): string {
  const [more, fewer] = [Math.max(ratio, 1 / ratio), 1].map((side) => Math.round(2 * side));
  const [high, low] = more % 2 === 0 ? [more / 2, fewer / 2] : [more, fewer];
  return ratio > 1 ? `${high}-for-${low}` : `${low}-for-${high}`;
}

function describePrices({ asset, from, to }: OnDay & Span): string {
  if (from === to) return `the price of ${asset} on ${from}`;
  return `the prices of ${asset} ${from ? `from ${from} ${to ? `to ${to}` : 'onward'}` : `up to ${to}`}`;
}

export function describeFix(fix: Fix): string {
  switch (fix.kind) {
    case 'common-calendar':
      return 'Keep only the days on which every listed asset trades';
    case 'split':
      return `Adjust ${fix.asset} for a ${describeSplit(fix.ratio)} split on ${fix.date}`;
    case 'set-aside':
      return `Set aside the realized measures of ${fix.asset} on ${fix.date}`;
    case 'set-aside-range':
      return `Set aside the high and low of ${fix.asset} on ${fix.date}`;
    case 'set-aside-price':
      return `Set aside ${describePrices(fix)}`;
    case 'rescale':
      return fix.factor > 1
        ? `Multiply ${describePrices(fix)} by ${fix.factor}`
        : `Divide ${describePrices(fix)} by ${Math.round(1 / fix.factor)}`;
    case 'set-price':
      return `Set the price of ${fix.asset} on ${fix.date} to ${fix.price}`;
    case 'confirm':
      return `Confirm the move of ${fix.asset} on ${fix.date} as real`;
  }
}

/** Changes the panel's returns or intraday measures, unless the data no longer has what the fix was made for. */
export function applyFix(panel: Panel, fix: Fix): void {
  if (fix.kind !== 'split' && fix.kind !== 'set-aside') return;
  const [asset, t] = [panel.assets.indexOf(fix.asset), panel.dates.indexOf(fix.date)];
  if (asset < 0 || t < 0) return;
  if (fix.kind === 'split' && isSameJump(panel.returns[asset][t], fix.seen)) {
    panel.returns[asset][t] += 100 * Math.log(fix.ratio);
  }
  if (fix.kind === 'set-aside' && panel.realizedVariance[asset][t] === fix.seen) {
    panel.realizedVariance[asset][t] = NaN;
    for (const other of panel.assets.keys())
      if (other !== asset) panel.realizedCorrelation[pairIndex(asset, other)]?.fill(NaN, t, t + 1);
  }
}

/** Apart from `applyFix`, since ranges are worked out from the fixed returns. */
export function setRangesAside({ assets, dates, rangeVariance }: Panel, fixes: readonly Fix[]): void {
  for (const fix of fixes) {
    if (fix.kind !== 'set-aside-range') continue;
    const [series, t] = [rangeVariance?.[assets.indexOf(fix.asset)], dates.indexOf(fix.date)];
    // A vendor's fresh rounding of its adjusted prices moves the variance a little.
    if (series && Math.abs(series[t] / fix.seen - 1) < 0.01) series[t] = NaN;
  }
}
