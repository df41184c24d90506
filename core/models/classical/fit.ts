import type { Panel } from '../../market/panel.ts';
import type { DailyMatrices } from '../../numerics/daily-matrices.ts';
import type { Realized } from './realized.ts';
import type { Search } from './search.ts';
import type { ReturnsWindow } from './window.ts';

export interface FitInput {
  panel: Panel;
  window: ReturnsWindow;
  /** How many days to forecast. */
  steps: number;
  search: Search;
}

/** Its series last only as long as the workspace in which it was fitted. */
export interface Fit {
  /** The covariance of each future day's own return, tomorrow first. */
  ahead: number[][][];
  /** Each day's covariance given the days before it. */
  path: DailyMatrices;
  /** By family, then by what each estimate belongs to. */
  parameters: Record<string, [string, number][]>;
  /** Left out, the means are the window's. */
  means?: Pick<ReturnsWindow, 'mean' | 'meanSd'>;
  realized?: Realized;
}

/** `first`, and what `next` makes of it again and again, `count` in all. */
export function iterate<State>(first: State, count: number, next: (state: State) => State): State[] {
  const states = [first];
  while (states.length < count) states.push(next(states[states.length - 1]));
  return states;
}
