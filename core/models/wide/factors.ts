import { dayOf } from '../../market/calendars/days.ts';
import { eigenOf, gramOf, matrixOf, productsOf, transposeOf } from '../../numerics/dense.ts';
import { indicesTo } from '../../numerics/lists.ts';
import { fadingWeights } from '../../numerics/moving-average.ts';
import {
  addProduct,
  dot,
  newSeries,
  type Series,
  seriesList,
  setProduct,
  setSum,
  setWeightedSum,
} from '../../numerics/series.ts';
import { shrunkSpectrum } from '../../numerics/shrinkage.ts';
import { rejoin, TWINS, twinsOf } from './twins.ts';
import { type Shocks, weightedCorrelation } from './weighted-correlation.ts';

const LOADINGS_HALF_LIFE = 350;
const MOST_FACTORS = 8;
const ASSETS_A_FACTOR = 3;
const LEAST_EIGENVALUE = 1e-6;
/** With more assets than this for each day, shrinkage parts twins. */
const CROWDED = 0.6;

/** The factors' covariance is this share of its long-run value, and the rest from averages with these half-lives. */
const LONG_RUN_SHARE = 0.4;
const OF_FACTORS = [10, 40];
const RECENT_DAYS = 300;
/** Specific risk follows those averages, against one with this half-life, to this power. */
const OF_SPECIFIC = 250;
const SPECIFIC_POWER = 0.35;

/** Loadings are renewed every week, or every four in a book so wide that this takes long. */
const WEEKLY_ASSETS = 150;

/** The days before this one give the loadings for day t. It follows from the calendar, so every run agrees on it. */
export function renewalDay(dates: string[], t: number, assets: number): number {
  const periodOf = (day: number) => Math.floor((dayOf(dates[day]) + 3) / (assets > WEEKLY_ASSETS ? 28 : 7));
  let renewal = t;
  while (renewal > t / 2 + 1 && periodOf(renewal - 2) === periodOf(t - 1)) renewal--;
  return renewal;
}

/** A slow, shrunk correlation of the shocks, split into its leading factors and the rest. */
export interface Factors {
  /** Per factor: its eigenvector, and the root of its eigenvalue. */
  vectors: Series[];
  roots: number[];
  whole: Series[];
  specific: Series[];
  /** Per asset: the size of its shocks, and their variance given all the others'. */
  deviations: Series;
  conditional: number[];
  /** The groups of assets whose shocks are the same, or opposite. */
  exactTwins: number[][];
  /** Day by day: each factor's return with unit variance, and the size of the specific shocks. */
  returns: Series[];
  specificSize: Series;
}

/** Each day's factor returns and specific size. A missing shock is taken as the market's. */
function project(
  shocks: Shocks,
  { vectors, roots, specific, deviations }: Omit<Factors, 'returns' | 'specificSize'>,
): Pick<Factors, 'returns' | 'specificSize'> {
  const days = shocks.market.length;
  const filled = shocks.assets.map((series) => {
    if (!Number.isNaN(dot(series, series, 0, days))) return series;
    const copy = newSeries(days);
    for (let t = 0; t < days; t++) copy[t] = Number.isNaN(series[t]) ? shocks.market[t] : series[t];
    return copy;
  });
  const returns = vectors.map((vector, k) => {
    const series = newSeries(days);
    const weights = filled.map((_, i) => vector[i] / deviations[i] / roots[k]);
    setWeightedSum(series, weights, filled, 0, days);
    return series;
  });
  const [residual, specificSize, counts] = seriesList(3, days);
  shocks.assets.forEach((series, i) => {
    const weights = [1 / deviations[i], ...vectors.map((vector, k) => -vector[i] * roots[k])];
    setWeightedSum(residual, weights, [series, ...returns], 0, days);
    const precision = 1 / specific[i][i];
    for (let t = 0; t < days; t++) {
      if (Number.isNaN(residual[t])) continue;
      specificSize[t] += precision * residual[t] * residual[t];
      counts[t]++;
    }
  });
  for (let t = 0; t < days; t++) specificSize[t] = counts[t] > 0 ? specificSize[t] / counts[t] : 1;
  return { returns, specificSize };
}

