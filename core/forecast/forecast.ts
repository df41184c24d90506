import type { ShownTrace } from '../mcmc/assessment.ts';
import type { ParameterSummary } from '../mcmc/diagnostics/summary.ts';
import type { Convergence } from '../mcmc/verdict.ts';

/** Means are log returns in percent, covariances are in percent squared, volatilities in percent. */
export interface Moments {
  mean: number[];
  covariance: number[][];
}

/** A central value and its 95% interval. A model that does not sample has none, and repeats the value. */
export interface Interval {
  value: number;
  lower: number;
  upper: number;
}

/** The part of a result that is small enough to keep for good. Its moments are of the whole horizon's return. */
export interface Forecast extends Moments {
  asOf: string;
  /** The model that ran, which is not the one asked for when the data could not support that. */
  model: string;
  assets: string[];
  horizon: number;
  /** The horizon's covariance with the lags between markets that close at different hours folded in, if any were found. */
  synchronised?: number[][];
  /** Assets that were asked for but have no recent price, each with the day of its last return, if it has had one. */
  leftOut?: { asset: string; lastDate: string | null }[];
  /** Per asset: tomorrow's volatility. */
  volatility: Interval[];
  /** Per asset: the uncertainty of the forecast daily mean, as a standard deviation. */
  meanSd: number[];
  /** For a pooled forecast: what the sampled model in it says alone. */
  base?: Pick<Forecast, 'model' | 'covariance' | 'volatility'>;
  /** Null for a model that does not sample. */
  convergence: Convergence | null;
  warnings: string[];
}

/** One future day's own return. */
export interface DayAhead extends Moments {
  volatility: Interval[];
  /** Per pair. */
  correlation: Interval[];
}

/** A latent path with its 95% band, and the realized measure (NaN where missing) less its estimated bias. */
export interface Band {
  name: string;
  value: Float32Array;
  lower: Float32Array;
  upper: Float32Array;
  realized: Float32Array;
}

/** With more assets, the detail of a model for wide books has no matrices and no draws of the covariance. */
export const MOST_DETAILED_ASSETS = 60;
/** With more, no model's has, and a forecast keeps no matrix but its own covariance. */
export const MOST_ASSETS_WITH_MATRICES = 200;

/** How many draws a forecast's detail holds. */
export const RETURN_DRAWS = { full: 10_000, brief: 4000 };
export const MOST_COVARIANCE_DRAWS = 250;

/** The bulky part of a result, kept for recent forecasts only. */
export interface ForecastDetail {
  parameters: Record<string, ParameterSummary[]>;
  /** Thinned draws of the parameters, for a model that samples. Of a family with many, only the first. */
  traces?: ShownTrace[];
  /** Tomorrow first, up to MAX_HORIZON days whatever the horizon. */
  daysAhead: DayAhead[];
  paths: { dates: string[]; volatility: Band[]; correlation: Band[] } | null;
  /** Per asset: predictive draws of the whole horizon's return, aligned across assets. */
  returnDraws: Float32Array[];
  /** Posterior draws of the horizon's covariance, each row by row. Empty for a model that does not sample. */
  covarianceDraws: Float32Array[];
}
