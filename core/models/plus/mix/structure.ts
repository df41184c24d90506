import { pastAverage } from '../../../numerics/moving-average.ts';
import { newSeries, type Series } from '../../../numerics/series.ts';
import { type Factors, factorsOn, type MovingFactors } from '../../wide/factors.ts';
import type { History } from '../../wide/history.ts';
import { joiningDays, startedAverage } from '../../wide/levels.ts';
import { dailyMean, shocksOf } from '../../wide/shocks.ts';
import { weightedCorrelation, withMarket } from '../../wide/weighted-correlation.ts';
import { hasRealizedPairs, realizedAverage } from './realized-correlations.ts';

/** Half-lives in days. */
const OF_USUAL_VOLATILITY = 40;
const OF_LONG_RUN = 400;
const OF_AVERAGES = [
  { variance: 10, correlation: 21 },
  { variance: 42, correlation: 84 },
];
const OF_REALIZED = [2, 8, 32];
const HALF_LIVES_KEPT = 5;

/** In forecast variances. */
const LARGEST_SQUARE = 100;

/** All that the parts of one day's mix are made from, apart from that day's variances. */
export interface Structure<Row = Series> extends MovingFactors<Row> {
  /** As in `Factors`. */
  whole: Row[];
  deviations: number[];
  conditional: number[];
  /** Per asset: the logarithm of its level, and of its usual variance when the book as a whole is at its own. */
  logLevel: number[];
  logUsual: number[];
  /** The assets whose bursts count towards the book's. */
  members: number[];
  /** How far the book stands above its levels on this day, in log variance. */
  bookBurst: number;
  longRunVariance: number[];
  averages: { correlation: Row[]; variance: number[] }[];
  realized: Row[][];
}

/** Gives the structure of day t, from the days before it. */
export function structuresOf(history: History): (factors: Factors, t: number) => Structure {
  const { assets, levels, variances, realizedCorrelation } = history;
  const days = history.dates.length;
  const listed = levels.map((level) => level.listed);
  const bursts = levels.map(({ level }, i) => {
    const [burst, daily] = [newSeries(days + 1), variances.daily[i]];
    for (let t = 0; t <= days; t++) burst[t] = Math.log(daily[t] / level[t]);
    return burst;
  });
  const joined = joiningDays(assets, levels);
  const bookBurst = dailyMean(bursts, joined);
  const scratch = newSeries(days + 1);
  const logUsual = bursts.map((burst, i) => {
    const { level } = levels[i];
    scratch.fill(NaN);
    for (let t = Math.min(listed[i], days); t <= days; t++)
      scratch[t] = burst[t] + Math.log(level[t]) - bookBurst[t];
    return pastAverage(scratch, OF_USUAL_VOLATILITY, 0).subarray(1);
  });
  const longRun = levels.map((level, i) => {
    const daily = variances.daily[i];
    for (let t = 0; t < days; t++) scratch[t] = Math.min(level.squares[t], LARGEST_SQUARE * daily[t]);
    return startedAverage(scratch.subarray(0, days), OF_LONG_RUN, level);
  });
  const averages = OF_AVERAGES.map((halfLives) => {
    const variance = levels.map((level) => startedAverage(level.squares, halfLives.variance, level));
    const shocks = withMarket(assets.map(({ y }, i) => shocksOf(y, variance[i])));
    return { variance, shocks, halfLife: halfLives.correlation };
  });
  const isMeasured = hasRealizedPairs(history);

  return (factors, t) => {
    const { whole, deviations, conditional } = factors;
    const on = (series: Series[]) => series.map((values) => values[t]);
    return {
      ...factorsOn(factors, t),
      whole,
      deviations: Array.from(deviations),
      conditional,
      logLevel: levels.map(({ level }) => Math.log(level[t])),
      logUsual: on(logUsual),
      members: joined.flatMap((day, i) => (day <= t ? i : [])),
      bookBurst: bookBurst[t],
      longRunVariance: on(longRun),
      averages: averages.map(({ variance, shocks, halfLife }) => ({
        correlation: weightedCorrelation(shocks, Math.max(t - HALF_LIVES_KEPT * halfLife, 0), t, halfLife)
          .correlation,
        variance: on(variance),
      })),
      realized: isMeasured
        ? OF_REALIZED.map((halfLife) => realizedAverage(realizedCorrelation, whole, t, halfLife))
        : [],
    };
  };
}

/** The same structure with its matrices copied, into the workspace or out of it. */
export function copyStructure<From, To>(
  structure: Structure<From>,
  copy: (matrix: From[]) => To[],
): Structure<To> {
  const { common, specific, whole, averages, realized } = structure;
  return {
    ...structure,
    common: copy(common),
    specific: copy(specific),
    whole: copy(whole),
    averages: averages.map(({ correlation, variance }) => ({ correlation: copy(correlation), variance })),
    realized: realized.map(copy),
  };
}
