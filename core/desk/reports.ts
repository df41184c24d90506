import type { ScoredBacktest } from '../backtest/scoring/scores.ts';
import type { Track } from '../backtest/track.ts';
import type { Panel } from '../market/panel.ts';
import type { CalendarReport } from '../market/calendars/report.ts';
import type { Finding } from '../market/check/finding.ts';
import type { Forecast, ForecastDetail } from '../forecast/forecast.ts';
import type { Allocation } from '../portfolio/allocation.ts';
import type { AllocationSettings } from '../portfolio/settings.ts';
import type { ForecastRecord } from '../store/forecasts.ts';
import type { ImportFacts } from '../store/imports.ts';
import type { Documents } from '../store/market-data.ts';

export interface PortfolioInfo {
  name: string;
  /** It holds the sample, not market data. */
  simulated: boolean;
}

export interface DataSummary {
  assets: string[];
  /** Null while there are no days. */
  firstDate: string | null;
  lastDate: string | null;
  /** Without the trading days that are absent for every asset. */
  days: number;
  calendar: CalendarReport;
  /** Per asset: the days that have a return, a realized variance from intraday prices, and one from their range. */
  coverage: { asset: string; returns: number; realizedVariances: number; ranges: number }[];
}

/** Series by asset or pair, with NaN where a value is missing. */
export interface DataReport extends Pick<Panel, 'assets' | 'dates' | 'returns'> {
  /** From intraday prices, or else from the day's range. */
  realizedVariance: Float64Array[];
  realizedCorrelation?: Float64Array[];
}

export interface FixReport {
  /** Names it in the `fix` call. */
  id: string;
  description: string;
}

export interface FindingReport extends Omit<Finding, 'fixes' | 'confirmation'> {
  /** For a jump, the last confirms it as real. */
  fixes: FixReport[];
}

export interface CheckReport extends DataSummary {
  /** Of a wide portfolio, only the pairs that have any. */
  pairCoverage: { pair: string; realizedCorrelations: number }[];
  findings: FindingReport[];
  applied: FixReport[];
}

/** The portfolio's data after an import, and what the import did to it. */
/** The first few assets of an import. Every list but `rows` and `dates` has one entry for each. */
export interface Glimpse {
  assets: string[];
  /** The first days. Log returns and realized volatilities are in percent a day. */
  rows: ({ date: string } & Record<'prices' | 'returns' | 'realizedVolatilities', (number | null)[]>)[];
  dates: string[];
  /** What 100 became on those dates. */
  growth: (number | null)[][];
}

export interface ImportReport extends DataSummary, ImportFacts {
  portfolio: string;
  /** The data check of all the portfolio's data. The warnings repeat what concerns this import. */
  findings: FindingReport[];
  warnings: string[];
  /** The assets in these files whose ranges serve as realized variances. */
  rangesUsed: string[];
  /** In a preview. */
  glimpse?: Glimpse | null;
}

export interface ForecastReport extends Omit<ForecastRecord, 'start'> {
  portfolio: string;
  /** `cached` when nothing was fitted for this call. */
  start: ForecastRecord['start'] | 'cached';
  /** Null once newer forecasts have displaced it. */
  detail: ForecastDetail | null;
  /** When the call was given files. */
  imported?: ImportReport;
}

export interface LatestForecast extends ForecastReport {
  /** False when days have been added or revised since. */
  upToDate: boolean;
}

export interface WeightsReport extends Allocation, Pick<Forecast, 'model' | 'convergence'> {
  forecastId: number;
  /** The portfolio's own with the call's laid over them. With `lift: ['all']`, they give these weights again. */
  settings: AllocationSettings;
}

export interface ExportReport extends WeightsReport {
  path: string;
}

export interface ClipboardReport extends WeightsReport {
  /** Tab-separated, to paste into a spreadsheet. */
  text: string;
}

export interface BacktestChoice {
  id: string;
  /** Why the model does not suit the data, if it does not. */
  unsuited: string | null;
  /** Whether a backtest runs it when told no models. */
  isUsual: boolean;
}

export interface BacktestReport extends ScoredBacktest {
  /** Over all models: the days that earlier runs had not already forecast. */
  computedDays: number;
  imported?: ImportReport;
  /** Every forecast, when asked for. */
  tracks?: Track[];
}

export type { ImportRecord as ImportEntry } from '../store/imports.ts';

export interface CoverageMap {
  assets: string[];
  dates: string[];
  /** Per asset and day: 1 for a return, plus 2 for a realized variance of either kind. */
  days: Uint8Array[];
}

/** What a past forecast's weights went on to do over its horizon, by today's data. */
export interface Outcome {
  /** The horizon's last day. */
  date: string;
  /** Log returns in percent: per asset, and their weighted sum. */
  returns: number[];
  portfolioReturn: number;
  /** That return in forecast deviations. Its square averages 1 when risk is forecast rightly. */
  score: number | null;
}

type PastForecast = Pick<ForecastRecord, 'id' | 'createdAt' | 'start'> &
  Pick<Forecast, 'asOf' | 'model' | 'horizon' | 'warnings' | 'assets'>;

export interface HistoryEntry extends PastForecast {
  /** Null for a model that does not sample. */
  converged: boolean | null;
  /** Per asset: the next day's, in percent. NaN for one that the forecast left out. */
  volatility: number[];
  weights: number[];
  cash: number;
  /** The last weights exported or else kept for this forecast. Without either, the plain minimum-variance ones. */
  weightsSource: 'exported' | 'kept' | 'minimum-variance';
  /** Of those weights, in percent over the horizon. */
  portfolioVolatility: number;
  /** Null until the horizon has passed with a return for every asset held. */
  outcome: Outcome | null;
}

/** What lies between the last returns and today. */
export interface Staleness {
  /** Null without any returns. */
  lastDate: string | null;
  /** The days on which a market was open, or on which nothing suggests that it was closed. */
  missedDays: number;
  /** What is missing, or else which days passed as likely holidays. Null if there is nothing to say. */
  message: string | null;
}

export type Routine = Documents['routine'];

export interface RoutineReport {
  portfolio: string;
  /** Only `done` touches the export. `unsettled` means that files were still being written. */
  status: 'done' | 'stale' | 'unconverged' | 'unsettled';
  /** What happened, in plain words. */
  message: string;
  /** The names of the files imported, oldest first. */
  files: string[];
  addedDays: number;
  revisedValues: number;
  /** Null when the run stopped before the forecast. */
  forecast: (Pick<ForecastReport, 'id' | 'start' | 'startReason'> & { asOf: string }) | null;
  /** The file written, if any. */
  path: string | null;
  warnings: string[];
}
