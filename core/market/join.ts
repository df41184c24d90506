import { pairAt, pairIndex } from '../numerics/pairs.ts';
import { blankLedger, type Column, type Ledger, ledgerSeries } from './ledger.ts';
import { knownSpan } from './panel.ts';

export interface Renaming {
  from: string;
  to: string;
}

/** Where two names overlap, these come from one of them alone, or a return would run from one to the other. */
const PRICE_COLUMNS: Column[] = ['returns', 'closes', 'tradedCloses', 'intradayCloses'];
/** Each name's prices may be adjusted to a level of their own. */
const SCALED_COLUMNS: Column[] = ['closes', 'intradayCloses'];

/** The first and last day on which the asset has a price or a return. */
export function tradedSpan(ledger: Ledger, asset: number): [first: number, last: number] {
  const spans = PRICE_COLUMNS.flatMap((column) => ledger[column][asset] ?? [])
    .map(knownSpan)
    .filter(([, last]) => last >= 0);
  if (spans.length === 0) return [0, -1];
  return [Math.min(...spans.map(([first]) => first)), Math.max(...spans.map(([, last]) => last))];
}

/** The ratio of the two on the first day that has both, or 1. */
function levelBetween(earlier: Float64Array, later: Float64Array | undefined): number {
  const t = later ? earlier.findIndex((price, day) => price > 0 && later[day] > 0) : -1;
  return later && t >= 0 ? later[t] / earlier[t] : 1;
}

/**
 * A copy in which `from` and `to` are one asset, named `to`. The name that trades later has the say from its first
 * day on. The other gives the history before that, and any measure that the later one lacks.
 */
export function joinAssets(ledger: Ledger, from: string, to: string): Ledger {
  const [a, b] = [ledger.assets.indexOf(from), ledger.assets.indexOf(to)];
  const renamed = ledger.assets.map((name) => (name === from ? to : name));
  if (b < 0) return { ...ledger, assets: renamed };
  const [[firstA, lastA], [firstB, lastB]] = [tradedSpan(ledger, a), tradedSpan(ledger, b)];
  const [earlier, later, start] = (lastA - lastB || firstA - firstB) > 0 ? [b, a, firstA] : [a, b, firstB];
  const [kept, dropped] = [Math.min(a, b), Math.max(a, b)];
  const placeOf = (asset: number) => (asset === dropped ? kept : asset - Number(asset > dropped));
  const joined = blankLedger([...new Set(renamed)], ledger.dates);

  const entries = ledgerSeries(ledger).map(({ column, position, series }) => {
    const { i, j } = column === 'realizedCorrelation' ? pairAt(position) : { i: position, j: undefined };
    return { column, series, i, j, isEarlier: i === earlier || j === earlier };
  });
  entries.sort((x, y) => Number(x.isEarlier) - Number(y.isEarlier));
  for (const { column, series, i, j, isEarlier } of entries) {
    if (j !== undefined && placeOf(i) === placeOf(j)) continue;
    const place = j === undefined ? placeOf(i) : pairIndex(placeOf(i), placeOf(j));
    const own = joined[column][place];
    const level =
      isEarlier && SCALED_COLUMNS.includes(column) ? levelBetween(series, ledger[column][later]) : 1;
    const last = PRICE_COLUMNS.includes(column) ? start : Infinity;
    joined[column][place] = isEarlier
      ? series.map((value, t) => (own && !Number.isNaN(own[t]) ? own[t] : t <= last ? level * value : NaN))
      : series;
  }
  return joined;
}

/** Returns this close, in percent, are one move seen through prices rounded differently. */
const SAME_MOVE = 0.05;

/** Over the last `most` days on which both moved: how many there are, and on how many they moved alike. */
export function sharedMoves(a: Float64Array, b: Float64Array, from: number, to: number, most = 20) {
  let [shared, alike] = [0, 0];
  for (let t = to; t >= from && shared < most; t--) {
    // A vendor may repeat the last price of a name that has stopped.
    if (!a[t] || !b[t]) continue;
    shared++;
    alike += Number(Math.abs(a[t] - b[t]) <= Math.min(SAME_MOVE, 0.2 * Math.abs(a[t])));
  }
  return { shared, alike };
}
