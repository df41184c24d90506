import { type DailyMatrices, dailyMatrices, eachEntry, symmetricOf } from '../numerics/daily-matrices.ts';
import { indicesTo } from '../numerics/lists.ts';
import type { Objective } from '../numerics/minimise.ts';
import { dot, setAffine, setWeightedSum } from '../numerics/series.ts';
import type { Fit, FitInput } from './classical/fit.ts';
import { classical } from './classical/forecaster.ts';
import { wishartLoss } from './classical/losses.ts';
import { realizedOf } from './classical/realized.ts';
import { shocksOf } from './classical/shocks.ts';
import { deviationsOf } from './classical/window.ts';

const SPANS = [
  { name: 'day', days: 1 },
  { name: 'week', days: 5 },
  { name: 'month', days: 22 },
];
const LONGEST = SPANS[SPANS.length - 1].days;
const START = [0.2, 0.3, 0.3];

/** For each day, the mean excess over the target in the `span` days before it. Before the window there is none. */
function trailingExcess(matrices: DailyMatrices, target: number[][], span: number): DailyMatrices {
  const days = matrices[0][0].length;
  const excess = dailyMatrices(target.length, days);
  eachEntry(target.length, (i, j) => {
    const [out, entry, level] = [excess[i][j], matrices[i][j], target[i][j]];
    let total = 0;
    for (let t = 0; t < days; t++) {
      out[t] = total / span;
      total += entry[t] - (t >= span ? entry[t - span] : level);
    }
  });
  return excess;
}

/** Each future day's matrix is replaced by its own forecast, which is exact since the model is linear. */
function forecastsOf(matrices: DailyMatrices, target: number[][], weights: number[], steps: number) {
  const byLag = indicesTo(LONGEST).map((lag) =>
    SPANS.reduce((total, { days }, k) => total + (lag < days ? weights[k] / days : 0), 0),
  );
  const history = matrices.map((row, i) => row.slice(0, i + 1).map((entry) => [...entry.subarray(-LONGEST)]));
  return indicesTo(steps).map(() =>
    symmetricOf(target.length, (i, j) => {
      const [past, level] = [history[i][j], target[i][j]];
      const next = byLag.reduce(
        (total, weight, lag) => total + weight * (past[past.length - 1 - lag] - level),
        level,
      );
      past.push(next);
      return next;
    }),
  );
}

/**
 * Corsi (2009) for whole matrices: a weighted mean of the target and of the last day's, week's and month's
 * rotated realized matrices. No weight is negative, so it is positive definite.
 */
function fit({ panel, window, steps, search }: FitInput): Fit {
  const [size, days] = [window.assets.length, window.dates.length];
  const { target } = shocksOf(deviationsOf(window), window.assets);
  const realized = realizedOf(panel, window.dates, target);
  const regressors = SPANS.map((span) => trailingExcess(realized.matrices, target, span.days));
  const path = dailyMatrices(size, days);
  const writePath = (weights: number[]) =>
    eachEntry(size, (i, j) => {
      const excesses = regressors.map((excess) => excess[i][j]);
      setWeightedSum(path[i][j], weights, excesses, 0, days);
      setAffine(path[i][j], 1, path[i][j], target[i][j], 0, days);
    });
  const loss = wishartLoss(realized);
  const objective: Objective = (weights) => {
    writePath(weights);
    const value = loss(path);
    const gradient = regressors.map((excess) => {
      let total = 0;
      eachEntry(size, (i, j) => (total += dot(path[i][j], excess[i][j], 0, days)));
      return total;
    });
    return { value, gradient };
  };

  const weights = search.maximise({ name: 'the realized equation', objective, starts: [START] });
  writePath(weights);
  return {
    ahead: forecastsOf(realized.matrices, target, weights, steps),
    path,
    realized,
    parameters: { beta: SPANS.map(({ name }, k) => [name, weights[k]]) },
  };
}

export const descriptor = classical({
  id: 'har',
  label: 'HAR',
  description: 'Blends the realized measures of the last day, week and month.',
  needs: 'realized-matrices',
  isUsualRival: true,
  parameters: { beta: ['Weights of the past', 'β', 'On the average realized covariance over each span.'] },
  series: { perPair: 7, perAsset: 12 },
  seconds: { cold: 0.12, warm: 0.03 },
  fit,
});
