import type { Cost, Dimensions } from './cost.ts';
import type { Panel } from '../market/panel.ts';
import type { RunContext } from '../tasks.ts';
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

export interface ForecastContext extends RunContext {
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
  /** The model whose chains of the same assets it may be handed, while it has none of its own with these settings. */
  inherits?: string;
  /** Its memory knows each asset by name, so it may be handed one of other assets. */
  survivesAssetChanges?: boolean;
  /** A host's own forecaster may leave it out, and is then never refused for its size. */
  cost?(size: Dimensions): Cost;
  /** Why it cannot fit a window of this size, whatever the returns are. */
  unsuitedTo?(size: Pick<Dimensions, 'assets' | 'days'>): string | undefined;
  forecast(request: ForecastRequest, context: ForecastContext): Promise<ForecastResult>;
}
