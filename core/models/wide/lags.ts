// A market that closes early takes a day to answer news from one that closes late. Same-day returns then understate
// how far the two move together, and an optimiser takes the lag for diversification.
import {
  choleskyOf,
  gramOf,
  matrixOf,
  productsOf,
  rowsOf,
  solveFactored,
  transposeOf,
} from '../../numerics/dense.ts';
import { indicesTo, innerProduct, knownMean, sum } from '../../numerics/lists.ts';
import {
  dot,
  newSeries,
  type Series,
  setAffine,
  setSum,
  setWeightedSum,
  setWhereKnown,
} from '../../numerics/series.ts';
import { inWorkspace } from '../../numerics/workspace.ts';
import type { Factors } from './factors.ts';
import { matrixOfSum, scaleOf, unweighted } from './terms.ts';
import type { Shocks } from './weighted-correlation.ts';

/** Up to this many assets each may lead any other. Beyond it, only the factors lead. */
const MOST_LEADING_ASSETS = 24;
/** A smaller difference between two lagged correlations is not worth allowing for, however sure. */
const LEAST_ASYMMETRY = 0.12;
/** The least share of its variance that an asset keeps over several days. */
const LEAST_VARIANCE_SHARE = 0.5;
const ECHO_STEP = 0.25;
/** How much more than forecast the least risky portfolio has varied over several days. */
const OPTIMISM = 0.15;

/** Today's shocks are expected to be `responses` times `leaders` times yesterday's. */
export interface Lags {
  /** Per asset, per leader. */
  responses: number[][];
  /** Per leader, per asset. */
  leaders: number[][];
}

/** With mean zero, and zero on the days without a value. */
function centred(series: Series): Series {
  const values = newSeries(series.length);
  setWhereKnown(values, 1, series, -knownMean(series), 0, series.length);
  return values;
}

/** A market's own momentum or bounce works both ways in time. Only a difference in closing hours does not. */
function hasLags(shocks: Series[], market: Series): boolean {
  const days = market.length - 1;
  const bound = (Math.sqrt(2 * Math.log(shocks.length)) + 2) * Math.sqrt(2 / days);
  return shocks.some((own) => {
    const asymmetry = dot(own.subarray(1), market, 0, days) - dot(own, market.subarray(1), 0, days);
    const size = Math.sqrt(dot(own, own, 0, days) * dot(market, market, 0, days));
    return Math.abs(asymmetry) > Math.max(bound, LEAST_ASYMMETRY) * size;
  });
}

/** Regresses each asset's shock on yesterday's leaders, if the book shows any lag at all. */
export function lagsOf({ assets, market }: Shocks, { vectors }: Factors): Lags | undefined {
  const shocks = assets.map(centred);
  if (!hasLags(shocks, centred(market))) return undefined;
  const days = market.length - 1;
  const leaders =
    assets.length > MOST_LEADING_ASSETS
      ? rowsOf(vectors)
      : assets.map((_, k) => assets.map((_, i) => Number(i === k)));
  const leading = leaders.map((weights) => {
    const series = newSeries(days);
    setWeightedSum(series, weights, shocks, 0, days);
    return series;
  });
  const products = gramOf(leading);
  products.forEach((row, k) => (row[k] += 0.01 * days));
  const lower = choleskyOf(products)!;
  // A fit counts only if it is two deviations beyond chance, and is then cut by the share that chance explains.
  const chance = leaders.length / days;
  const least = chance + (2 * Math.sqrt(2 * leaders.length)) / days;
  const responses = shocks.map((own) => {
    const withLeaders = leading.map((series) => dot(own.subarray(1), series, 0, days));
    const coefficients = solveFactored(lower, withLeaders);
    const explained = innerProduct(coefficients, withLeaders) / dot(own, own, 0, days);
    const kept = explained > least ? 1 - chance / explained : 0;
    return Array.from(coefficients, (value) => kept * value);
  });
  return { responses, leaders };
}

/**
 * The covariance of returns that each include their own answer on the next day: Σ + MΣ + ΣM' for the lag matrix M.
 * That may be singular or worse, while adding MΣM' makes it the covariance of (I + M)y. So enough of MΣM' is added to
 * the correlations to leave every portfolio a third of that variance at least.
 */
export function synchronise(covariance: Series[], lags: Lags): Series[] {
  const size = covariance.length;
  const volatility = covariance.map((row, i) => Math.sqrt(row[i]));
  const responses = matrixOf(lags.responses.map((row, i) => row.map((value) => value * volatility[i])));
  const leaders = matrixOf(lags.leaders.map((row) => row.map((value, i) => value / volatility[i])));
  const withLeaders = productsOf(covariance, leaders);
  const lagged = productsOf(responses, withLeaders);
  const echo = productsOf(productsOf(responses, productsOf(leaders, transposeOf(withLeaders))), responses);
  const variances = indicesTo(size).map((i) =>
    Math.max(covariance[i][i] + 2 * lagged[i][i], LEAST_VARIANCE_SHARE * covariance[i][i]),
  );
  const total = transposeOf(lagged);
  const add = (matrix: Series[], share = 1) =>
    total.forEach((row, i) => setSum(row, row, share, matrix[i], 0, size));
  add(lagged);
  add(covariance);
  let share = 0;
  for (; share < 1 && !inWorkspace(() => choleskyOf(total)); share += ECHO_STEP) add(echo, ECHO_STEP);
  add(echo, (1 - share) / 3);
  const scale = scaleOf(size, (i) => Math.sqrt(variances[i] / total[i][i]));
  return matrixOfSum(unweighted([{ matrix: total, scale }]));
}

/** An optimiser finds the errors in the lags too. A constant in every entry makes up for that, and moves no weight. */
export function allowForLagErrors(synchronised: Series[]): void {
  const size = synchronised.length;
  const ones = new Array<number>(size).fill(1);
  const least = inWorkspace(() => 1 / sum(solveFactored(choleskyOf(synchronised)!, ones)));
  for (const row of synchronised) setAffine(row, 1, row, OPTIMISM * least, 0, size);
}
