import { median } from '../../numerics/lists.ts';
import type { Role } from './roles.ts';

/** The orders in which bars are written. The first is by far the commonest. */
const BAR_ORDERS: Role[][] = [
  ['open', 'high', 'low', 'close'],
  ['open', 'close', 'high', 'low'],
  ['low', 'high', 'open', 'close'],
];

function nearlyAll(values: number[], test: (value: number, row: number) => boolean): boolean {
  return values.filter(test).length >= 0.9 * values.length;
}

function areBars(columns: number[][], order: Role[]): boolean {
  const [open, high, low, close] = BAR_ORDERS[0].map((role) => columns[order.indexOf(role)]);
  const encloses = (top: number, k: number) =>
    top >= Math.max(open[k], close[k]) && low[k] <= Math.min(open[k], close[k]) && top < 1.5 * low[k];
  return nearlyAll(high, encloses);
}

/** Positive and slow to move, but neither fixed nor a running number. */
function movesLikePrice(values: number[]): boolean {
  const steps = values.slice(1).map((value, k) => Math.log(value / values[k]));
  const moves = steps.filter((step) => Math.abs(step) > 0);
  const counts = values.every(Number.isInteger) && moves.every((move) => move > 0);
  return !counts && moves.length > 0 && median(moves.map(Math.abs)) < 0.05;
}

function areClose(a: number[], b: number[]): boolean {
  return nearlyAll(a, (value, k) => Math.abs(b[k] / value - 1) < 0.02);
}

/** The roles of number columns that have no header, from one asset's rows. Nothing if the prices cannot be told. */
export function rolesFromValues(columns: number[][]): (Role | undefined)[] | undefined {
  const from = (first: number, roles: Role[]) => columns.map((_, k) => roles[k - first]);
  for (const order of BAR_ORDERS)
    for (let first = 0; first + 4 <= columns.length; first++)
      if (areBars(columns.slice(first), order)) return from(first, [...order, 'volume']);
  if (columns.length === 1) return ['price'];
  const prices = [...columns.keys()].filter((k) => movesLikePrice(columns[k]));
  const [first, second] = prices;
  if (prices.length === 1) return from(first, ['price', 'volume']);
  if (prices.length === 0 || !prices.every((k) => areClose(columns[first], columns[k]))) return undefined;
  if (prices.length > 2) return from(first, ['price']);
  const isBid = nearlyAll(columns[first], (value, k) => value <= columns[second][k]);
  const isAsk = nearlyAll(columns[first], (value, k) => value >= columns[second][k]);
  if (!isBid && !isAsk) return undefined;
  return columns.map((_, k) =>
    k === (isBid ? first : second) ? 'bid' : prices.includes(k) ? 'ask' : undefined,
  );
}
