import type { Panel } from '../../market/panel.ts';
import type { DailyMatrices } from '../../numerics/daily-matrices.ts';
import type { PointParameters, Past } from './outlook.ts';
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
  parameters: PointParameters;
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

export function pastOf({ path, realized }: Fit): Past {
  const pathOf = (read: (matrices: DailyMatrices, t: number) => number) => {
    const value = new Float32Array(path[0][0].length).map((_, t) => read(path, t));
    return {
      value,
      realized: realized && value.map((_, t) => (realized.whole[t] ? read(realized.matrices, t) : NaN)),
    };
  };
  return {
    volatility: (i) => pathOf((x, t) => Math.sqrt(x[i][i][t])),
    correlation: (i, j) => pathOf((x, t) => x[i][j][t] / Math.sqrt(x[i][i][t] * x[j][j][t])),
  };
}
