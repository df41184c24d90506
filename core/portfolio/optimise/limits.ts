import { InputError } from '../../errors.ts';
import { listed } from '../../format.ts';
import type { Problem } from '../problem.ts';

export interface GroupLimit {
  name: string;
  /** Places in the problem's assets. */
  members: number[];
  lower: number;
  upper: number;
}

/** The constraints as numbers. A side without a limit is infinite. */
export interface Limits {
  lower: number[];
  upper: number[];
  /** Only the groups that have a bound. */
  groups: GroupLimit[];
  /** The most that the weights may sum to: 1 where long only forbids borrowing cash. */
  maxInvested: number;
  maxGross: number;
  maxTurnover: number;
}

type Bound = { min?: number; max?: number };

function requireKnown(kind: string, names: string[], known: string[]): void {
  const unknown = [...new Set(names.filter((name) => !known.includes(name)))];
  if (unknown.length === 0) return;
  const cure = known.length > 0 ? `Choose from ${listed(known)}.` : `Give the assets their ${kind}s first.`;
  const quoted = listed(unknown.map((name) => `"${name}"`));
  throw new InputError(`The constraints name ${quoted}, but the portfolio has no such ${kind}. ${cure}`);
}

/** Where a bound is given twice, both hold. */
function tightest(bounds: Bound[], lower = -Infinity, upper = Infinity): { lower: number; upper: number } {
  const floors = bounds.flatMap(({ min }) => min ?? []);
  const caps = bounds.flatMap(({ max }) => max ?? []);
  return {
    lower: floors.length > 0 ? Math.max(...floors) : lower,
    upper: caps.length > 0 ? Math.min(...caps) : upper,
  };
}

export function limitsOf({ assets, constraints, groups, objective }: Problem): Limits {
  const { assetBounds = [], groupBounds = [], excluded = [], longOnly } = constraints;
  const bounded = [...new Set(groupBounds.map(({ group }) => group))];
  requireKnown('asset', [...assetBounds.map(({ asset }) => asset), ...excluded], assets);
  requireKnown('group', bounded, [...new Set(groups.map(({ name }) => name))]);

  const bounds = assets.map((name) => {
    if (excluded.includes(name)) return { lower: 0, upper: 0 };
    const own = assetBounds.filter(({ asset }) => asset === name);
    const { lower, upper } = tightest(own, constraints.minWeight, constraints.maxWeight);
    return { lower: longOnly || objective.kind === 'equal-risk' ? Math.max(0, lower) : lower, upper };
  });
  return {
    lower: bounds.map(({ lower }) => lower),
    upper: bounds.map(({ upper }) => upper),
    groups: bounded.map((name) => {
      const names = groups.flatMap((group) => (group.name === name ? group.assets : []));
      return {
        name,
        members: assets.flatMap((asset, i) => (names.includes(asset) ? [i] : [])),
        ...tightest(groupBounds.filter(({ group }) => group === name)),
      };
    }),
    maxInvested: longOnly && constraints.maxGross === undefined ? 1 : Infinity,
    maxGross: constraints.maxGross ?? Infinity,
    maxTurnover: constraints.maxTurnover ?? Infinity,
  };
}
