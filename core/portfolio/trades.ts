import { listed } from '../words.ts';
import type { Trade, TradeList } from './allocation.ts';
import type { Position, Price } from './holdings.ts';
import type { Limits } from './optimise/optimise.ts';
import { sum } from './sums.ts';

/** What one line of the trade list starts from. */
export interface Order {
  asset: string;
  held: Position;
  target: number;
  /** The most that the asset may weigh. */
  cap: number;
  price?: Price;
  lotSize: number;
}

/** A smaller weight, or part of a lot, is arithmetic's dust. */
const DUST = 1e-9;
/** A bound missed by less does not show in a rounded weight. */
const VISIBLE = 5e-5;

const tidy = (shares: number) => Number(shares.toPrecision(14)) + 0;
const closes = ({ target }: Order) => Math.abs(target) < DUST;
const lotValue = ({ price, lotSize }: Order) => (price ? price.price * lotSize : 0);

/** The nearest whole lots, or one more to get under a cap, but never through zero into a short that was not proposed. */
function saleOf(order: Order, portfolioValue: number): number {
  const { held, target, cap } = order;
  const lot = lotValue(order) / portfolioValue;
  if (!lot || closes(order)) return (target - held.weight) * portfolioValue;
  const lots = Math.max(
    Math.round((held.weight - target) / lot),
    Math.ceil((held.weight - cap) / lot - DUST),
  );
  return -Math.min(lots, target > 0 ? Math.floor(held.weight / lot + DUST) : Infinity) * lotValue(order);
}

/** Purchases shrink together to fit the budget and are cut to whole lots. What is left buys the lots most nearly owed. */
function purchasesOf(orders: Order[], budget: number, portfolioValue: number): number[] {
  const wanted = orders.map(({ held, target }) => (target - held.weight) * portfolioValue);
  const share = Math.max(0, Math.min(1, budget / sum(wanted)));
  const lots = orders.map(lotValue);
  const values = wanted.map((value, k) =>
    lots[k] ? Math.floor((share * value) / lots[k] + DUST) * lots[k] : share * value,
  );
  const owed = orders.map((_, k) => ({ k, part: lots[k] && (wanted[k] - values[k]) / lots[k] }));
  let left = budget - sum(values);
  for (const { k, part } of owed.sort((a, b) => b.part - a.part)) {
    const { held, target, cap } = orders[k];
    const weight = held.weight + (values[k] + lots[k]) / portfolioValue;
    if (part <= 0.5 || lots[k] > left || weight > Math.min(cap, target < 0 ? 0 : Infinity) + DUST) continue;
    values[k] += lots[k];
    left -= lots[k];
  }
  return values;
}

function tradeOf(order: Order, value: number, portfolioValue: number, costRate: number): Trade {
  const { asset, held, target, price, lotSize } = order;
  const current = price ? (held.shares ?? tidy((held.weight * portfolioValue) / price.price)) : null;
  const lots = Math.round(value / lotValue(order));
  const shares = current === null ? null : tidy(closes(order) ? -current : lots * lotSize);
  return {
    asset,
    currentWeight: held.weight,
    targetWeight: target,
    finalWeight: closes(order) ? 0 : held.weight + value / portfolioValue,
    value: value + 0,
    price: price?.price ?? null,
    priceDate: price?.date ?? null,
    lotSize,
    currentShares: current,
    shares,
    finalShares: current === null || shares === null ? null : closes(order) ? 0 : tidy(current + shares),
    cost: Math.abs(value) * costRate,
  };
}

/** Sales come first and pay for the purchases and the costs, so no cash is borrowed that the weights do not borrow. */
export function tradeListOf(orders: Order[], portfolioValue: number, costRate: number): TradeList {
  const cashBefore = (1 - sum(orders.map(({ held }) => held.weight))) * portfolioValue;
  const leastCash = Math.min(0, 1 - sum(orders.map(({ target }) => target))) * portfolioValue;
  const outlay = (values: number[]) => sum(values.map((value) => value + Math.abs(value) * costRate));

  const moving = orders.filter(({ held, target }) => Math.abs(target - held.weight) >= DUST);
  const buying = moving.filter((order) => order.target > order.held.weight && !closes(order));
  const values = new Map(
    moving.filter((order) => !buying.includes(order)).map((order) => [order, saleOf(order, portfolioValue)]),
  );
  const budget = (cashBefore - outlay([...values.values()]) - leastCash) / (1 + costRate);
  purchasesOf(buying, budget, portfolioValue).forEach((value, k) => values.set(buying[k], value));

  const trades = orders.map((order) => tradeOf(order, values.get(order) ?? 0, portfolioValue, costRate));
  const settled = (cash: number) => (Math.abs(cash) < 1e-12 * portfolioValue ? 0 : cash);
  return {
    portfolioValue,
    trades,
    bought: sum(trades.map(({ value }) => Math.max(0, value))),
    sold: sum(trades.map(({ value }) => Math.max(0, -value))),
    cost: sum(trades.map(({ cost }) => cost)),
    cashBefore: settled(cashBefore),
    cashAfter: settled(cashBefore - outlay(trades.map(({ value }) => value))),
  };
}

/** Whole lots and costs can leave a position a little outside a limit that the weights keep. */
export function missedLimits({ trades, bought, sold, portfolioValue }: TradeList, limits: Limits): string[] {
  const outside = (weight: number, lower: number, upper: number) =>
    weight < lower - VISIBLE || weight > upper + VISIBLE;
  const weights = trades.map(({ finalWeight }) => finalWeight);
  const missed = [
    ...limits.lower.flatMap((lower, i) =>
      outside(weights[i], lower, limits.upper[i]) ? trades[i].asset : [],
    ),
    ...limits.groups.flatMap(({ name, members, lower, upper }) =>
      outside(sum(members.map((i) => weights[i])), lower, upper) ? name : [],
    ),
    ...(outside(sum(weights.map(Math.abs)), 0, limits.maxGross) ? ['gross exposure'] : []),
    ...(outside((bought + sold) / portfolioValue, 0, limits.maxTurnover) ? ['turnover'] : []),
  ];
  return missed.length
    ? [
        `In whole lots and after costs, the trades miss the limit on ${listed(missed)}. Check their final weights.`,
      ]
    : [];
}
