import { percent } from '../../format.ts';

export interface Range {
  lower: number;
  upper: number;
}

/** A row of the quadratic program: a range for Σ aᵢwᵢ, given the coefficients a, or Σ |wᵢ − cᵢ|, given the centre c. */
export interface SumRule extends Range {
  /** `limit` is for any row that the solver need not tell from others. */
  kind: 'budget' | 'borrowing' | 'group' | 'gross' | 'limit' | 'return';
  label: string;
  /** What is measured, for the sentence that says how far the rule must give. */
  quantity?: string;
  measure: { coefficients: number[] } | { centre: number[] };
}

/** The constraints as numbers. A side without a limit is infinite. */
export interface Limits {
  lower: number[];
  upper: number[];
  longOnly: boolean;
  rows: SumRule[];
  /** The rest is what rounded weights and whole lots are held to. `members` are places among the assets. */
  groups: (Range & { name: string; members: number[] })[];
  /** The most that the weights may sum to: 1 where long only forbids borrowing cash. */
  maxInvested: number;
  maxGross: number;
  maxTurnover: number;
}

export type Bounds = { min?: number; max?: number };

/** Where a bound is given twice, both hold. */
export function tightest(bounds: Bounds[], lower = -Infinity, upper = Infinity): Range {
  const floors = bounds.flatMap(({ min }) => min ?? []);
  const caps = bounds.flatMap(({ max }) => max ?? []);
  return {
    lower: floors.length > 0 ? Math.max(...floors) : lower,
    upper: caps.length > 0 ? Math.min(...caps) : upper,
  };
}

export const boundOn = (name: string, side: string, bound: number) =>
  `the ${side} of ${percent(bound, 6)} on ${name}`;

export function distanceCap(
  kind: SumRule['kind'],
  quantity: string,
  centre: number[],
  upper: number,
): SumRule {
  const label = `the ${quantity} cap of ${percent(upper, 6)}`;
  return { kind, label, quantity, measure: { centre }, lower: -Infinity, upper };
}

export function groupRows(
  { name, members, lower, upper }: Limits['groups'][number],
  assets: string[],
): SumRule[] {
  const measure = { coefficients: assets.map((_, i) => Number(members.includes(i))) };
  return [
    { kind: 'group', label: boundOn(`the group ${name}`, 'floor', lower), measure, lower, upper: Infinity },
    { kind: 'group', label: boundOn(`the group ${name}`, 'cap', upper), measure, lower: -Infinity, upper },
  ];
}
