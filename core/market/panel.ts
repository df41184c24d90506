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
  /** Per asset: percent squared. */
  realizedVariance: Float64Array[];
  /** Per pair, in the order of `pairsOf`. */
  realizedCorrelation: Float64Array[];
}
