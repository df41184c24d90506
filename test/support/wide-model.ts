import { MAX_HORIZON } from '../../core/forecast/settings.ts';
import { Random } from '../../core/numerics/random.ts';

const DRAWS = 2000;
const PATH_DAYS = 500;

const interval = (value) => ({ value, lower: 0.8 * value, upper: 1.25 * value });
const parameter = (name, mean) => ({
  ...{ name, mean, sd: 0.01, lower: mean - 0.02, upper: mean + 0.02 },
  ...{ ess: 400, essTail: 400, rhat: 1.001, inefficiency: 2 },
});

function bandOf(name, returns, level) {
  const value = new Float32Array(returns.length);
  for (let t = 0, variance = level ** 2; t < returns.length; t++)
    value[t] = Number.isNaN(returns[t]) ? NaN : Math.sqrt((variance += 0.06 * (returns[t] ** 2 - variance)));
  return {
    name,
    value,
    lower: value.map((v) => 0.8 * v),
    upper: value.map((v) => 1.25 * v),
    realized: new Float32Array(returns).map(Math.abs),
  };
}

/** A quick single-index model, whose detail is as slim as a wide forecast's may be. */
async function forecast({ panel: { assets, dates, returns }, settings: { model, horizon }, memory }) {
  const recent = returns.map((series) => series.subarray(-PATH_DAYS));
  const market = new Float64Array(recent[0].length);
  for (const series of recent)
    for (let t = 0; t < series.length; t++) market[t] += (series[t] || 0) / assets.length;
  const moment = (a, b) => a.reduce((total, value, t) => total + (value * b[t] || 0), 0) / a.length;
  const common = Math.sqrt(moment(market, market));
  const loadings = recent.map((series) => moment(series, market) / common);
  const own = recent.map((series, i) => 0.05 + moment(series, series) - loadings[i] ** 2);
  const volatility = own.map((variance, i) => interval(Math.sqrt(variance + loadings[i] ** 2)));
  const mean = loadings.map((loading) => 0.03 * loading);
  const random = new Random(1);
  const shocks = Float32Array.from({ length: DRAWS }, () => random.normal());
  return {
    forecast: {
      ...{ asOf: dates.at(-1), model, assets, horizon, volatility, warnings: [] },
      mean: mean.map((value) => horizon * value),
      meanSd: own.map(() => 0.05),
      covariance: loadings.map((a, i) => loadings.map((b, j) => horizon * (a * b + (i === j ? own[i] : 0)))),
      base: { model: 'mrsv-factor', covariance: [], volatility },
      convergence: {
        ...{
          converged: true,
          message: 'Converged.',
          chains: 4,
          burnIn: 10,
          draws: 100,
          worstRhat: 1.001,
          smallestEss: 400,
        },
        volatilityError: own.map(() => 0.005),
      },
    },
    detail: {
      parameters: {
        commonPersistence: [parameter('Market', 0.98)],
        loading: assets.map((asset, i) => parameter(asset, loadings[i])),
      },
      daysAhead: Array.from({ length: MAX_HORIZON }, () => ({
        mean,
        volatility,
        covariance: [],
        correlation: [],
      })),
      paths: {
        dates: dates.slice(-PATH_DAYS),
        volatility: assets.map((asset, i) => bandOf(asset, recent[i], volatility[i].value)),
        correlation: [],
      },
      returnDraws: own.map((variance, i) =>
        shocks.map(
          (shock) => Math.sqrt(horizon) * (loadings[i] * shock + Math.sqrt(variance) * random.normal()),
        ),
      ),
      covarianceDraws: [],
    },
    start: memory ? 'warm' : 'cold',
    startReason: memory ? 'It continues.' : 'There was no memory.',
    memory: { loadings },
  };
}

export const wideModel = (id) => ({ id, label: id, forecast });
