import type { Band, DayAhead, Forecast, ForecastDetail, Interval } from '../../../forecast/forecast.ts';
import { pairCount, pairIndex } from '../../../numerics/pairs.ts';
import { Random } from '../../../numerics/random.ts';
import type { Task } from '../../../tasks.ts';
import { correlationOf } from '../../../numerics/fisher.ts';
import { covarianceOf } from './future.ts';
import type { Model } from '../model.ts';
import type { Observations } from '../../../forecast/observations.ts';
import { drawReturns, horizonCovariance } from './predictive.ts';
import type { Moments } from '../../../mcmc/recorder.ts';
import { deviationsOf, meansOf, type Tally } from '../../../mcmc/tally.ts';

const Z_95 = 1.959964;
const RETURN_DRAWS = 10_000;
const BRIEF_RETURN_DRAWS = 4000;
const MOST_ENDPOINTS = 250;

export interface OutlookInput {
  model: Model;
  data: Observations;
  assets: string[];
  dates: string[];
  horizon: number;
  moments: Moments;
  random: number[];
  /** Leaves out the paths and the covariance draws. */
  brief?: boolean;
}

export interface Outlook {
  forecast: Pick<Forecast, 'mean' | 'covariance' | 'volatility' | 'meanSd'>;
  detail: Omit<ForecastDetail, 'parameters'>;
}

const volatilityOf = (h: number) => Math.exp(h / 2);

/** h and g are close to Gaussian, so an interval is the mean ± 1.96 deviations, carried to the user's scale. */
function intervalsOf(tally: Tally, transform: (value: number, index: number) => number) {
  const [means, deviations] = [meansOf(tally), deviationsOf(tally)];
  const at = (score: number) => {
    const values = new Float64Array(means.length);
    for (let n = 0; n < values.length; n++) values[n] = transform(means[n] + score * deviations[n], n);
    return values;
  };
  return { value: at(0), lower: at(-Z_95), upper: at(Z_95) };
}

function dayAheadOf(model: Model, { h, g, m, shocks, drift }: Moments['days'][number]): DayAhead {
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

function bandOf(
  name: string,
  path: Tally,
  measure: Float64Array,
  bias: number,
  transform: (value: number) => number,
): Band {
  const { value, lower, upper } = intervalsOf(path, transform);
  return {
    name,
    value: new Float32Array(value),
    lower: new Float32Array(lower),
    upper: new Float32Array(upper),
    realized: new Float32Array(measure.map((measured) => transform(measured - bias))),
  };
}

function pathsOf({ model, data, assets, dates, moments }: OutlookInput): ForecastDetail['paths'] {
  const [xi, delta] = [meansOf(moments.xi), meansOf(moments.delta)];
  return {
    dates,
    volatility: assets.map((name, a) => bandOf(name, moments.hPaths[a], data.x[a], xi[a], volatilityOf)),
    correlation: model.pairs.map(({ i, j }, pair) =>
      bandOf(`${assets[i]}:${assets[j]}`, moments.gPaths[pair], data.w[pair], delta[pair], correlationOf),
    ),
  };
}

/** Turns the chains' running moments into the forecast and its detail. */
export const outlookTask: Task<OutlookInput, Outlook> = {
  name: 'mrsv outlook',
  run(input) {
    const { model, moments, horizon, brief } = input;
    const daysAhead = moments.days.map((day) => dayAheadOf(model, day));
    const overHorizon = (part: 'm' | 'shocks') =>
      moments.days
        .slice(0, horizon)
        .map((day) => meansOf(day[part]))
        .reduce((total, day) => total.map((value, n) => value + day[n]));
    const thinning = Math.ceil(moments.endpoints.length / MOST_ENDPOINTS);
    const endpoints = moments.endpoints.filter((_, n) => n % thinning === 0);
    return {
      forecast: {
        mean: [...overHorizon('m')],
        covariance: covarianceOf(model, overHorizon('shocks'), meansOf(moments.horizonDrift)),
        volatility: daysAhead[0].volatility,
        meanSd: [...deviationsOf(moments.days[0].m)],
      },
      detail: {
        daysAhead,
        paths: brief ? null : pathsOf(input),
        returnDraws: drawReturns(
          model,
          endpoints,
          horizon,
          brief ? BRIEF_RETURN_DRAWS : RETURN_DRAWS,
          Random.restore(input.random),
        ),
        covarianceDraws: brief
          ? []
          : endpoints.map((endpoint) => horizonCovariance(model, endpoint, horizon)),
      },
    };
  },
};
