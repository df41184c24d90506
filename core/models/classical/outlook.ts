import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { UnsuitedError } from '../../errors.ts';
import { type DailyMatrices, symmetricOf } from '../../numerics/daily-matrices.ts';
import { pairNames, pairsOf } from '../../numerics/pairs.ts';
import { Random } from '../../numerics/random.ts';
import { fillNormal, newSeries, seriesList, setAffine, setWeightedSum } from '../../numerics/series.ts';
import type { Band, DayAhead, ForecastDetail, Interval, Moments } from '../../forecast/forecast.ts';
import type { ParameterSummary } from '../../mcmc/diagnostics/summary.ts';
import type { Fit } from './fit.ts';
import type { ReturnsWindow } from './window.ts';

/** A point estimate has no interval, so its limits are the value itself. */
const pointOf = (value: number): Interval => ({ value, lower: value, upper: value });

function summaryOf([name, value]: [string, number]): ParameterSummary {
  const unsampled = { ess: null, essTail: null, rhat: null, inefficiency: null };
  return { name, mean: value, sd: 0, lower: value, upper: value, ...unsampled };
}

/** Intervals of no width, since these models give no uncertainty. */
export function volatilityIntervalsOf(covariance: number[][]): Interval[] {
  return covariance.map((row, i) => pointOf(Math.sqrt(row[i])));
}

function dayAheadOf(mean: number[], covariance: number[][]): DayAhead {
  const correlation = pairsOf(mean.length).map(({ i, j }) =>
    pointOf(covariance[i][j] / Math.sqrt(covariance[i][i] * covariance[j][j])),
  );
  return { mean, covariance, volatility: volatilityIntervalsOf(covariance), correlation };
}

function pathsOf({ path, realized }: Fit, { assets, dates }: ReturnsWindow): ForecastDetail['paths'] {
  const bandOf = (name: string, read: (matrices: DailyMatrices, t: number) => number): Band => {
    const value = new Float32Array(dates.length).map((_, t) => read(path, t));
    const measured = value.map((_, t) => (realized?.whole[t] ? read(realized.matrices, t) : NaN));
    return { name, value, lower: value.slice(), upper: value.slice(), realized: measured };
  };
  const names = pairNames(assets);
  return {
    dates,
    volatility: assets.map((name, i) => bandOf(name, (x, t) => Math.sqrt(x[i][i][t]))),
    correlation: pairsOf(assets.length).map(({ i, j }, pair) =>
      bandOf(names[pair], (x, t) => x[i][j][t] / Math.sqrt(x[i][i][t] * x[j][j][t])),
    ),
  };
}

/** The days' returns are uncorrelated, so their moments add. */
export function horizonMoments(mean: number[], ahead: number[][][], horizon: number): Moments {
  const days = ahead.slice(0, horizon);
  return {
    mean: mean.map((value) => horizon * value),
    covariance: symmetricOf(mean.length, (i, j) => days.reduce((total, day) => total + day[i][j], 0)),
  };
}

export function gaussianDraws({ mean, covariance }: Moments, count: number, seed: number): Float32Array[] {
  const cholesky = new CholeskyDecomposition(new Matrix(covariance));
  if (!cholesky.isPositiveDefinite()) {
    throw new UnsuitedError(
      `This model's covariance of ${mean.length} assets is singular to working precision. Choose fewer assets, or another model.`,
    );
  }
  const random = new Random(seed);
  const normals = seriesList(mean.length, count);
  const draws = newSeries(count);
  return cholesky.lowerTriangularMatrix.to2DArray().map((row, i) => {
    fillNormal(normals[i], random, 0, count);
    setWeightedSum(draws, row, normals.slice(0, i + 1), 0, count);
    setAffine(draws, 1, draws, mean[i], 0, count);
    return new Float32Array(draws);
  });
}

/** What a full forecast has and a brief one lacks. */
export function fullDetail(fit: Fit, window: ReturnsWindow, mean: number[]) {
  return {
    parameters: Object.fromEntries(
      Object.entries(fit.parameters).map(([family, estimates]) => [family, estimates.map(summaryOf)]),
    ),
    daysAhead: fit.ahead.map((covariance) => dayAheadOf(mean, covariance)),
    paths: pathsOf(fit, window),
  };
}
