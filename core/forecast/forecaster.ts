import type { Panel } from '../market/panel.ts';
import type { TaskRunner } from '../tasks.ts';
import type { Forecast, ForecastDetail } from './forecast.ts';
import type { ModelSettings } from './settings.ts';

export interface ForecastRequest {
  /** All history up to the as-of day. The forecaster takes its window from the end. */
  panel: Panel;
  settings: ModelSettings;
  /** What an earlier run left. The forecaster judges whether it can still start from it. */
  memory?: unknown;
  /**
   * One of a backtest's many days: spend little, and give only the moments and the return draws.
   * A sampler then runs one chain, for `settings.draws` and `settings.burnIn` if those are set.
   */
  brief?: boolean;
}

/** In seconds. */
export interface TimeRange {
  least: number;
  most: number;
}

export interface Progress {
  /** In plain words, such as "Sampling". */
  stage: string;
  /** The share of the planned work done, 0 to 1. It falls back when a fit decides to run longer. */
  done: number;
  /** Given where the share done says little about the time. */
  secondsLeft?: number;
  /** If a fit runs on to its cap. */
  mostSecondsLeft?: number;
  /** The whole job's time, given once before a long one starts. */
  expected?: TimeRange;
  /** What the user should know before waiting for the result, which repeats it. */
  warnings?: string[];
}

export interface ForecastContext {
  runner: TaskRunner;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** A forecaster calls it just before the heavy work, with its burn-in if its chains start warm. */
  onStart?: (warmBurnIn: number | undefined) => void;
}

export interface ForecastResult {
  forecast: Forecast;
  detail: ForecastDetail;
  start: 'cold' | 'warm';
  /** Why it started that way, in plain words. */
  startReason: string;
  /** Plain objects, arrays, numbers, strings and typed arrays, to be handed to the next run. */
  memory: unknown;
}

export interface Forecaster {
  id: string;
  label: string;
  /** The model whose memory it shares, if not its own. */
  lineage?: string;
  forecast(request: ForecastRequest, context: ForecastContext): Promise<ForecastResult>;
}
