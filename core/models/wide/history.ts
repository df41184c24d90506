import type { RaggedWindow } from '../../forecast/ragged-window.ts';
import { type Level, levelOf } from './levels.ts';
import { shocksOf } from './shocks.ts';
import { forecastVariances, type Variances } from './variances.ts';
import { type Shocks, withMarket } from './weighted-correlation.ts';

/** Older days would count for next to nothing. */
export const MOST_DAYS = 1500;

/** A window with what simple averages make of it. Its series are in the workspace. */
export interface History extends RaggedWindow {
  levels: Level[];
  variances: Variances;
  /** The returns over their forecast volatilities. */
  shocks: Shocks;
}

export function historyOf(window: RaggedWindow, daysAhead: number): History {
  const levels = window.assets.map(levelOf);
  const variances = forecastVariances(window, levels, daysAhead);
  const shocks = withMarket(window.assets.map(({ y }, i) => shocksOf(y, variances.daily[i])));
  return { ...window, levels, variances, shocks };
}
