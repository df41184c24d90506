import { pairCount } from '../numerics/pairs.ts';
import type { Panel } from './panel.ts';

/** The data as it was imported. The panel is derived from it, so a fix can always be undone. */
export interface Ledger extends Panel {
  /** Per asset: daily closing prices. */
  closes: Float64Array[];
  /** Per asset: each session's last intraday price. */
  intradayCloses: Float64Array[];
  /** Per asset: the log return in percent from the open to the close, which a split does not touch. */
  sessionReturns: Float64Array[];
}

/** The order in which a day's values are stored. */
const ASSET_COLUMNS = ['returns', 'realizedVariance', 'closes', 'intradayCloses', 'sessionReturns'] as const;

export type Column = (typeof ASSET_COLUMNS)[number] | 'realizedCorrelation';

export function blankLedger(assets: string[], dates: string[]): Ledger {
  const blank = (count = assets.length) =>
    Array.from({ length: count }, () => new Float64Array(dates.length).fill(NaN));
  return {
    assets,
    dates,
    returns: blank(),
    realizedVariance: blank(),
    realizedCorrelation: blank(pairCount(assets.length)),
    closes: blank(),
    intradayCloses: blank(),
    sessionReturns: blank(),
  };
}

/** Asset by asset, each with its pairs with the earlier ones, so that a new asset only adds to the end. */
export function ledgerSeries(ledger: Ledger): Float64Array[] {
  return ledger.assets.flatMap((_, asset) => [
    ...ASSET_COLUMNS.map((column) => ledger[column][asset]),
    ...ledger.realizedCorrelation.slice(pairCount(asset), pairCount(asset + 1)),
  ]);
}

/** Where each of `dates` is in `calendar`, which has them all. Both ascend. */
export function positionsIn(calendar: string[], dates: string[]): number[] {
  let t = 0;
  return dates.map((date) => {
    while (t < calendar.length && calendar[t] !== date) t++;
    if (t === calendar.length) throw new Error(`The date ${date} is out of order.`);
    return t;
  });
}

/** A copy with room for more assets, after its own, and for more dates. */
export function widenLedger(ledger: Ledger, assets: Iterable<string>, dates: Iterable<string>): Ledger {
  const wider = blankLedger(
    [...new Set([...ledger.assets, ...assets])],
    [...new Set([...ledger.dates, ...dates])].sort(),
  );
  const days = positionsIn(wider.dates, ledger.dates);
  const targets = ledgerSeries(wider);
  ledgerSeries(ledger).forEach((series, k) => {
    for (let t = 0; t < days.length; t++) targets[k][days[t]] = series[t];
  });
  return wider;
}

/**
 * A return that was given stands. Otherwise it comes from daily closes, or else from intraday ones,
 * and always from two prices of one kind, since the kinds may be adjusted differently.
 */
export function returnsOf(ledger: Ledger, asset: number): Float64Array {
  const returns = ledger.returns[asset].slice();
  const sources = [ledger.closes[asset], ledger.intradayCloses[asset]];
  let previous = -1;
  for (let t = 0; t < returns.length; t++) {
    let isTraded = !Number.isNaN(returns[t]);
    for (const prices of sources) {
      if (Number.isNaN(prices[t])) continue;
      isTraded = true;
      if (Number.isNaN(returns[t]) && previous >= 0)
        returns[t] = 100 * Math.log(prices[t] / prices[previous]);
    }
    if (isTraded) previous = t;
  }
  return returns;
}

/** The asset's latest price of either kind, up to and including `asOf`. */
export function lastPrice(
  ledger: Ledger,
  asset: number,
  asOf?: string,
): { price: number; date: string } | null {
  for (let t = ledger.dates.length - 1; t >= 0; t--) {
    const price = ledger.closes[asset][t] || ledger.intradayCloses[asset][t];
    if (price && !(asOf && ledger.dates[t] > asOf)) return { price, date: ledger.dates[t] };
  }
  return null;
}
