import type { AssetDays, RaggedWindow } from '../../forecast/ragged-window.ts';
import { knownCount, knownMean, median } from '../../numerics/lists.ts';
import { sharedArrays } from '../../numerics/shared-arrays.ts';
import { inWorkspace } from '../../numerics/workspace.ts';
import { startedAverage, STARTING_DAYS } from '../wide/levels.ts';
import { marketShocksOf, shocksOf } from '../wide/shocks.ts';
import { ASSET_PRIORS, type Target } from './model.ts';

/** A wide book pins the shared parameters down in fewer days. */
export function sampledDays(assets: number, days: number): number {
  return Math.min(days, assets <= 60 ? 1000 : assets <= 200 ? 750 : assets <= 1000 ? 500 : 250);
}

/** The last days whose paths are kept. In any but a narrow book, more would be most of what is stored. */
export const shownDays = (assets: number, sampled: number) =>
  assets <= 16 ? sampled : Math.min(sampled, 250);

const ROUGH_HALF_LIFE = 30;
/** As shares of the rough variance. They keep a day without a move from being an outlier of any size. */
const LEAST_SQUARE = 0.003;
const LEAST_MEASURE = 0.01;
/** In rough variances. */
const LARGEST_SQUARE = 100;

export interface Sampled {
  /** The positions in the window of the assets with enough history. */
  positions: number[];
  dates: string[];
  target: Target;
  /** Per asset: the sum of its squared returns, each times its entry of `precisions`. */
  weightedSquares: number[];
}

/** The last days, and earlier ones to set them against. */
const RECENT_DAYS = 20;
const EARLIER = { from: -250, to: -60 };
/** Of the volatility, beside the book's. A takeover bid does this. */
const COLLAPSE = 0.25;

/** The recent size of an asset's returns as a multiple of the earlier. */
function changeOf({ y }: AssetDays): number {
  const [recent, earlier] = [y.subarray(-RECENT_DAYS), y.subarray(EARLIER.from, EARLIER.to)];
  return knownMean(recent.map(Math.abs)) / knownMean(earlier.map(Math.abs));
}

/**
 * An asset that was halted through nearly all of the sampled days would have no level to find in them. One whose
 * volatility has collapsed, with no measure to show it, has two: its returns may be of the small kind or the usual.
 */
export function sampledAssets({
  dates,
  assets,
}: RaggedWindow): Pick<Sampled, 'positions'> & { days: number } {
  const established = assets.flatMap(({ isNew }, i) => (isNew ? [] : i));
  const days = sampledDays(established.length, dates.length);
  const changes = assets.map(changeOf);
  const least = COLLAPSE * median(established.map((i) => changes[i]).filter(Number.isFinite));
  const hasCollapsed = (i: number) =>
    changes[i] < least && knownCount(assets[i].measure.subarray(-RECENT_DAYS)) === 0;
  const seen = established.filter(
    (i) => knownCount(assets[i].y.subarray(-days)) >= STARTING_DAYS && !hasCollapsed(i),
  );
  return { positions: seen.length > 0 ? seen : established, days };
}

export function sampledOf(window: RaggedWindow, wanted: Pick<Target, 'daysAhead' | 'share'>): Sampled {
  const { dates, assets } = window;
  const { positions, days } = sampledAssets(window);
  const first = dates.length - days;
  return inWorkspace(() => {
    const start = Math.max(first - 3 * ROUGH_HALF_LIFE, 0);
    const squares = new Float64Array(dates.length - start);
    const arrays = sharedArrays(3 * positions.length, days);
    const series = positions.map((i, n) => {
      const returns = assets[i].y.subarray(start);
      const settled = returns.findIndex((value) => !Number.isNaN(value)) + STARTING_DAYS;
      for (let t = 0; t < returns.length; t++) squares[t] = returns[t] * returns[t];
      const rough = startedAverage(squares, ROUGH_HALF_LIFE, { settled }).subarray(first - start);
      const [y, measure] = [assets[i].y.subarray(first), assets[i].measure.subarray(first)];
      const [logSquares, x, precisions] = arrays.slice(3 * n, 3 * n + 3);
      let weightedSquares = 0;
      for (let t = 0; t < days; t++) {
        logSquares[t] = Math.log(y[t] * y[t] + LEAST_SQUARE * rough[t]);
        x[t] = Math.log(Math.max(measure[t], LEAST_MEASURE * rough[t]));
        if (Number.isNaN(y[t])) continue;
        precisions[t] = 1 / rough[t];
        weightedSquares += Math.min(y[t] * y[t] * precisions[t], LARGEST_SQUARE);
      }
      return { logSquares, x, precisions, weightedSquares, shocks: shocksOf(y, rough) };
    });
    const target = {
      logSquares: series.map(({ logSquares }) => logSquares),
      x: series.map(({ x }) => x),
      precisions: series.map(({ precisions }) => precisions),
      market: marketShocksOf(series.map(({ shocks }) => shocks)).slice(),
      priors: ASSET_PRIORS,
      shownDays: shownDays(assets.length, days),
      ...wanted,
    };
    return {
      positions,
      dates: dates.slice(first),
      target,
      weightedSquares: series.map((each) => each.weightedSquares),
    };
  });
}
