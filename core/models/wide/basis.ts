import type { Band } from '../../forecast/forecast.ts';
import { knownCount, knownMean } from '../../numerics/lists.ts';
import { correlationPathsOf } from './correlation-paths.ts';
import { type Factors, factorDays } from './factors.ts';
import type { History } from './history.ts';
import { type Lags, lagsOf } from './lags.ts';
import { dailyMean } from './shocks.ts';
import { degreesOf } from './tails.ts';
import { newSeries } from '../../numerics/series.ts';

/** The prior deviation of an asset's mean, in its daily deviations. It is a Sharpe ratio of about 0.6 a year. */
export const SHARPE_DEVIATION = 0.04;
const TAILS_HALF_LIFE = 500;

/** What a forecast needs of the history besides its covariances. It is plain data, so it crosses threads. */
export interface Basis extends Pick<Factors, 'exactTwins'> {
  /** Per asset: the daily mean, and its uncertainty. */
  mean: number[];
  meanSd: number[];
  /** Per asset: how many of its returns are not zero, if it is new. */
  newMoves: (number | null)[];
  /** Per day ahead: each asset's log variance, by regression. */
  regressed: number[][];
  /** Of a Student law for one day. */
  degrees: number;
  /** A correlation is about as precise as one from so many days. */
  correlationDays: number;
  lags: Lags | undefined;
}

export interface Prepared {
  basis: Basis;
  correlationPaths: Band[];
}

function meanOf(y: Float64Array): { mean: number; meanSd: number } {
  const count = knownCount(y);
  let squares = 0;
  for (let t = 0; t < y.length; t++) if (!Number.isNaN(y[t])) squares += y[t] * y[t];
  const weight = count + 1 / SHARPE_DEVIATION ** 2;
  return { mean: (count * knownMean(y)) / weight, meanSd: Math.sqrt(squares / Math.max(count, 1) / weight) };
}

/** From the past errors of a portfolio with equal risk in each asset. */
function tailsOf({ assets, variances, levels }: History): number {
  const errors = assets.map(({ y }, i) => {
    const [series, variance] = [newSeries(y.length), variances.daily[i]];
    for (let t = 0; t < y.length; t++) series[t] = y[t] / Math.sqrt(variance[t]);
    return series;
  });
  const mean = Array.from(
    dailyMean(
      errors,
      levels.map(({ settled }) => settled),
    ),
  );
  const days = mean.flatMap((value, t) =>
    value ? { value, weight: 0.5 ** ((mean.length - t) / TAILS_HALF_LIFE) } : [],
  );
  const [squares, total] = days.reduce(
    ([a, b], { value, weight }) => [a + weight * value ** 2, b + weight],
    [0, 0],
  );
  return degreesOf(days.map(({ value, weight }) => ({ value: value / Math.sqrt(squares / total), weight })));
}

/** `paths` names the assets and says how many of the last days to draw, if any are wanted. */
export function prepare(
  history: History,
  factors: Factors,
  paths?: { assets: string[]; days: number },
): Prepared {
  const means = history.assets.map(({ y }) => meanOf(y));
  const basis = {
    mean: means.map(({ mean }) => mean),
    meanSd: means.map(({ meanSd }) => meanSd),
    newMoves: history.assets.map(({ isNew, moves }) => (isNew ? moves : null)),
    regressed: history.variances.ahead,
    exactTwins: factors.exactTwins,
    degrees: tailsOf(history),
    correlationDays: factorDays(history.dates.length),
    lags: lagsOf(history.shocks, factors),
  };
  return { basis, correlationPaths: paths ? correlationPathsOf(history, paths.assets, paths.days) : [] };
}
