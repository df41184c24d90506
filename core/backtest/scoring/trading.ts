import { InputError } from '../../errors.ts';
import { grossOf, innerProduct, sum } from '../../numerics/lists.ts';
import { costRateOf, needingHoldings } from '../../portfolio/format/constraints.ts';
import { optimise } from '../../portfolio/optimise/optimise.ts';
import type { Problem } from '../../portfolio/problem.ts';
import type { Track } from '../track.ts';
import type { Outcome } from './outcomes.ts';
import type { ScoringInput } from './scores.ts';

/** One day of running the portfolio under its own objective and constraints. */
export interface TradedDay {
  weights: number[];
  /** Null until there are holdings to trade from. */
  turnover: number | null;
  /** The day's closing value over its opening value, after costs. Zero on the day that everything is lost. */
  growth: number;
  /** Why no weights met the constraints. */
  refusal: string | null;
}

/** The first purchase is free: with nothing held there is no turnover to cap or to charge. */
async function rebalance(problem: Problem): Promise<Pick<TradedDay, 'weights' | 'refusal'>> {
  const { assets, current, constraints } = problem;
  const opening = { ...constraints };
  for (const { key } of needingHoldings(constraints)) delete opening[key];
  try {
    const { weights } = await optimise({ ...problem, constraints: current ? constraints : opening });
    return { weights, refusal: null };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { weights: current ?? assets.map(() => 0), refusal: error.message };
  }
}

/** Trades at each close to the next day's weights, which then drift with that day's returns. */
export async function trade(
  { days }: Track,
  outcomes: Outcome[],
  { panel: { assets }, portfolio }: ScoringInput,
): Promise<TradedDay[]> {
  const costRate = costRateOf(portfolio.constraints);
  const traded: TradedDay[] = [];
  let current: number[] | null = null;
  for (const [t, { returns, rate }] of outcomes.entries()) {
    const held: number[] | null = current;
    const { weights, refusal }: Pick<TradedDay, 'weights' | 'refusal'> = days
      ? await rebalance({
          ...portfolio,
          assets,
          mean: days[t].mean,
          covariance: days[t].covariance,
          rate,
          current: held,
        })
      : { weights: assets.map(() => 1 / assets.length), refusal: null };
    const turnover = held && grossOf(weights.map((weight, i) => weight - held[i]));
    // Without a return the last price stands, and the next return makes up the whole gap.
    const relatives = returns.map((value) => Math.exp((value || 0) / 100));
    const gross = innerProduct(weights, relatives) + (1 - sum(weights)) * (1 + rate / 100);
    const growth = Math.max(0, gross) * Math.max(0, 1 - costRate * (turnover ?? 0));
    traded.push({ weights, turnover, growth, refusal });
    if (growth === 0) break;
    if (held || !refusal) current = weights.map((weight, i) => (weight * relatives[i]) / gross);
  }
  const ruined = () => ({ weights: assets.map(() => 0), turnover: null, growth: 1, refusal: null });
  return outcomes.map((_, t) => traded[t] ?? ruined());
}

/** The value at each close, from a start of 1. */
export function valuesOf(days: TradedDay[]): number[] {
  let value = 1;
  return days.map(({ growth }) => (value *= growth));
}
