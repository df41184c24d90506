import { type DailyMatrices, symmetricOf } from '../../numerics/daily-matrices.ts';
import { pairNames, pairsOf } from '../../numerics/pairs.ts';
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
