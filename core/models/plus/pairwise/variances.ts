import type { Observations } from '../../../forecast/observations.ts';
import { knownMean } from '../../../numerics/lists.ts';
import {
  dot,
  newSeries,
  type Series,
  seriesList,
  seriesOf,
  setExp,
  setProduct,
  setReciprocal,
  setWeightedSum,
  setWhereKnown,
} from '../../../numerics/series.ts';
import { type TrainingWindow, MEMORY_HALF_LIFE } from './averages.ts';
import { pastAverage } from '../../../numerics/moving-average.ts';
import { learnWeights } from './mixing.ts';

/** Half-lives in days, each four times the last. */
const OF_MEASURES = [0.5, 2, 8, 32, 128];
const OF_RETURNS = [8, 32, 128];
const OF_FALLS = [2, 8];

/** Log realized variances. A day without one takes the recent level, moved a tenth of the way to its squared return. */
function filledMeasures(x: Float64Array, squares: Float64Array): Float64Array {
  const variance = knownMean(squares);
  const usual = knownMean(x.map(Math.exp)) || variance;
  let level = usual;
  return x.map((measure, t) => {
    if (!Number.isNaN(measure)) level = Math.sqrt(level * Math.exp(measure));
    else if (!Number.isNaN(squares[t]))
      level += 0.1 * (squares[t] * (usual / variance) + 0.01 * usual - level);
    return Number.isNaN(measure) ? Math.log(level) : measure;
  });
}

function geometricAverage(logs: Float64Array, halfLife: number): Series {
  const average = pastAverage(logs, halfLife, logs[0]);
  setExp(average, 1, average, 0, average.length);
  return average;
}

/** Per asset: simple forecasts of its variance, each from the days before alone. */
function partsOf({ y, x, days }: Observations): Series[][] {
  const squares = y.map((series) => series.map((value) => value * value));
  const measures = x.map((series, asset) => filledMeasures(series, squares[asset]));
  // Measures leave out the night. Each asset's own ratio of squared return to measure is noisy,
  // so it meets the assets' common one half way.
  const logRatios = measures.map((logs, asset) => {
    const level = geometricAverage(logs, 2);
    const ratios = squares[asset].map((square, t) => square / level[t + 1]);
    return pastAverage(ratios, MEMORY_HALF_LIFE, 1).map((ratio) => Math.log(Math.max(ratio, 0.05)));
  });
  const common = logRatios[0].map((_, t) => logRatios.reduce((total, logs) => total + logs[t], 0) / y.length);

  return y.map((returns, asset) => {
    const variance = knownMean(squares[asset]);
    const ratio = seriesOf(logRatios[asset].map((own, t) => Math.exp((own + common[t]) / 2)));
    const realized = OF_MEASURES.map((halfLife) => geometricAverage(measures[asset], halfLife));
    for (const part of realized) setProduct(part, 1, part, ratio, 0, days + 1);
    const falls = returns.map((value) => 2 * Math.min(value, 0) ** 2);
    return [
      ...realized,
      ...OF_RETURNS.map((halfLife) => pastAverage(squares[asset], halfLife, variance)),
      ...OF_FALLS.map((halfLife) => pastAverage(falls, halfLife, variance)),
    ];
  });
}

/** Per asset: the variance forecast for each day and for tomorrow. All assets share one set of weights. */
export function blendVariances(
  data: Observations,
  { from, to, weights: dayWeights }: TrainingWindow,
): Series[] {
  const parts = partsOf(data);
  const [precision, expected, seen] = seriesList(3, data.days + 1);
  const assets = data.y.map(seriesOf).map((y) => {
    const [counted, square] = seriesList(2, data.days + 1);
    setWhereKnown(counted, 0, y, 1, from, to);
    setProduct(counted, 1, counted, dayWeights, from, to);
    setWhereKnown(square, 1, y, 0, from, to);
    setProduct(square, 1, square, square, from, to);
    return { counted, square };
  });

  const weights = learnWeights(parts[0].length, (current) => {
    const sums = current.map(() => ({ seen: 0, expected: 0 }));
    assets.forEach(({ counted, square }, asset) => {
      setWeightedSum(precision, current, parts[asset], from, to);
      setReciprocal(precision, precision, from, to);
      setProduct(expected, 1, counted, precision, from, to);
      setProduct(seen, 1, square, precision, from, to);
      setProduct(seen, 1, seen, expected, from, to);
      parts[asset].forEach((part, k) => {
        sums[k].seen += dot(seen, part, from, to);
        sums[k].expected += dot(expected, part, from, to);
      });
    });
    return sums;
  });
  return parts.map((own) => {
    const variance = newSeries(data.days + 1);
    setWeightedSum(variance, weights, own, 0, data.days + 1);
    return variance;
  });
}
