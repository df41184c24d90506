import type { DayAhead, Interval } from '../../../forecast/forecast.ts';
import { deviationsOf, meansOf, type Tally } from '../../../mcmc/tally.ts';
import { correlationOf } from '../../../numerics/fisher.ts';
import { pairCount, pairIndex } from '../../../numerics/pairs.ts';
import { intervalsOf, type Predictor } from '../../sv/outlook.ts';
import type { Model } from '../model.ts';
import { covarianceOf } from './future.ts';
import { drawReturns, horizonCovariance } from './predictive.ts';
import type { Moments } from './reporter.ts';

function dayAheadOf(model: Model, { tallies }: Moments, day: number): DayAhead {
  const [h, g, m, shocks, drift] = (['h', 'g', 'm', 'shocks', 'drift'] as const).map(
    (part) => tallies[part][day],
  );
  const meanVariance = meansOf(drift);
  const covariance = covarianceOf(model, meansOf(shocks), meanVariance);
  // The volatility includes the mean's drift, so its limits must too, or a quiet asset's would not contain it.
  const volatilities = intervalsOf(h, (value, a) => Math.sqrt(Math.exp(value) + meanVariance[a]));
  const correlations = intervalsOf(g, correlationOf);
  const correlation = Array.from({ length: pairCount(model.assets) }, (): Interval => ({
    value: 0,
    lower: 0,
    upper: 0,
  }));
  model.pairs.forEach(({ i, j }, pair) => {
    const { value, lower, upper } = correlations;
    correlation[pairIndex(i, j)] = { value: value[pair], lower: lower[pair], upper: upper[pair] };
  });
  return {
    mean: [...meansOf(m)],
    covariance,
    volatility: covariance.map((row, a) => ({
      value: Math.sqrt(row[a]),
      lower: volatilities.lower[a],
      upper: volatilities.upper[a],
    })),
    correlation,
  };
}

export const predict: Predictor<Model, Moments> = ({ model, horizon }, moments, random) => {
  const { tallies, endpoints } = moments;
  const overHorizon = (days: Tally[]) =>
    days
      .slice(0, horizon)
      .map(meansOf)
      .reduce((total, day) => total.map((value, n) => value + day[n]));
  return {
    mean: [...overHorizon(tallies.m)],
    covariance: covarianceOf(model, overHorizon(tallies.shocks), meansOf(tallies.horizonDrift[0])),
    meanSd: [...deviationsOf(tallies.m[0])],
    daysAhead: tallies.m.map((_, day) => dayAheadOf(model, moments, day)),
    drawReturns: (count) => drawReturns(model, endpoints, horizon, count, random),
    covarianceDraws: () => endpoints.map((endpoint) => horizonCovariance(model, endpoint, horizon)),
  };
};
