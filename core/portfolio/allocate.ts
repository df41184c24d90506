import type { Forecast, ForecastDetail } from '../forecast/forecast.ts';
import { listed } from '../format.ts';
import type { Allocation, TradeList } from './allocation.ts';
import { meanWarnings, singularityWarnings } from './warnings.ts';
import { costRateOf } from './format/constraints.ts';
import { DEFAULT_OBJECTIVE, holdsCash, objectiveOf } from './format/objectives.ts';
import { limitsOf } from './optimise/limits.ts';
import { optimise, requireFeasible } from './optimise/optimise.ts';
import { formulate, type Book } from './formulate.ts';
import { canCarryTail, riskOf } from './risk.ts';
import { roundWeights } from './rounding.ts';
import type { AllocationSettings } from './settings.ts';
import { grossOf, only, sum } from '../numerics/lists.ts';
import { missedLimits, tradeListOf } from './trades.ts';
import { weightUncertainty } from './uncertainty.ts';

export type Draws = Pick<ForecastDetail, 'returnDraws' | 'covarianceDraws'>;

export interface AllocationContext extends Book {
  /** Null once the forecast's detail has been pruned. */
  draws?: Draws | null;
  /** False skips the weights' uncertainty, which solves the problem many times. */
  uncertainty?: boolean;
  /** Reasons to give no trade list. */
  withheld?: string[];
}

const PRUNED =
  "This forecast's draws are no longer stored, so value at risk and expected shortfall assume a normal law, which has thinner tails. Refresh that forecast to restore them.";

const SYNCHRONISED =
  'Some of these markets close at different hours, so the weights were chosen allowing for moves that reach one market a day after another. The stated volatility, shares of risk and value at risk are those of the returns as they are dated.';

const WITHHELD =
  'The trade list is withheld. Until its reasons are dealt with, do not rely on these weights or on the value of the holdings.';

function tradesTo(
  targets: number[],
  { problem, valuation, outside }: ReturnType<typeof formulate>,
  settings: AllocationSettings,
  book: Book,
  asOf: string,
): { tradeList: TradeList | null; warnings: string[] } {
  const { positions, portfolioValue, prices } = valuation;
  if (portfolioValue === null) return { tradeList: null, warnings: [] };
  const limits = { ...limitsOf(problem), maxTurnover: settings.constraints?.maxTurnover ?? Infinity };
  const lotIn = (list: { asset: string; lotSize?: number }[] | undefined, asset: string) =>
    list?.find((each) => each.asset === asset)?.lotSize;
  const orders = [...problem.assets, ...outside.map(({ asset }) => asset)].map((asset, i) => ({
    asset,
    held: positions?.get(asset) ?? { weight: 0 },
    target: targets.at(i) ?? 0,
    cap: limits.upper.at(i) ?? 0,
    price: prices.get(asset),
    lotSize:
      lotIn(settings.lotSizes, asset) ?? lotIn(book.holdings?.positions, asset) ?? settings.lotSize ?? 1,
  }));
  const tradeList = tradeListOf(orders, portfolioValue, costRateOf(problem.constraints), limits.maxTurnover);
  const warnings = missedLimits(tradeList, limits);
  const stale = tradeList.trades.filter(({ value, priceDate }) => value && priceDate && priceDate < asOf);
  if (stale.length) {
    warnings.push(
      `The prices of ${listed(stale.map(({ asset }) => asset))} are older than ${asOf}, so their counts of shares may be off. Import newer prices.`,
    );
  }
  return { tradeList, warnings };
}

/** The weights for a forecast, with their risk and the trades that reach them. */
export async function allocate(
  forecast: Forecast,
  settings: AllocationSettings = {},
  { draws, uncertainty = true, withheld = [], ...book }: AllocationContext = {},
): Promise<Allocation> {
  const { asOf, assets, horizon } = forecast;
  const formulated = formulate(forecast, settings, book);
  const { problem, outside, riskFree } = formulated;
  const solution = await optimise(problem);
  const { weights, cash } = solution;

  const returns = draws && canCarryTail(draws.returnDraws, assets.length) ? draws.returnDraws : null;
  const risk = riskOf(solution, problem, horizon, returns);
  const ranges =
    uncertainty && draws ? await weightUncertainty(problem, weights, forecast, draws.covarianceDraws) : null;
  const trading = withheld.length
    ? { tradeList: null, warnings: [WITHHELD] }
    : tradesTo(weights, formulated, settings, book, asOf);

  const closed = outside.map(({ weight }) => weight);
  const held = problem.current && { weights: problem.current, cash: 1 - sum(problem.current) - sum(closed) };
  const turnover = held && grossOf(weights.map((weight, i) => weight - held.weights[i])) + grossOf(closed);
  const warnings = [
    ...forecast.warnings,
    ...formulated.warnings,
    ...only(problem.synchronised, SYNCHRONISED),
    ...solution.warnings,
    ...singularityWarnings(problem),
    ...meanWarnings(problem, forecast.meanSd, weights),
    ...(draws === null ? [PRUNED] : []),
    ...(ranges?.warnings ?? []),
    ...trading.warnings,
  ];
  return {
    asOf,
    assets,
    objective: problem.objective,
    constraints: settings.constraints ?? {},
    binding: solution.binding,
    riskFree: riskFree.rate,
    riskFreeDate: riskFree.date,
    daysPerYear: problem.daysPerYear,
    horizon,
    weights,
    cash,
    rounded: roundWeights(weights, cash, limitsOf(problem)),
    uncertainty: ranges?.uncertainty ?? null,
    volatility: risk.volatility,
    expectedReturn: risk.expectedReturn,
    grossExposure: grossOf(weights),
    risk,
    tailDraws: returns?.[0].length ?? 0,
    current: held && { ...held, outside, risk: riskOf(held, problem, horizon, returns) },
    turnover,
    cost: turnover === null ? null : (turnover * (problem.constraints.costBps ?? 0)) / 10_000,
    tradeList: trading.tradeList,
    withheld,
    warnings: [...new Set(warnings)],
  };
}

/** Refuses constraints that no forecast could meet, by way of a stand-in whose target any weights earn. */
export async function checkConstraints(
  { asOf, assets, leftOut }: Pick<Forecast, 'asOf' | 'assets' | 'leftOut'>,
  settings: AllocationSettings,
  book: Book,
): Promise<void> {
  const standIn = { asOf, assets, leftOut, horizon: 1, mean: assets.map(() => 0), covariance: [] };
  const { problem } = formulate(standIn, settings, book);
  const objective = holdsCash(problem.objective) ? objectiveOf('target-return', 0) : DEFAULT_OBJECTIVE;
  await requireFeasible({ ...problem, rate: 0, objective });
}
