// When a backtest keeps each day's covariance, rather than reducing it where it is made.
import type { Panel } from '../market/panel.ts';
import { hasEveryPair } from './scoring/outcomes.ts';

/** A day of this many takes 10 kB, which is worth it: other targets and constraints then need no new fit. */
const MOST_ASSETS_KEPT = 50;

/** QLIKE changes as days are added and so needs the matrices again. Its data holds as many of them itself. */
export const keepsMatrices = (panel: Panel, areWanted: boolean) =>
  areWanted || panel.assets.length <= MOST_ASSETS_KEPT || hasEveryPair(panel);
