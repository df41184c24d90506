import { pairCount } from '../numerics/pairs.ts';
import type { TradingDays } from './calendars/trading-days.ts';

/** Series by position. One that has no value at all is left out, so that it takes neither room nor time. */
export type SparseFamily = (Float64Array | undefined)[];

/**
 * Daily market data on one calendar. Each series has one value per date, and NaN where it is missing.
 *
 * A return that follows missing ones runs from the asset's last close, so it spans the gap.
 */
export interface Panel {
  assets: string[];
  /** Ascending, as YYYY-MM-DD. */
  dates: string[];
  /** Per asset: log returns in percent. */
  returns: Float64Array[];
  /** Per asset: from intraday prices, in percent squared. */
  realizedVariance: Float64Array[];
  /** Per asset: from the day's open, high and low. Its bias and noise are not those of an intraday measure. */
  rangeVariance?: SparseFamily;
  /** Per pair, in the order of `pairsOf`. */
  realizedCorrelation: SparseFamily;
  /** Of a portfolio's whole panel only: a selection of its assets or days has none. */
  calendar?: TradingDays;
}

export const blankSeries = (days: number) => new Float64Array(days).fill(NaN);

let lastBlank = blankSeries(0);

/** A blank series to read, never to write. */
export const sharedBlank = (days: number) =>
  lastBlank.length === days ? lastBlank : (lastBlank = blankSeries(days));

/** The series that are there, each with its position. */
export function entriesOf(family: SparseFamily = []): [position: number, series: Float64Array][] {
  // Unlike a loop over positions, this skips a long array's holes at once.
  return Object.entries(family).flatMap(([key, series]) =>
    series ? [[Number(key), series] as [number, Float64Array]] : [],
  );
}

/** A series that `change` gives up is left out. */
export function mapFamily(
  family: SparseFamily | undefined,
  change: (series: Float64Array, position: number) => Float64Array | undefined,
): SparseFamily {
  const changed: SparseFamily = [];
  for (const [position, series] of entriesOf(family)) {
    const result = change(series, position);
    if (result) changed[position] = result;
  }
  return changed;
}

/** A series for every pair. Those without any value share one. */
export function everyPair({ assets, dates, realizedCorrelation }: Panel): Float64Array[] {
  const blank = blankSeries(dates.length);
  return Array.from({ length: pairCount(assets.length) }, (_, pair) => realizedCorrelation[pair] ?? blank);
}

/** For what needs whole realized matrices, to which a range adds nothing. */
export const withoutRanges = ({ rangeVariance: _, ...panel }: Panel): Panel => panel;

/** The first and last day that have a value, or [0, −1]. */
export function knownSpan(series: Float64Array): [first: number, last: number] {
  const isKnown = (value: number) => !Number.isNaN(value);
  return [Math.max(series.findIndex(isKnown), 0), series.findLastIndex(isKnown)];
}
