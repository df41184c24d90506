import type { Panel } from '../../market/panel.ts';
import type { Problem } from '../../portfolio/problem.ts';
import type { CoverageTests } from '../statistics/coverage.ts';
import type { Comparison } from '../statistics/giacomini-white.ts';
import type { Track } from '../track.ts';
import type { BacktestDay } from '../universe.ts';
import type { ReducedDay } from './reduced-day.ts';

/** Both ends are included, and need not be trading days. */
export interface Period {
  from: string;
  to: string;
}

/** What a day's losses and trades depend on, besides its forecast and the data. */
export interface ScoringTerms {
  horizon: number;
  /** Percent a day. */
  targets: number[];
  portfolio: Pick<Problem, 'objective' | 'constraints' | 'groups' | 'daysPerYear'>;
  /** Per asset: what brings a realized volatility up to the whole day's. Null if no realized matrix is scored. */
  nightScales: number[] | null;
}

export interface ScoringInput {
  /** The whole history of the chosen assets. */
  panel: Panel;
  /** The days forecast, one after another. */
  days: BacktestDay[];
  terms: ScoringTerms;
  tracks: Track<ReducedDay>[];
  /** Scored beside the whole period. */
  periods: Period[];
  /** The id of the track that the others are tested against. */
  against: string;
  seed: number;
}

/** A model's place in the 90% model confidence set. */
export interface Membership {
  included: boolean;
  pValue: number;
}

/** How often one portfolio lost more than its value at risk. */
export interface Coverage extends CoverageTests {
  portfolio: 'equalWeight' | 'minimumVariance';
  /** In percent. */
  level: 95 | 99;
}

/** The paper's portfolio at one target, in percent a day. */
export interface TargetScore {
  target: number;
  /** The sum of w' RCov w, in percent squared. */
  cumulativeObjective: number | null;
  /** The mean of what it earned, cash included, in percent a day. */
  earnedReturn: number | null;
  grossExposure: number | null;
  comparison: Comparison | null;
}

/** One model over one period. Null is what the model or the data cannot give. See docs/methods/backtest-scores.md. */
export interface Measures {
  /** The mean Gaussian log density of the returns. Higher is better. */
  logScore: number | null;
  /** The mean of each day's log score over its number of assets. */
  logScorePerAsset: number | null;
  /** Against the realized covariance, scaled up to cover the night. Lower is better. */
  qlike: number | null;
  /** Of the minimum-variance portfolio, in percent squared a day: from returns, and from realized covariances. */
  minimumVariance: number | null;
  minimumVarianceRealized: number | null;
  /** Of the same portfolio: the root of a year's `minimumVariance` in percent, and a day's changes of weight without drift. */
  minimumVarianceVolatility: number | null;
  minimumVarianceTurnover: number | null;
  /** The mean of squared return over forecast variance. Above 1, risk was understated. */
  calibrationEqualWeight: number | null;
  calibrationMinimumVariance: number | null;
  valueAtRisk: Coverage[] | null;
  targets: TargetScore[];
  /** Under the portfolio's own objective and constraints: purchases plus sales a day, as a fraction of its value. */
  turnover: number | null;
  /** In percent: compounded over the period, the deepest fall from a peak, and a year's volatility. */
  returnAfterCosts: number;
  maxDrawdown: number;
  annualVolatility: number | null;
  /** Days on which no weights met the constraints, so that nothing was traded. */
  infeasibleDays: number;
  /** Null for the chosen model itself, and over too few days. */
  logScoreComparison: Comparison | null;
  minimumVarianceComparison: Comparison | null;
  logScoreConfidenceSet: Membership | null;
  minimumVarianceConfidenceSet: Membership | null;
}

/** One value per day forecast, null where that day could not be scored. */
export type DailySeries = (number | null)[];

export interface Daily {
  logScore: DailySeries;
  logScorePerAsset: DailySeries;
  qlike: DailySeries;
  /** Log returns over the horizon in percent, and the variances that were forecast for them. */
  equalWeightReturn: DailySeries;
  equalWeightForecast: DailySeries;
  minimumVarianceReturn: DailySeries;
  minimumVarianceForecast: DailySeries;
  /** The sum of the absolute changes in its weights. Zero on the first day. */
  minimumVarianceTurnover: DailySeries;
  /** w' RCov w: of the minimum-variance portfolio, and of the paper's at each target. */
  minimumVarianceRealized: DailySeries;
  objective: DailySeries[];
  /** Under the portfolio's own objective and constraints: weights[t][i] after the day's trades. */
  weights: number[][];
  turnover: DailySeries;
  /** At the day's close, after costs, from a start of 1. */
  value: number[];
}

/** The days of a period, and which of them could be scored. It is the same for all models. */
export interface Span extends Period {
  days: number;
  /** With a true return over the horizon for every asset of the day's universe; for only some of them. */
  completeDays: number;
  partialDays: number;
  /** With a whole realized covariance matrix. */
  realizedDays: number;
  /** What the tests of minimum variance read: realized covariances, or squared returns where those are scarce. */
  minimumVarianceLoss: 'realized' | 'returns';
}

export interface ModelScores extends Measures {
  label: string;
  daily: Daily;
  /** In the order of `Scores.periods`. */
  periods: (Period & Measures)[];
}

export interface Scores {
  models: Record<string, ModelScores>;
  /** Ids by log score, best first. A model without one comes last. */
  ranking: string[];
  against: string;
  /** The portfolio's own objective, in words. */
  objective: string;
  wholePeriod: Span;
  periods: Span[];
  /** One paragraph in plain words. */
  reading: string;
  warnings: string[];
}

/** Scores, and what made them. */
export interface ScoredBacktest extends Scores {
  portfolio: string;
  assets: string[];
  dates: string[];
  window: number;
  /** The days that each forecast spans. */
  horizon: number;
  seed: number;
  version: string;
  fingerprint: string;
  skipped: { id: string; reason: string }[];
}
