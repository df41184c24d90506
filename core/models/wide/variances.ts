import { Matrix, solve } from 'ml-matrix';
import type { RaggedWindow } from '../../forecast/ragged-window.ts';
import { indicesTo, innerProduct } from '../../numerics/lists.ts';
import { dot, newSeries, type Series, setExp, setProduct, setWeightedSum } from '../../numerics/series.ts';
import { inWorkspace } from '../../numerics/workspace.ts';
import type { Level } from './levels.ts';
import { regressorsOf, USUAL_COEFFICIENTS } from './regressors.ts';

/**
 * One regression is fitted to the mean variance of each of these runs of days ahead. Runs overlap from day to day,
 * so longer ones say less and are held more firmly to the usual coefficients, which fade with the distance.
 */
const LEADS = [
  { from: 1, to: 1, ridge: 200, fading: 1 },
  { from: 2, to: 5, ridge: 800, fading: 0.65 },
  { from: 6, to: 21, ridge: 3000, fading: 0.4 },
];
type Lead = (typeof LEADS)[number];

const STEPS = 5;
const STEP_SIZE = 0.8;
/** In variances. */
const LARGEST_ERROR = 25;
/** A wide book's latest days are evidence enough. */
const ENOUGH_ASSET_DAYS = 250_000;
const FEWEST_DAYS = 500;

interface Regressed extends Level {
  regressors: Series[];
}

/**
 * For each day from `from` on, the mean variance over the lead's days as a multiple of that day's level.
 * It is NaN if they have none.
 */
function targetOf({ squares, variance, level }: Level, lead: Lead, from: number): Series {
  const days = squares.length - from;
  const target = newSeries(days);
  inWorkspace(() => {
    const [totals, counts] = [newSeries(days + 1), newSeries(days + 1)];
    for (let n = 0; n < days; n++) {
      // The measure is the steadier, and the squared return is what is being forecast.
      const seen = (squares[from + n] + variance[from + n]) / 2;
      totals[n + 1] = totals[n] + (seen >= 0 ? seen : 0);
      counts[n + 1] = counts[n] + (seen >= 0 ? 1 : 0);
    }
    for (let n = 0; n + lead.to <= days; n++) {
      const start = n + lead.from - 1;
      const end = n + lead.to;
      target[n] = (totals[end] - totals[start]) / (counts[end] - counts[start]) / level[from + n];
    }
  });
  return target;
}

/** Raises the Gaussian likelihood of all the assets' returns, by Fisher's scoring. */
function fitCoefficients(assets: Regressed[], usual: number[], lead: Lead): number[] {
  const days = assets[0].squares.length;
  const [first, to] = [
    days - Math.max(Math.round(ENOUGH_ASSET_DAYS / assets.length), FEWEST_DAYS),
    days + 1 - lead.to,
  ];
  const samples = assets
    .map((asset) => ({ asset, from: Math.max(asset.settled, first) }))
    .filter(({ from }) => from < to)
    .map(({ asset, from }) => ({ x: asset.regressors, from, target: targetOf(asset, lead, from) }));
  const prior = usual.map((value) => lead.fading * value);
  const information = prior.map((_, a) => prior.map((_, b) => (a === b ? lead.ridge : 0)));
  for (const { x, from } of samples) {
    for (let a = 0; a < x.length; a++)
      for (let b = 0; b <= a; b++) information[b][a] = information[a][b] += dot(x[a], x[b], from, to);
  }

  const errors = newSeries(days);
  let coefficients = prior;
  for (let step = 0; step < STEPS; step++) {
    const score = coefficients.map((value, k) => lead.ridge * (prior[k] - value));
    for (const { x, from, target } of samples) {
      setWeightedSum(errors, coefficients, x, from, to);
      setExp(errors, -1, errors, from, to);
      for (let t = from; t < to; t++) {
        const ratio = errors[t] * target[t - from];
        errors[t] = ratio < LARGEST_ERROR ? ratio - 1 : ratio > 0 ? LARGEST_ERROR - 1 : 0;
      }
      x.forEach((regressor, k) => (score[k] += dot(regressor, errors, from, to)));
    }
    const change = solve(new Matrix(information), Matrix.columnVector(score));
    coefficients = coefficients.map((value, k) => value + STEP_SIZE * change.get(k, 0));
  }
  return coefficients;
}

/** Straight lines in the logarithm of the day, through the middle of each lead. */
function interpolate(atLeads: number[], day: number): number {
  if (day === 1) return atLeads[0];
  const places = LEADS.map(({ from, to }) => Math.log(from * to) / 2);
  const k = Math.log(day) < places[1] ? 0 : 1;
  const share = (Math.log(day) - places[k]) / (places[k + 1] - places[k]);
  return atLeads[k] + share * (atLeads[k + 1] - atLeads[k]);
}

export interface Variances {
  /** Per asset: the forecast of each day and of tomorrow, from the days before it. */
  daily: Series[];
  /** Per day ahead, tomorrow first: each asset's log variance. */
  ahead: number[][];
}

/** One regression for all the assets that have measures, and one for the rest. */
export function forecastVariances(window: RaggedWindow, levels: Level[], daysAhead: number): Variances {
  const tomorrow = window.dates.length;
  const daily = levels.map(() => newSeries(tomorrow + 1));
  const atLeads = inWorkspace(() => {
    const regressed = regressorsOf(window, levels).map((regressors, i) => ({ ...levels[i], regressors }));
    const leads = LEADS.slice(0, daysAhead > 1 ? undefined : 1);
    const [unmeasured, measured] = [false, true].map((kind) => {
      const group = regressed.filter(({ isMeasured }) => isMeasured === kind);
      const usual = USUAL_COEFFICIENTS[kind ? 'measured' : 'unmeasured'];
      return group.length > 0
        ? leads.map((lead) => inWorkspace(() => fitCoefficients(group, usual, lead)))
        : [];
    });
    return regressed.map(({ regressors, level, isMeasured }, i) => {
      const fits = isMeasured ? measured : unmeasured;
      setWeightedSum(daily[i], fits[0], regressors, 0, tomorrow + 1);
      setExp(daily[i], 1, daily[i], 0, tomorrow + 1);
      setProduct(daily[i], 1, daily[i], level, 0, tomorrow + 1);
      const latest = regressors.map((series) => series[tomorrow]);
      return fits.map((coefficients) => Math.log(level[tomorrow]) + innerProduct(coefficients, latest));
    });
  });
  return {
    daily,
    ahead: indicesTo(daysAhead).map((d) => atLeads.map((values) => interpolate(values, d + 1))),
  };
}
