import { groupBy, indicesTo, innerProduct, sum } from '../numerics/lists.ts';
import type { Allocation } from './allocation.ts';
import type { Limits, Range } from './format/limits.ts';

const FEWEST_DECIMALS = 4;
const MOST_DECIMALS = 8;
const MOST_MOVES = 300;
/** As a fraction: what binary arithmetic may leave on a round number. */
const EPSILON = 1e-12;

/** A limit on a signed sum of the entries. */
type Row = Range & { signs: number[] };

const breach = (total: number, { lower, upper }: Row) => Math.max(0, lower - total, total - upper);

/** Whole units that sum to `total`, by largest remainder within the bounds. Null if the bounds leave no room. */
function apportion(exact: number[], lower: number[], upper: number[], total: number): number[] | null {
  if (lower.some((least, i) => least > upper[i]) || sum(lower) > total || sum(upper) < total) return null;
  const units = exact.map((value, i) => Math.min(upper[i], Math.max(lower[i], Math.round(value))));
  for (let missing = total - sum(units); missing !== 0; missing -= Math.sign(missing)) {
    const step = Math.sign(missing);
    const owed = (i: number) => step * (exact[i] - units[i]);
    const free = indicesTo(units.length).filter((i) => units[i] !== (step > 0 ? upper : lower)[i]);
    units[free.reduce((best, i) => (owed(i) > owed(best) ? i : best))] += step;
  }
  return units;
}

/**
 * Moves one unit at a time between two entries until every row holds. Where groups overlap, the way may
 * lead over moves that gain nothing, so no move is made twice or undone.
 */
function repair(units: number[], exact: number[], lower: number[], upper: number[], rows: Row[]): boolean {
  const undoing = new Set<number>();
  const count = units.length;
  // Entries with the same signs do the same to the rows, so of each such class only the best placed need be tried.
  const classes = [...groupBy(indicesTo(count), (i) => rows.map(({ signs }) => signs[i]).join()).values()];
  const bestPlaced = (members: number[], step: number, bounds: number[]) =>
    members
      .filter((i) => units[i] !== bounds[i])
      .sort((a, b) => step * (units[a] - exact[a] - (units[b] - exact[b])));
  for (let move = 0; move < Math.max(MOST_MOVES, count); move++) {
    const totals = rows.map(({ signs }) => innerProduct(signs, units));
    if (rows.every((row, k) => breach(totals[k], row) === 0)) return true;
    const takers = classes.map((members) => bestPlaced(members, 1, upper));
    let best = { from: -1, to: -1, left: Infinity, error: Infinity };
    classes.forEach((members, c) => {
      const givers = bestPlaced(members, -1, lower);
      takers.forEach((others, d) => {
        if (c === d || givers.length === 0 || others.length === 0) return;
        let left = 0;
        rows.forEach(
          (row, k) => (left += breach(totals[k] + row.signs[others[0]] - row.signs[givers[0]], row)),
        );
        for (const from of left <= best.left ? givers : []) {
          const to = others.find((other) => !undoing.has(from * count + other));
          if (to === undefined) continue;
          const error = units[to] - exact[to] + exact[from] - units[from];
          if (left < best.left || error < best.error) best = { from, to, left, error };
          if (to === others[0]) break;
        }
      });
    });
    if (best.from < 0) break;
    units[best.from]--;
    units[best.to]++;
    undoing.add(best.to * count + best.from);
  }
  return false;
}

function roundTo(scale: number, entries: number[], limits: Limits): number[] | null {
  const least = (bound: number) => Math.ceil((bound - EPSILON) * scale);
  const most = (bound: number) => Math.floor((bound + EPSILON) * scale);
  // No entry changes its side, and one that is not held stays so.
  const lower = [...limits.lower, 1 - limits.maxInvested].map((bound, i) =>
    Math.max(least(bound), entries[i] < -EPSILON ? -Infinity : 0),
  );
  const upper = [...limits.upper, Infinity].map((bound, i) =>
    Math.min(most(bound), entries[i] > EPSILON ? Infinity : 0),
  );
  const rows = limits.groups.map((group) => ({
    signs: entries.map((_, i) => Number(group.members.includes(i))),
    lower: least(group.lower),
    upper: most(group.upper),
  }));
  const sides = [...entries.slice(0, -1).map(Math.sign), 0];
  rows.push({ signs: sides, lower: -Infinity, upper: most(limits.maxGross) });
  if (rows.some((row) => row.lower > row.upper)) return null;
  const exact = entries.map((entry) => entry * scale);
  const units = apportion(exact, lower, upper, scale);
  return units && repair(units, exact, lower, upper, rows) ? units : null;
}

/** Weights in hundredths of a percent, or finer if need be, that sum to 1 and keep the asset, group and gross limits. */
export function roundWeights(weights: number[], cash: number, limits: Limits): Allocation['rounded'] {
  const entries = [...weights, cash];
  const finish = (units: number[], decimals: number) => {
    const rounded = units.map((unit) => unit / 10 ** decimals + 0);
    return { weights: rounded.slice(0, -1), cash: rounded[weights.length], decimals };
  };
  for (let decimals = FEWEST_DECIMALS; decimals <= MOST_DECIMALS; decimals++) {
    const units = roundTo(10 ** decimals, entries, limits);
    if (units) return finish(units, decimals);
  }
  // No decimals meet three caps of a third. The sum is kept, and the bounds to the last place.
  const scale = 10 ** MOST_DECIMALS;
  const exact = entries.map((entry) => entry * scale);
  const units = apportion(exact, exact.map(Math.floor), exact.map(Math.ceil), scale);
  return finish(units ?? exact.map(Math.round), MOST_DECIMALS);
}
