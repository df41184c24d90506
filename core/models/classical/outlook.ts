import { symmetricOf } from '../../numerics/daily-matrices.ts';
import { pairNames, pairsOf } from '../../numerics/pairs.ts';
import type { Band, DayAhead, ForecastDetail, Interval, Moments } from '../../forecast/forecast.ts';
import type { ParameterSummary } from '../../mcmc/diagnostics/summary.ts';
import type { ReturnsWindow } from './window.ts';

/** By family, then by what each estimate belongs to. */
export type PointParameters = Record<string, [string, number][]>;

/** A figure for each day of the window, and its realized measure if the model has one. */
export interface Path {
  value: ArrayLike<number>;
  realized?: ArrayLike<number>;
}

/** Each path is made when it is asked for. */
export interface Past {
  volatility(i: number): Path;
  correlation(i: number, j: number): Path;
}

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

export function daysAheadOf(mean: number[], ahead: number[][][], hasPairs: boolean): DayAhead[] {
  const pairs = hasPairs ? pairsOf(mean.length) : [];
  return ahead.map((covariance) => ({
    mean,
    covariance: hasPairs ? covariance : [],
    volatility: volatilityIntervalsOf(covariance),
    correlation: pairs.map(({ i, j }) =>
      pointOf(covariance[i][j] / Math.sqrt(covariance[i][i] * covariance[j][j])),
    ),
  }));
}

function bandOf(name: string, path: Path): Band {
  const value = new Float32Array(path.value);
  const realized = path.realized ? new Float32Array(path.realized) : value.slice().fill(NaN);
  return { name, value, lower: value.slice(), upper: value.slice(), realized };
}

export function pathsOf(
  past: Past,
  { assets, dates }: Pick<ReturnsWindow, 'assets' | 'dates'>,
  hasPairs: boolean,
): ForecastDetail['paths'] {
  const [names, pairs] = hasPairs ? [pairNames(assets), pairsOf(assets.length)] : [[], []];
  return {
    dates,
    volatility: assets.map((name, i) => bandOf(name, past.volatility(i))),
    correlation: pairs.map(({ i, j }, pair) => bandOf(names[pair], past.correlation(i, j))),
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

export const summariesOf = (parameters: PointParameters): ForecastDetail['parameters'] =>
  Object.fromEntries(Object.entries(parameters).map(([family, each]) => [family, each.map(summaryOf)]));
