import { listed } from '../format.ts';
import type { Trade, TradeList } from './allocation.ts';
import type { Position, Price } from './holdings.ts';
import type { Limits } from './format/limits.ts';
import { grossOf, sum } from '../numerics/lists.ts';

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

/** A smaller weight, or part of a lot, is rounding error. */
const EPSILON = 1e-9;
/** A bound missed by less does not show in a rounded weight. */
const VISIBLE = 5e-5;

const tidy = (shares: number) => Number(shares.toPrecision(14)) + 0;
const closes = ({ target }: Order) => Math.abs(target) < EPSILON;
const lotValue = ({ price, lotSize }: Order) => (price ? price.price * lotSize : 0);

const roundDown = (lots: number) => Math.floor(lots + EPSILON);

/** Whole lots, or one more to get under a cap, but never through zero into a short that was not proposed. */
function saleOf(order: Order, portfolioValue: number, round: (lots: number) => number): number {
  const { held, target, cap } = order;
  const lot = lotValue(order) / portfolioValue;
  if (!lot || closes(order)) return (target - held.weight) * portfolioValue;
  const lots = Math.max(round((held.weight - target) / lot), Math.ceil((held.weight - cap) / lot - EPSILON));
  return -Math.min(lots, target > 0 ? Math.floor(held.weight / lot + EPSILON) : Infinity) * lotValue(order);
}

/** Purchases shrink together to fit the budget and are cut to whole lots. What is left buys the lots most nearly owed. */
function purchasesOf(orders: Order[], budget: number, portfolioValue: number): number[] {
  const wanted = orders.map(({ held, target }) => (target - held.weight) * portfolioValue);
  const share = Math.max(0, Math.min(1, budget / sum(wanted)));
  const lots = orders.map(lotValue);
  const values = wanted.map((value, k) =>
    lots[k] ? Math.floor((share * value) / lots[k] + EPSILON) * lots[k] : share * value,
  );
  const owed = orders.map((_, k) => ({ k, part: lots[k] && (wanted[k] - values[k]) / lots[k] }));
  let left = budget - sum(values);
  for (const { k, part } of owed.sort((a, b) => b.part - a.part)) {
    const { held, target, cap } = orders[k];
    const weight = held.weight + (values[k] + lots[k]) / portfolioValue;
    if (part <= 0.5 || lots[k] > left || weight > Math.min(cap, target < 0 ? 0 : Infinity) + EPSILON)
      continue;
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

/**
 * Sales come first and pay for the purchases and the costs, so no cash is borrowed that the weights do not borrow.
 * Only a sale that closes a position or gets under a weight's cap can take the list over `maxTurnover`.
 */
export function tradeListOf(
  orders: Order[],
  portfolioValue: number,
  costRate: number,
  maxTurnover = Infinity,
): TradeList {
  const cashBefore = (1 - sum(orders.map(({ held }) => held.weight))) * portfolioValue;
  const leastCash = Math.min(0, 1 - sum(orders.map(({ target }) => target))) * portfolioValue;
  const outlay = (values: number[]) => sum(values.map((value) => value + Math.abs(value) * costRate));

  const moving = orders.filter(({ held, target }) => Math.abs(target - held.weight) >= EPSILON);
  const buying = moving.filter((order) => order.target > order.held.weight && !closes(order));
  const selling = moving.filter((order) => !buying.includes(order));
  const sales = selling.map((order) => saleOf(order, portfolioValue, Math.round));
  const budget = () => (cashBefore - outlay(sales) - leastCash) / (1 + costRate);
  const room = () => (maxTurnover + EPSILON) * portfolioValue - grossOf(sales);

  // Sales that were rounded up give back their last lot, the least owed first, until the turnover fits.
  const excesses = selling.map(({ held, target }, k) => ({
    k,
    excess: target - held.weight - sales[k] / portfolioValue,
  }));
  for (const { k } of excesses.sort((a, b) => b.excess - a.excess)) {
    if (sum(purchasesOf(buying, budget(), portfolioValue)) <= room()) break;
    sales[k] = saleOf(selling[k], portfolioValue, roundDown);
  }
  const amounts = [...sales, ...purchasesOf(buying, Math.min(budget(), room()), portfolioValue)];
  const values = new Map([...selling, ...buying].map((order, k) => [order, amounts[k]]));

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
  const miss = (name: string, total: number, lower: number, upper: number) => {
    const by = Math.max(lower - total, total - upper);
    return by > VISIBLE ? [`${name} by ${(100 * by).toFixed(2)}%`] : [];
  };
  const weights = trades.map(({ finalWeight }) => finalWeight);
  // Turnover comes first, since a long list is cut short.
  const missed = [
    ...miss('turnover', (bought + sold) / portfolioValue, 0, limits.maxTurnover),
    ...miss('gross exposure', grossOf(weights), 0, limits.maxGross),
    ...limits.groups.flatMap(({ name, members, lower, upper }) =>
      miss(name, sum(members.map((i) => weights[i])), lower, upper),
    ),
    ...limits.lower.flatMap((lower, i) => miss(trades[i].asset, weights[i], lower, limits.upper[i])),
  ];
  return missed.length
    ? [
        `In whole lots and after costs, the trades miss the limit on ${listed(missed)} (of the portfolio's value). Check their final weights.`,
      ]
    : [];
}
