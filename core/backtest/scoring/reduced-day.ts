import type { Dated, Tails } from '../track.ts';

/** A fully invested portfolio of the scored assets, over the horizon. */
export interface PortfolioDay {
  earned: number | null;
  realized: number | null;
  forecast: number | null;
  tails: Tails | null;
}

/** The paper's portfolio at one target. */
export interface TargetDay {
  objective: number | null;
  earned: number | null;
  gross: number | null;
}

/** One model's forecast for one day, held against what happened. */
export interface DayLosses {
  /** How many were scored. */
  assets: number;
  logScore: number | null;
  qlike: number | null;
  equalWeight: PortfolioDay;
  minimumVariance: PortfolioDay;
  /** Null where no weights reach the target. */
  targets: (TargetDay | null)[];
}

/** The weights of all the assets before a day's trades. Null until something has been bought. */
export type Held = number[] | null;

/** The weights to trade to, or why none met the constraints. */
export type Order = { weights: Float64Array } | { refusal: string };

/** All that scoring needs of one day's forecast. It grows with the assets, not with their square. */
export interface ReducedDay extends Dated {
  losses: DayLosses;
  /** The weights of that portfolio of the day's universe, in the order of all the assets. */
  minimumVariance: Float64Array;
  order: Order;
  /** What the next day trades from. Null unless the constraints read it. */
  held: Held;
}
