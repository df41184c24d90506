import type { Field } from './daily/vocabulary.ts';
import type { ImportOptions, Recognised } from './options.ts';
import type { Table } from './table.ts';

/**
 * `return` is a log return in percent and `realizedVariance` is daily, in percent squared.
 * `close` is a daily closing price, and `intradayClose` a session's last intraday price.
 * `sessionReturn` is the log return in percent from the open to the close, which helps to size a split.
 * The rest are as the ledger's columns of the same names have them.
 */
export type Quantity =
  | 'return'
  | 'close'
  | 'intradayClose'
  | 'sessionReturn'
  | 'realizedVariance'
  | 'realizedCorrelation'
  | 'open'
  | 'high'
  | 'low'
  | 'tradedClose'
  | 'splitRatio'
  | 'volume';

/** One quantity of one asset or pair. Prices list only the days that have one; the others use NaN for a blank. */
export interface DailySeries {
  file: string;
  quantity: Quantity;
  asset: string;
  /** The pair's other asset, for a correlation. */
  other?: string;
  /** Ascending and distinct, as YYYY-MM-DD. */
  dates: string[];
  values: Float64Array;
}

export interface RateSeries {
  dates: string[];
  /** Percent a year, without NaN. */
  rates: number[];
}

/** A position has a weight (a fraction of the portfolio), a number of shares, or a value. Cash is not listed. */
export interface Holding {
  asset: string;
  weight?: number;
  shares?: number;
  value?: number;
  price?: number;
  lotSize?: number;
}

export interface Holdings {
  positions: Holding[];
  /** In the currency of the values, where the file gives it. */
  cash?: number;
}

/** What some files hold, in the product's own units. */
export interface Reading {
  recognised: Recognised[];
  /** In the order in which the assets should appear. */
  series: DailySeries[];
  riskFree?: RateSeries;
  holdings?: Holdings;
  /** An asset may be in several groups. */
  groups?: { asset: string; group: string }[];
  warnings: string[];
}

/** What the portfolio already has, which can settle what a short file leaves open. */
export interface Known {
  assets: string[];
  /** Per asset, or NaN: the last close, and the typical daily volatility in percent over the recent days. */
  lastClose: number[];
  volatility: number[];
  lastDate: string | null;
}

/** The answers for a table, and what its numbers showed each column to hold where the header did not say. */
export interface Remembered extends ImportOptions {
  fields?: Record<string, Field>;
}

export interface ReadingContext {
  /** The user's answers. They overrule recognition, unless the file plainly contradicts them. */
  given: ImportOptions;
  /** How the last file like this one was read. It settles only what the file itself leaves open. */
  remembered(table: Table): Remembered;
  known: Known;
  /** Reports the share done, 0 to 1, and throws once the import is cancelled. */
  progress(done: number): void;
}
