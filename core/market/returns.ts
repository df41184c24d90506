import type { Ledger } from './ledger.ts';
import { blankSeries, sharedBlank } from './panel.ts';

const smaller = (a: number, b: number) => (Math.abs(b) < Math.abs(a) ? b : a);

/**
 * A return that was given stands. Otherwise it comes from daily closes, or else from intraday ones,
 * and always from two prices of one kind, since the kinds may be adjusted differently.
 */
export function returnsOf(ledger: Ledger, asset: number): Float64Array {
  const returns = ledger.returns[asset]?.slice() ?? blankSeries(ledger.dates.length);
  const [closes, intraday, traded, splits] = [
    ledger.closes,
    ledger.intradayCloses,
    ledger.tradedCloses,
    ledger.splitRatios,
  ].map((family) => family[asset] ?? sharedBlank(returns.length));

  function fromCloses(previous: number, t: number): number {
    let change = Math.log(closes[t] / closes[previous]);
    // Where an adjusted series meets a plain one, their levels need not agree, but the traded prices do.
    if (Number.isNaN(traded[t]) !== Number.isNaN(traded[previous]))
      change = smaller(change, Math.log((traded[t] || closes[t]) / (traded[previous] || closes[previous])));
    // Some vendors declare a split beside prices that they have already adjusted for it.
    if (splits[t] > 0) change = smaller(change, change + Math.log(splits[t]));
    return 100 * change;
  }

  for (let t = 0, previous = -1; t < returns.length; t++) {
    const isTraded = !Number.isNaN(returns[t]) || closes[t] > 0 || intraday[t] > 0;
    if (isTraded && previous >= 0) {
      if (Number.isNaN(returns[t])) returns[t] = fromCloses(previous, t);
      if (Number.isNaN(returns[t])) returns[t] = 100 * Math.log(intraday[t] / intraday[previous]);
    }
    if (isTraded) previous = t;
  }
  return returns;
}
