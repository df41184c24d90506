import type { Band, DayAhead, Forecast, ForecastDetail, Interval } from '../../forecast/forecast.ts';
import { correlationOf } from '../../numerics/fisher.ts';
import { addDraw, deviationsOf, emptyTally, meansOf, type Tally } from '../../mcmc/tally.ts';
import type { Observations } from '../../forecast/observations.ts';
import { indicesTo } from '../../numerics/lists.ts';
import { pairCount, pairNames, pairsOf } from '../../numerics/pairs.ts';
import { Random } from '../../numerics/random.ts';
import type { Task } from '../../tasks.ts';
import { Composer } from './covariance.ts';
import { covariancesAhead, type Endpoint, Simulation } from './future.ts';
import type { Moments } from './record.ts';

const Z_95 = 1.959964;
const RETURN_DRAWS = { full: 10_000, brief: 4000 };
const INTERVAL_DRAWS = 1000;
const MOST_COVARIANCE_DRAWS = 250;

/** What the paths are shown against. */
export interface History {
  dates: string[];
  data: Observations;
  xi: number[];
  delta: number[];
}

export interface OutlookInput {
  assets: string[];
  horizon: number;
  moments: Moments;
  random: number[];
  /** Null for a brief forecast. */
  history: History | null;
}

export interface Outlook {
  forecast: Pick<Forecast, 'mean' | 'covariance' | 'volatility' | 'meanSd'>;
  detail: Omit<ForecastDetail, 'parameters'>;
}

/** From `gaussianScores` to volatilities and correlations. */
const unscored = (size: number, score: number, n: number) =>
  n < size ? Math.exp(score / 2) : correlationOf(score);

function intervalsOf(scores: Tally, size: number): Interval[] {
  const deviations = deviationsOf(scores);
  return Array.from(meansOf(scores), (mean, n) => {
    const at = (reach: number) => unscored(size, mean + reach * deviations[n], n);
    return { value: at(0), lower: at(-Z_95), upper: at(Z_95) };
  });
}

function matrixOf(tally: Tally, size: number): number[][] {
  const entries = meansOf(tally);
  return indicesTo(size).map((a) => [...entries.subarray(a * size, (a + 1) * size)]);
}

/** `count` endpoints, evenly spaced and repeated as needed. */
function spread(endpoints: Endpoint[], count: number): Endpoint[] {
  return indicesTo(count).map((n) => endpoints[Math.floor((n * endpoints.length) / count)]);
}

/** The moments are exact given each draw; the limits come from simulated futures. */
function daysAheadOf({ assets, moments }: OutlookInput, days: number, simulation: Simulation): DayAhead[] {
  const size = assets.length;
  const scores = indicesTo(days).map(() => emptyTally(size + pairCount(size)));
  for (const endpoint of spread(moments.endpoints, INTERVAL_DRAWS)) {
    scores.forEach((tally, day) => {
      simulation.step(endpoint, day);
      addDraw(tally, simulation.composer.gaussianScores());
    });
  }
  return scores.map((tally, day) => {
    const covariance = matrixOf(moments.covariances[day], size);
    const limits = intervalsOf(tally, size);
    const around = (value: number, { lower, upper }: Interval) => ({
      value,
      lower: Math.min(lower, value),
      upper: Math.max(upper, value),
    });
    const volatility = covariance.map((row, a) => around(Math.sqrt(row[a]), limits[a]));
    const correlation = pairsOf(size).map(({ i, j }, pair) =>
      around(covariance[i][j] / (volatility[i].value * volatility[j].value), limits[size + pair]),
    );
    return { mean: [...meansOf(moments.mean)], covariance, volatility, correlation };
  });
}

function drawReturns({ assets, moments, horizon }: OutlookInput, count: number, simulation: Simulation) {
  const draws = assets.map(() => new Float32Array(count));
  spread(moments.endpoints, count).forEach((endpoint, n) => {
    for (let day = 0; day < horizon; day++) {
      simulation.step(endpoint, day);
      for (let a = 0; a < draws.length; a++) draws[a][n] += simulation.returns[a];
    }
  });
  return draws;
}

function pathsOf(
  { assets, moments }: OutlookInput,
  { dates, data, xi, delta }: History,
): ForecastDetail['paths'] {
  const size = assets.length;
  const composer = new Composer(size);
  const x = data.x.map((measure, a) => measure.map((value) => value - xi[a]));
  const w = data.w.map((measure, pair) => measure.map((value) => value - delta[pair]));
  const bands = [...assets, ...pairNames(assets)].map((name): Band => {
    const [value, lower, upper, realized] = indicesTo(4).map(() => new Float32Array(dates.length));
    return { name, value, lower, upper, realized };
  });
  moments.paths.forEach((tally, t) => {
    const realized = composer.scoresOn(t, x, w);
    intervalsOf(tally, size).forEach(({ value, lower, upper }, n) => {
      bands[n].value[t] = value;
      bands[n].lower[t] = lower;
      bands[n].upper[t] = upper;
      bands[n].realized[t] = unscored(size, realized[n], n);
    });
  });
  return { dates, volatility: bands.slice(0, size), correlation: bands.slice(size) };
}

/** Turns the chains' running moments into the forecast and its detail. */
export const outlookTask: Task<OutlookInput, Outlook> = {
  name: 'crsv outlook',
  run(input) {
    const { assets, horizon, moments, history } = input;
    const { covariances, endpoints } = moments;
    const days = covariances.length - 1;
    const simulation = new Simulation(assets.length, Random.restore(input.random));
    const daysAhead = daysAheadOf(input, history ? days : 1, simulation);
    const sampled = spread(endpoints, history ? Math.min(endpoints.length, MOST_COVARIANCE_DRAWS) : 0);
    return {
      forecast: {
        mean: daysAhead[0].mean.map((mean) => horizon * mean),
        covariance: matrixOf(covariances[days], assets.length),
        volatility: daysAhead[0].volatility,
        meanSd: [...deviationsOf(moments.mean)],
      },
      detail: {
        daysAhead: history ? daysAhead : [],
        paths: history && pathsOf(input, history),
        returnDraws: drawReturns(input, history ? RETURN_DRAWS.full : RETURN_DRAWS.brief, simulation),
        covarianceDraws: sampled.map((endpoint) =>
          Float32Array.from(covariancesAhead(endpoint, horizon, horizon)[horizon]),
        ),
      },
    };
  },
};
