import type { Ledger } from './ledger.ts';
import { blankSeries } from './panel.ts';

/** In percent. Prices that a vendor adjusted and then rounded one by one can overstep their range by this much. */
const ROUNDING = 1e-3;

const GARMAN_KLASS = 2 * Math.LN2 - 1;

/** Whether a bar can be true, and is not flat. Its prices are 100·log(price / close), so the close is at zero. */
export function isSoundBar(open: number, high: number, low: number): boolean {
  return high - low > 0 && high + ROUNDING >= Math.max(open, 0) && low - ROUNDING <= Math.min(open, 0);
}

/**
 * Each day's variance in percent squared: the squared overnight return, plus Garman and Klass's estimate for the
 * session. The overnight return is what the session leaves of the day's return, so splits and dividends do not enter.
 * A return that spans a gap leaves more than one night, so it gives none. Undefined if no day has one.
 */
export function rangeVarianceOf(
  ledger: Ledger,
  asset: number,
  returns: Float64Array,
): Float64Array | undefined {
  const [opens, highs, lows] = [ledger.opens[asset], ledger.highs[asset], ledger.lows[asset]];
  if (!opens || !highs || !lows) return undefined;
  const variances = blankSeries(returns.length);
  const listing = returns.findIndex((value) => !Number.isNaN(value));
  let isEmpty = true;
  for (let t = Math.max(listing, 0); t < returns.length; t++) {
    const spansGap = t > listing && Number.isNaN(returns[t - 1]);
    if (spansGap || Number.isNaN(returns[t]) || !isSoundBar(opens[t], highs[t], lows[t])) continue;
    const [night, range] = [returns[t] + opens[t], highs[t] - lows[t]];
    variances[t] = night * night + Math.max(0.5 * range * range - GARMAN_KLASS * opens[t] * opens[t], 0);
    isEmpty = false;
  }
  return isEmpty ? undefined : variances;
}
