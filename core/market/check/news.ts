import { median } from '../../numerics/lists.ts';
import { isSoundBar } from '../ranges.ts';
import type { Jump } from './jump.ts';
import { medianSize, robustVolatility } from './typical.ts';

/** What news leaves behind, and a split or a wrong price does not. */
export const SIGNS = {
  session: 'a wild session',
  volume: 'a surge in volume',
  aftermath: 'turbulent days after it',
  others: 'a like move in other assets',
};

export type Sign = keyof typeof SIGNS;

/** The days before a jump that say what is usual. */
const QUARTER = 63;
/** Times the usual. The day of a much-awaited split is busy too, so no one sign settles the matter. */
const WILD_SESSION = 2.5;
const HEAVY_TRADING = 3;
const TURBULENT = 2;

const before = (series: Float64Array, t: number, days = QUARTER) => series.subarray(Math.max(t - days, 0), t);
const after = (series: Float64Array, t: number, days: number) => series.subarray(t + 1, t + 1 + days);

function hasSoundBar({ ledger: { opens, highs, lows }, asset, day }: Jump): boolean {
  const [open, high, low] = [opens, highs, lows].map((family) => family[asset]?.[day] ?? NaN);
  return isSoundBar(open, high, low);
}

/** The log return from the open to the close, in percent, or NaN. */
export function sessionReturn(jump: Jump): number {
  const { ledger, asset, day } = jump;
  const fromBar = hasSoundBar(jump) ? -(ledger.opens[asset]?.[day] ?? NaN) : NaN;
  const fromTicks = ledger.sessionReturns[asset]?.[day] ?? NaN;
  return Number.isNaN(fromBar) ? fromTicks : fromBar;
}

/** The session's volatility as a multiple of the usual, from intraday prices or else its range. NaN if unknown. */
export function sessionActivity(jump: Jump): number {
  const { panel, ledger, asset, t, day } = jump;
  const variances = panel.realizedVariance[asset];
  if (variances[t] > 0) return Math.sqrt(variances[t] / medianSize(before(variances, t, 21), 5));
  const [highs, lows] = [ledger.highs[asset], ledger.lows[asset]];
  if (!highs || !lows || !hasSoundBar(jump)) return NaN;
  const usualLows = before(lows, day, 21);
  const ranges = before(highs, day, 21).map((high, k) => high - usualLows[k]);
  return (highs[day] - lows[day]) / medianSize(ranges, 5);
}

/** A split multiplies the shares traded but not the money, and a reverse split in adjusted volumes only the money. */
function isHeavilyTraded({ ledger, asset, day, size }: Jump): boolean {
  const volumes = ledger.volumes[asset];
  if (!volumes) return false;
  const shares = volumes[day] / medianSize(before(volumes, day), 5);
  return Math.min(shares, shares * Math.exp(size / 100)) > HEAVY_TRADING;
}

/** Whether the shares traded change lastingly by about a split's ratio, and from its first day. */
export function volumeFollows({ ledger, asset, day }: Jump, ratio: number): boolean {
  const volumes = ledger.volumes[asset];
  if (!volumes) return false;
  const usual = medianSize(before(volumes, day), 5);
  const misfit = (volume: number) => Math.abs(Math.log(volume / usual / ratio));
  return (
    misfit(medianSize(after(volumes, day, 21), 5)) < Math.abs(Math.log(ratio)) / 2 &&
    misfit(volumes[day]) < Math.LN2
  );
}

function isTurbulentAfter({ panel, asset, t }: Jump): boolean {
  const returns = panel.returns[asset];
  const usual = robustVolatility(before(returns, t), 10);
  const later = after(returns, t, 6).filter(Number.isFinite).map(Math.abs).sort();
  // Without the largest, which may be one more wrong price.
  const kept = later.subarray(0, -1);
  return kept.length >= 3 && Math.hypot(...kept) / Math.sqrt(kept.length) > TURBULENT * usual;
}

function correlation(a: Float64Array, b: Float64Array): number {
  let [ab, aa, bb, days] = [0, 0, 0, 0];
  for (let t = 0; t < a.length; t++) {
    if (Number.isNaN(a[t] + b[t])) continue;
    ab += a[t] * b[t];
    aa += a[t] * a[t];
    bb += b[t] * b[t];
    days++;
  }
  return days < 20 ? NaN : ab / Math.sqrt(aa * bb);
}

/**
 * Whether the market, or an asset that usually moves with this one, went the same way by far more than usual.
 * `isSplitLike` leaves out the others' own splits: share classes split together, and so did Apple and Tesla.
 */
function othersMoveToo({ panel: { returns }, asset, t, size }: Jump, isSplitLike: (size: number) => boolean) {
  const others = returns.filter(
    (series, other) => other !== asset && !Number.isNaN(series[t]) && !isSplitLike(series[t]),
  );
  const along = (series: Float64Array) => Math.sign(size) * series[t];
  if (others.length >= 3 && median(others.map(along)) > Math.min(4, Math.abs(size) / 4)) return true;
  return others.some(
    (series) =>
      along(series) > Math.min(10, Math.abs(size) / 3) &&
      correlation(before(series, t), before(returns[asset], t)) > 0.6 &&
      along(series) > 4 * robustVolatility(before(series, t)),
  );
}

/** The signs that a jump was real. Data that is not there gives none. */
export function signsOfNews(jump: Jump, isSplitLike: (size: number) => boolean = () => false): Sign[] {
  const present: Record<Sign, boolean> = {
    session: sessionActivity(jump) > WILD_SESSION || sessionReturn(jump) / jump.size > 1 / 3,
    volume: isHeavilyTraded(jump),
    aftermath: isTurbulentAfter(jump),
    others: othersMoveToo(jump, isSplitLike),
  };
  return (Object.keys(SIGNS) as Sign[]).filter((sign) => present[sign]);
}
