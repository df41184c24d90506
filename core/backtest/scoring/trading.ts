import { InputError } from '../../errors.ts';
import type { Panel } from '../../market/panel.ts';
import { grossOf, innerProduct, sum } from '../../numerics/lists.ts';
import { DAYS_OF_INTEREST } from '../../portfolio/calendar.ts';
import { costRateOf, needingHoldings } from '../../portfolio/format/constraints.ts';
import { withinForecast } from '../../portfolio/formulate.ts';
import { optimise } from '../../portfolio/optimise/optimise.ts';
import { marginalOf, type PackedMoments } from '../packed.ts';
import type { BacktestDay } from '../universe.ts';
import type { Held, Order } from './reduced-day.ts';
import type { ScoringTerms } from './scores.ts';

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

/** The weights of the assets at these positions, among zeros for the others. */
export function amongAll({ assets }: Panel, positions: number[], weights: number[]): Float64Array {
  const all = new Float64Array(assets.length);
  positions.forEach((i, k) => (all[i] = weights[k]));
  return all;
}

/** The best weights within the day's universe. The first purchase is free: there is no turnover to cap or to charge. */
export async function orderOf(
  { mean, covariance, synchronised }: PackedMoments,
  held: Held,
  panel: Panel,
  { universe, rate }: BacktestDay,
  { portfolio, horizon }: ScoringTerms,
): Promise<Order> {
  const assets = universe.map((i) => panel.assets[i]);
  const isIn = new Set(assets);
  const absent = panel.assets.filter((asset) => !isIn.has(asset));
  const constraints = withinForecast(portfolio.constraints, absent, []);
  if (!held) for (const { key } of needingHoldings(constraints)) delete constraints[key];
  // A stopped asset is closed at its last price. If the cap forbade reinvesting that, no later day would be feasible.
  if (held && constraints.maxTurnover !== undefined)
    constraints.maxTurnover += grossOf(held.filter((_, i) => !isIn.has(panel.assets[i])));
  try {
    const { weights } = await optimise({
      ...portfolio,
      assets,
      constraints,
      groups: portfolio.groups.map((group) => ({
        ...group,
        assets: group.assets.filter((asset) => isIn.has(asset)),
      })),
      mean: universe.map((i) => mean[i] / horizon),
      covariance: marginalOf(covariance, universe, 1 / horizon),
      synchronised: synchronised && marginalOf(synchronised, universe, 1 / horizon),
      rate: rate / DAYS_OF_INTEREST,
      current: held && universe.map((i) => held[i]),
    });
    return { weights: amongAll(panel, universe, weights) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { refusal: error.message };
  }
}

/** Trades at the eve's close to the order's weights, which then drift with the day's returns. */
export function tradeDay(
  order: Order,
  held: Held,
  panel: Panel,
  { t, rate }: BacktestDay,
  { portfolio }: ScoringTerms,
): [TradedDay, Held] {
  const refusal = 'refusal' in order ? order.refusal : null;
  const weights = 'weights' in order ? [...order.weights] : (held ?? panel.assets.map(() => 0));
  const turnover = held && grossOf(weights.map((weight, i) => weight - held[i]));
  // Without a return the last price stands, and the next return makes up the whole gap.
  const relatives = panel.returns.map((series) => Math.exp((series[t] || 0) / 100));
  const gross = innerProduct(weights, relatives) + (1 - sum(weights)) * (1 + rate / DAYS_OF_INTEREST / 100);
  const growth = Math.max(0, gross) * Math.max(0, 1 - costRateOf(portfolio.constraints) * (turnover ?? 0));
  const holds = growth > 0 && (held || !refusal);
  const drifted = holds ? weights.map((weight, i) => (weight * relatives[i]) / gross) : null;
  return [{ weights, turnover, growth, refusal }, drifted];
}

/** One order for each day. A portfolio that has lost everything holds nothing after that. */
export function trade(orders: Order[], panel: Panel, days: BacktestDay[], terms: ScoringTerms): TradedDay[] {
  const traded: TradedDay[] = [];
  let held: Held = null;
  for (const [n, day] of days.entries()) {
    [traded[n], held] = tradeDay(orders[n], held, panel, day, terms);
    if (traded[n].growth === 0) break;
  }
  const ruined = () => ({ weights: panel.assets.map(() => 0), turnover: null, growth: 1, refusal: null });
  return days.map((_, n) => traded[n] ?? ruined());
}

/** The value at each close, from a start of 1. */
export function valuesOf(days: TradedDay[]): number[] {
  let value = 1;
  return days.map(({ growth }) => (value *= growth));
}
