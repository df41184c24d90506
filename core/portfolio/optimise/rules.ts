import { indicesTo, innerProduct, sum } from '../../numerics/lists.ts';
import { listed } from '../../format.ts';
import type { Problem } from '../problem.ts';
import { largest } from './algebra.ts';
import type { Limits } from './limits.ts';

/** The same floor or cap on each of some assets. */
export interface BoundRule {
  kind: 'long-only' | 'floor' | 'cap' | 'exclusion';
  label: string;
  members: number[];
  lower: number;
  upper: number;
}

/** A limit on Σ aᵢwᵢ, given the coefficients a, or on Σ |wᵢ − cᵢ|, given the centre c. */
export interface SumRule {
  kind: 'budget' | 'borrowing' | 'group' | 'gross' | 'turnover' | 'return';
  label: string;
  measure: { coefficients: number[] } | { centre: number[] };
  lower: number;
  upper: number;
}

/** One constraint as the user would name it. */
export type Rule = BoundRule | SumRule;

export const TOLERANCE = 1e-9;

export const isSum = (rule: Rule): rule is SumRule => 'measure' in rule;

export const percent = (fraction: number, digits = 6) => `${Number((fraction * 100).toPrecision(digits))}%`;

/** A return or a volatility in the problem's unit, as a fraction. */
export const asFraction = (problem: Problem, value: number) =>
  problem.unit === 'decimal' ? value : value / 100;

export function measured({ measure }: SumRule, weights: number[]): number {
  return 'centre' in measure
    ? sum(weights.map((weight, i) => Math.abs(weight - measure.centre[i])))
    : innerProduct(measure.coefficients, weights);
}

export function holds(rule: Rule, weights: number[], tolerance: number): boolean {
  const values = isSum(rule) ? [measured(rule, weights)] : rule.members.map((i) => weights[i]);
  return values.every((value) => value >= rule.lower - tolerance && value <= rule.upper + tolerance);
}

/** Excess returns over their largest, which frees the target's rule of the unit. */
export function scaledExcess({ mean, rate }: Problem): { coefficients: number[]; scale: number } {
  const excess = mean.map((value) => value - rate);
  const scale = largest(excess) || 1;
  return { coefficients: excess.map((value) => value / scale), scale };
}

export function describeBound({ kind, lower, upper }: Omit<BoundRule, 'label'>, names: string[]): string {
  if (kind === 'long-only') return `no short position in ${listed(names)}`;
  if (kind === 'exclusion') return `the exclusion of ${listed(names)}`;
  return `the ${kind} of ${percent(kind === 'floor' ? lower : upper)} on ${listed(names)}`;
}

function boundRules({ assets, constraints, objective }: Problem, limits: Limits): BoundRule[] {
  const rules = new Map<string, Omit<BoundRule, 'label'>>();
  const add = (kind: BoundRule['kind'], i: number, lower: number, upper: number) => {
    const key = `${kind} ${lower} ${upper}`;
    rules.set(key, { kind, lower, upper, members: [...(rules.get(key)?.members ?? []), i] });
  };
  const longOnly = constraints.longOnly || objective.kind === 'equal-risk';
  assets.forEach((name, i) => {
    const [lower, upper] = [limits.lower[i], limits.upper[i]];
    if (constraints.excluded?.includes(name)) return add('exclusion', i, 0, 0);
    if (lower > -Infinity) add(longOnly && lower === 0 ? 'long-only' : 'floor', i, lower, Infinity);
    if (upper < Infinity) add('cap', i, -Infinity, upper);
  });
  return [...rules.values()].map((rule) => {
    const names = rule.members.map((i) => assets[i]);
    return { ...rule, label: rule.kind === 'long-only' ? 'long only' : describeBound(rule, names) };
  });
}

export function rulesOf(problem: Problem, limits: Limits): Rule[] {
  const { assets, objective, current } = problem;
  const rules: Rule[] = boundRules(problem, limits);
  const add = (
    kind: SumRule['kind'],
    label: string,
    measure: SumRule['measure'],
    lower: number,
    upper: number,
  ) => {
    if (lower > -Infinity || upper < Infinity) rules.push({ kind, label, measure, lower, upper });
  };
  const invested = { coefficients: assets.map(() => 1) };
  if (objective.kind === 'minimum-variance' || objective.kind === 'equal-risk')
    add('budget', 'full investment', invested, 1, 1);
  else add('borrowing', 'the ban on borrowing cash', invested, -Infinity, limits.maxInvested);

  for (const { name, members, lower, upper } of limits.groups) {
    const measure = { coefficients: indicesTo(assets.length).map((i) => Number(members.includes(i))) };
    add('group', `the floor of ${percent(lower)} on the group ${name}`, measure, lower, Infinity);
    add('group', `the cap of ${percent(upper)} on the group ${name}`, measure, -Infinity, upper);
  }
  const { maxGross, maxTurnover } = limits;
  add(
    'gross',
    `the gross exposure cap of ${percent(maxGross)}`,
    { centre: assets.map(() => 0) },
    -Infinity,
    maxGross,
  );
  if (current)
    add(
      'turnover',
      `the turnover cap of ${percent(maxTurnover)}`,
      { centre: current },
      -Infinity,
      maxTurnover,
    );
  if (objective.kind === 'target-return') {
    const { coefficients, scale } = scaledExcess(problem);
    const label = `the target return of ${percent(asFraction(problem, objective.targetReturn))} a day`;
    add('return', label, { coefficients }, (objective.targetReturn - problem.rate) / scale, Infinity);
  }
  return rules;
}
