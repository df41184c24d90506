import {
  type Band,
  type DayAhead,
  type Forecast,
  type ForecastDetail,
  MOST_COVARIANCE_DRAWS,
  RETURN_DRAWS,
} from '../../forecast/forecast.ts';
import type { Observations } from '../../forecast/observations.ts';
import type { RunningMoments } from '../../mcmc/recorder.ts';
import { addDraw, addPath, deviationsOf, emptyTallies, meansOf, type Tally } from '../../mcmc/tally.ts';
import { correlationOf } from '../../numerics/fisher.ts';
import { Z_95 } from '../../numerics/normal.ts';
import type { Pair } from '../../numerics/pairs.ts';
import { Random } from '../../numerics/random.ts';

/** A model's data, its options, and how far it is to look ahead. */
export interface Target<Model> {
  model: Model & { pairs: Pair[] };
  data: Observations;
  assets: string[];
  horizon: number;
  /** At least the horizon. */
  daysAhead: number;
}

/**
 * `paths` has each asset's log variance and then each moving pair's Fisher-transformed correlation, over the window.
 * The one tally of `biases` has their measures' ξ and δ.
 */
export type PathMoments = RunningMoments<'paths' | 'biases'>;

export function emptyPathTallies({ data: { days, x, w } }: Target<unknown>): PathMoments['tallies'] {
  return { paths: emptyTallies(x.length + w.length, days), biases: emptyTallies(1, x.length + w.length) };
}

export function tallyPaths({ tallies }: PathMoments, paths: Float64Array[], biases: number[]): void {
  paths.forEach((path, n) => addPath(tallies.paths[n], path));
  addDraw(tallies.biases[0], biases);
}

/** What a model makes of its running moments. */
export interface Prediction extends Pick<Forecast, 'mean' | 'covariance' | 'meanSd'> {
  daysAhead: DayAhead[];
  /** Per asset: at least so many simulated returns over the horizon. */
  drawReturns(count: number): Float32Array[];
  /** Of the horizon's return, given each endpoint. */
  covarianceDraws(): Float32Array[];
  /** Carries the realized measures to the scale of `paths`, if they have another. */
  toPathScale?(measures: Float64Array[]): Float64Array[];
}

export type Predictor<Model, Moments> = (
  target: Target<Model>,
  moments: Moments,
  random: Random,
) => Prediction;

export interface OutlookInput<Model, Moments> {
  target: Target<Model>;
  dates: string[];
  moments: Moments;
  random: number[];
  /** Leaves out the paths and the covariance draws. */
  brief?: boolean;
}

export interface Outlook {
  forecast: Pick<Forecast, 'mean' | 'covariance' | 'volatility' | 'meanSd'>;
  detail: Omit<ForecastDetail, 'parameters'>;
}

export const volatilityOf = (logVariance: number) => Math.exp(logVariance / 2);

/** The paths' scales are close to Gaussian, so an interval is the mean ± 1.96 deviations, carried to the user's scale. */
export function intervalsOf(tally: Tally, transform: (value: number, index: number) => number) {
  const [means, deviations] = [meansOf(tally), deviationsOf(tally)];
  const at = (score: number) => {
    const values = new Float64Array(means.length);
    for (let n = 0; n < values.length; n++) values[n] = transform(means[n] + score * deviations[n], n);
    return values;
  };
  return { value: at(0), lower: at(-Z_95), upper: at(Z_95) };
}

function pathsOf(
  { target: { model, data, assets }, dates, moments: { tallies } }: OutlookInput<unknown, PathMoments>,
  { toPathScale = (measures) => measures }: Prediction,
): ForecastDetail['paths'] {
  const biases = meansOf(tallies.biases[0]);
  const measures = toPathScale(
    [...data.x, ...data.w].map((measure, n) => measure.map((value) => value - biases[n])),
  );
  const bandOf = (name: string, n: number, transform: (value: number) => number): Band => {
    const { value, lower, upper } = intervalsOf(tallies.paths[n], transform);
    return {
      name,
      value: new Float32Array(value),
      lower: new Float32Array(lower),
      upper: new Float32Array(upper),
      realized: new Float32Array(measures[n].map(transform)),
    };
  };
  return {
    dates,
    volatility: assets.map((name, a) => bandOf(name, a, volatilityOf)),
    correlation: model.pairs.map(({ i, j }, pair) =>
      bandOf(`${assets[i]}:${assets[j]}`, assets.length + pair, correlationOf),
    ),
  };
}

/** Turns the chains' running moments into the forecast and its detail. */
export function outlookOf<Model, Moments extends PathMoments>(
  predict: Predictor<Model, Moments>,
  input: OutlookInput<Model, Moments>,
): Outlook {
  const { target, moments, brief } = input;
  const thinning = Math.ceil(moments.endpoints.length / MOST_COVARIANCE_DRAWS);
  const endpoints = moments.endpoints.filter((_, n) => n % thinning === 0);
  const prediction = predict(target, { ...moments, endpoints }, Random.restore(input.random));
  const { mean, covariance, meanSd, daysAhead } = prediction;
  return {
    forecast: { mean, covariance, volatility: daysAhead[0].volatility, meanSd },
    detail: {
      daysAhead,
      paths: brief ? null : pathsOf(input, prediction),
      returnDraws: prediction.drawReturns(RETURN_DRAWS[brief ? 'brief' : 'full']),
      covarianceDraws: brief ? [] : prediction.covarianceDraws(),
    },
  };
}
