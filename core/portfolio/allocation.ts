import type { Objective } from './format/objectives.ts';
import type { Constraints } from './format/constraints.ts';

/** Losses over the forecast's horizon, in percent of the portfolio's value. A loss is positive. */
export interface TailRisk {
  /** 0.95 or 0.99. */
  level: number;
  valueAtRisk: number;
  /** The mean loss beyond the value at risk. */
  expectedShortfall: number;
}

export interface Risk {
  /** Percent a day. */
  volatility: number;
  /** Percent a year: the daily figure times the root of `daysPerYear`. */
  annualVolatility: number;
  /** Percent a day, with the interest on cash. */
  expectedReturn: number;
  /** Per asset: its fraction of the variance, negative for a hedge. They sum to 1, or are all 0 without risk. */
  shares: number[];
  /** Always two: 95%, then 99%. */
  tail: TailRisk[];
}

/** How a weight varies when it is chosen again for each posterior draw. All are fractions. */
export interface WeightUncertainty {
  sd: number;
  /** The 2.5% and 97.5% quantiles. */
  lower: number;
  upper: number;
}

/** What is held now. Weights are fractions of the portfolio's value; all three parts sum to 1. */
export interface CurrentPortfolio {
  /** Per asset of the forecast. */
  weights: number[];
  cash: number;
  /** Held, but not in the forecast. They are missing from `risk`, and the trade list sells them. */
  outside: { asset: string; weight: number }[];
  risk: Risk;
}

/** Money is in the currency of the prices. Purchases are positive and sales negative. */
export interface Trade {
  asset: string;
  /** Fractions of the portfolio's value: now, as proposed, and once this trade is done in whole lots. */
  currentWeight: number;
  targetWeight: number;
  finalWeight: number;
  /** The money to trade, before costs. */
  value: number;
  /** Null where no price is known, as are the three counts of shares. */
  price: number | null;
  /** Null too where the price came with the holdings. */
  priceDate: string | null;
  lotSize: number;
  currentShares: number | null;
  /** To trade: whole lots, unless the position is closed. */
  shares: number | null;
  finalShares: number | null;
  /** In money, never negative. */
  cost: number;
}

/** In money. */
export interface TradeList {
  portfolioValue: number;
  /** One for each asset of the forecast, in its order and even if it is 0, then those held outside it. */
  trades: Trade[];
  /** Both are positive. */
  bought: number;
  sold: number;
  cost: number;
  cashBefore: number;
  /** Left over after the trades and their cost. */
  cashAfter: number;
}

/** Weights and their forecast. Returns and volatilities are in percent a day, whatever the horizon. */
export interface Allocation {
  asOf: string;
  assets: string[];
  objective: Objective;
  /** Those in force. */
  constraints: Constraints;
  /** The constraints that hold the weights back, in plain words. */
  binding: string[];
  /** What cash earns, in percent a year. */
  riskFree: number;
  /** The day of the imported series that gave the rate, or null for a constant. */
  riskFreeDate: string | null;
  /** Trading days in a year of the data's own calendar, such as 252 or 365. */
  daysPerYear: number;
  /** The trading days that value at risk and expected shortfall span. */
  horizon: number;

  /** Fractions, which sum to 1 with `cash`. */
  weights: number[];
  cash: number;
  /** Fractions with `decimals` places (4, or more if the bounds need them) that sum to 1 and keep the bounds. */
  rounded: { weights: number[]; cash: number; decimals: number };
  /** Per asset. Null if it was not asked for, or the forecast has no draws to tell it from. */
  uncertainty: WeightUncertainty[] | null;

  /** The same as in `risk`. */
  volatility: number;
  expectedReturn: number;
  /** The sum of the absolute weights. */
  grossExposure: number;
  risk: Risk;
  /** The predictive draws behind the tail risk. 0 if they are gone, and a normal law stood in. */
  tailDraws: number;

  /** Null without holdings, as are `turnover` and `cost`. */
  current: CurrentPortfolio | null;
  /** Purchases plus sales to reach `weights`, as a fraction of the portfolio's value. */
  turnover: number | null;
  /** Of that turnover, as a fraction of the portfolio's value. */
  cost: number | null;
  /** Null while the portfolio's value is unknown, or it is withheld. Without holdings, it starts from cash. */
  tradeList: TradeList | null;
  /** Why a trade list would not be safe to act on, each with its cure. Empty if it would be. */
  withheld: string[];

  /** The forecast's warnings, then the allocation's own. */
  warnings: string[];
}