/** From the days before `to`. */
export function factorsOf(shocks: Shocks, to: number): Factors {
  const size = shocks.assets.length;
  const { correlation, deviations, days } = weightedCorrelation(shocks, 0, to, LOADINGS_HALF_LIFE);
  const eigen = eigenOf(correlation);
  const values = shrunkSpectrum(eigen.values, days).map((value) => Math.max(value, LEAST_EIGENVALUE));
  const count = Math.min(Math.ceil((size - 1) / ASSETS_A_FACTOR), MOST_FACTORS);
  const vectors = matrixOf(eigen.vectors.slice(0, count));

  const precisions = newSeries(size);
  eigen.vectors.forEach((vector, k) => {
    addProduct(precisions, 1 / values[k], vector, vector, 0, size);
    setSum(vector, vector, Math.sqrt(values[k]) - 1, vector, 0, size);
  });
  const loadings = transposeOf(eigen.vectors);
  const conditional = Array.from(precisions, (precision) => 1 / precision);
  for (const group of size > CROWDED * days ? twinsOf(correlation, TWINS.near) : []) {
    const share = rejoin(group, loadings, count, correlation);
    for (const i of group) conditional[i] *= share;
  }
  const [specific, whole] = [gramOf(loadings, count), gramOf(loadings, 0, count)];
  whole.forEach((row, i) => {
    // An asset that is a factor all by itself still has a trace of risk of its own.
    specific[i][i] += LEAST_EIGENVALUE;
    setSum(row, row, 1, specific[i], 0, size);
  });
  const roots = values.slice(0, count).map(Math.sqrt);
  const exactTwins = twinsOf(correlation, TWINS.exact);
  const factors = { vectors, roots, whole, specific, deviations, conditional, exactTwins };
  return { ...factors, ...project(shocks, factors) };
}

/** One day's covariance of the shocks: that which the factors cause, and a multiple of the specific. */
export interface MovingFactors<Row = Series> {
  common: Row[];
  specific: Row[];
  specificLevel: number;
}

/** What the factors' recent days say of day t. */
export function factorsOn(factors: Factors, t: number): MovingFactors {
  const { vectors, roots, specific, returns, specificSize, deviations } = factors;
  const length = Math.min(RECENT_DAYS, t);
  const recent = (series: Series) => series.subarray(t - length, t);
  const averages = OF_FACTORS.map((halfLife) => fadingWeights(length, halfLife));
  const [weights, weighted] = seriesList(2, length);
  const shares = averages.map(() => (1 - LONG_RUN_SHARE) / averages.length);
  setWeightedSum(weights, shares, averages, 0, length);
  const covariance = returns.map((a, k) => {
    setProduct(weighted, 1, weights, recent(a), 0, length);
    return returns.map((b, l) => dot(weighted, recent(b), 0, length) + (k === l ? LONG_RUN_SHARE : 0));
  });
  const loadings = matrixOf(
    indicesTo(deviations.length).map((i) => vectors.map((vector, k) => vector[i] * roots[k])),
  );
  const sizeBy = (dayWeights: Series) => dot(dayWeights, recent(specificSize), 0, length) + 0.01;
  const usual = sizeBy(fadingWeights(length, OF_SPECIFIC));
  return {
    common: productsOf(productsOf(loadings, matrixOf(covariance)), loadings),
    specific,
    specificLevel: averages.reduce((level, each) => level * (sizeBy(each) / usual) ** SPECIFIC_POWER, 1),
  };
}

/** The number of equally weighted days that would tell the factors' covariance as precisely, in a window of `days`. */
export function factorDays(days: number): number {
  const weights = fadingWeights(days, LOADINGS_HALF_LIFE);
  const averages = OF_FACTORS.map((halfLife) => fadingWeights(days, halfLife));
  const shares = averages.map(() => (1 - LONG_RUN_SHARE) / averages.length);
  setWeightedSum(weights, [LONG_RUN_SHARE, ...shares], [weights, ...averages], 0, days);
  return 1 / dot(weights, weights, 0, days);
}
