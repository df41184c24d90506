// Where the paper's pairwise model converges, and forecasts better than the factor model.
import type { Dimensions } from '../../forecast/cost.ts';
import type { ForecastRequest, ForecastResult } from '../../forecast/forecaster.ts';
import { ESTABLISHED_MOVES } from '../../forecast/ragged-window.ts';
import { LAPSE_DAYS } from '../../forecast/window.ts';
import { movingPairsOf } from '../../forecast/zero-correlations.ts';
import { choleskyOf, logDeterminantOf, matrixOf } from '../../numerics/dense.ts';
import { knownCount, knownMean } from '../../numerics/lists.ts';
import { pairIndex } from '../../numerics/pairs.ts';
import { inWorkspace } from '../../numerics/workspace.ts';

const MOST_ASSETS = 12;

/**
 * Of the mean realized correlations. Nearer to singular, the edge of positive definiteness pins the pairs' levels.
 * A book keeps the model that it has until it is well past the line.
 */
const LEAST_LOG_DETERMINANT = { toStart: -5.5, toKeep: -6.5 };

/** By the sizes alone. */
export const mayUsePairs = ({ assets, measuredPairs = 0, pairs }: Dimensions) =>
  assets <= MOST_ASSETS && measuredPairs >= pairs;

/** `isInUse` says that the last fit of this book was pairwise. */
export function suitsPairs({ panel, settings }: ForecastRequest, isInUse: boolean): boolean {
  const { assets, returns, realizedVariance, realizedCorrelation } = panel;
  if (assets.length > MOST_ASSETS) return false;
  const inWindow = (series: Float64Array) => series.subarray(-settings.window);
  const days = inWindow(returns[0]).length;
  const isMeasured = (series: Float64Array | undefined) =>
    series !== undefined &&
    knownCount(inWindow(series)) >= days / 4 &&
    knownCount(series.subarray(-LAPSE_DAYS)) > 0;
  const moves = (series: Float64Array) => inWindow(series).filter((value) => Math.abs(value) > 0).length;
  const pairs = movingPairsOf(assets, settings);
  const measures = pairs.map(({ i, j }) => realizedCorrelation[pairIndex(i, j)]);
  if (![...realizedVariance, ...measures].every(isMeasured)) return false;
  if (returns.some((series) => moves(series) < ESTABLISHED_MOVES)) return false;

  const mean = assets.map((_, i) => assets.map((_, j) => Number(i === j)));
  pairs.forEach(({ i, j }, n) => (mean[i][j] = knownMean(inWindow(measures[n]!))));
  return inWorkspace(() => {
    const lower = choleskyOf(matrixOf(mean));
    return (
      lower !== undefined && logDeterminantOf(lower) > LEAST_LOG_DETERMINANT[isInUse ? 'toKeep' : 'toStart']
    );
  });
}

/** A fit that the user cut short says nothing of the model. */
export const failsToConverge = ({ forecast }: ForecastResult, { settings }: ForecastRequest) =>
  forecast.convergence?.converged === false && settings.draws === undefined && settings.burnIn === undefined;
