import type { Holding, Holdings } from '../import/reading.ts';
import { listed } from '../format.ts';
import { grossOf, sum } from '../numerics/lists.ts';

export interface Price {
  price: number;
  /** Null for a price that came with the holdings. */
  date: string | null;
}

export interface Position {
  weight: number;
  /** Only where the holdings count them. */
  shares?: number;
}

export interface Valuation {
  /** By asset. Null if there are no holdings, or they cannot be valued. */
  positions: Map<string, Position> | null;
  /** In money. Null if unknown. */
  portfolioValue: number | null;
  prices: Map<string, Price>;
  /** Why holdings that exist cannot be valued, with the cure. */
  fault?: string;
  warnings: string[];
}

/** Prices further apart than this factor are in different units, or lie across a split. */
const SAME_UNITS = 1.4;
/** A smaller share of the portfolio is put down to rounding. */
const SLIGHT = 0.005;

const asMoney = (value: number) => value.toLocaleString('en-US', { maximumFractionDigits: 0 });

function ownPrice({ price, shares, value }: Holding): number | undefined {
  return shares && value && value / shares > 0 ? value / shares : price;
}

/** The market's price is the fresher, but the holdings' own is surely in the units of their shares. */
function choosePrices(holdings: Holding[], market: ReadonlyMap<string, Price>) {
  const prices = new Map(market);
  const clashing: string[] = [];
  for (const holding of holdings) {
    const [own, quoted] = [ownPrice(holding), market.get(holding.asset)?.price];
    if (!own || (quoted && Math.max(own / quoted, quoted / own) <= SAME_UNITS)) continue;
    if (quoted) clashing.push(holding.asset);
    prices.set(holding.asset, { price: own, date: null });
  }
  const warning = `The holdings price ${listed(clashing)} far from the market data, and their price was used. Check for a split or another currency.`;
  return { prices, warnings: clashing.length ? [warning] : [] };
}

/** Without a cash balance, weights that leave room beside the values tell how much there is. */
function cashOf({ positions, cash }: Holdings, amounts: (number | undefined)[]): number {
  if (cash !== undefined) return cash;
  const weights = positions.flatMap(({ weight }) => weight ?? []);
  const values = positions.flatMap(({ value }, k) => value ?? amounts[k] ?? []);
  const isComplete = weights.length === positions.length && values.length === positions.length;
  if (!isComplete || Math.abs(1 - sum(weights)) < SLIGHT || grossOf(weights) === 0) return 0;
  return ((1 - sum(weights)) * grossOf(values)) / grossOf(weights);
}

/** A position counts by its shares at today's price, or else by its value, or else by its weight. */
export function valueHoldings(
  holdings: Holdings | undefined,
  market: ReadonlyMap<string, Price>,
  givenValue?: number,
): Valuation {
  const { prices, warnings } = choosePrices(holdings?.positions ?? [], market);
  if (!holdings) return { positions: null, portfolioValue: givenValue ?? null, prices, warnings };
  const refuse = (fault: string) => ({ positions: null, portfolioValue: null, prices, warnings, fault });

  const { positions } = holdings;
  const amounts = positions.map(({ asset, shares, value }) => {
    const price = shares === 0 ? 0 : prices.get(asset)?.price;
    return shares !== undefined && price !== undefined ? shares * price : value;
  });
  const weighted = positions.filter((_, k) => amounts[k] === undefined);
  const unpriced = weighted.filter(({ weight }) => weight === undefined).map(({ asset }) => asset);
  if (unpriced.length) {
    return refuse(
      `The holdings count shares of ${listed(unpriced)}, but no price is known. Import prices, or add a Price or Value column to the holdings.`,
    );
  }

  const money = amounts.filter((amount) => amount !== undefined);
  const inMoney = grossOf(money) > 0 || (weighted.length === 0 && Boolean(holdings.cash));
  const rest = 1 - sum(weighted.map(({ weight = 0 }) => weight));
  const worth = inMoney ? (sum(money) + cashOf(holdings, amounts)) / rest : null;
  const portfolioValue = givenValue ?? worth;
  if (portfolioValue !== null && !(portfolioValue > 1e-9 * grossOf(money) && portfolioValue < Infinity)) {
    return refuse(
      "The holdings have no positive net value, so they give no weights. Add their cash, or give the portfolio's value.",
    );
  }
  if (givenValue && worth && Number.isFinite(worth) && Math.abs(worth / givenValue - 1) > SLIGHT) {
    warnings.push(
      `The holdings are worth ${asMoney(worth)}, and the portfolio's value is set to ${asMoney(givenValue)}. The difference counts as cash.`,
    );
  }
  const entries = positions.map(({ asset, weight = 0, shares }, k): [string, Position] => {
    const amount = amounts[k];
    return [asset, { weight: amount === undefined ? weight : amount / (portfolioValue ?? 1), shares }];
  });
  return { positions: new Map(entries), portfolioValue, prices, warnings };
}
