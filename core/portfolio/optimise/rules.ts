import { innerProduct, sum } from '../../numerics/lists.ts';
import { listed } from '../../format.ts';
import { boundOn, type Limits, type Range, type SumRule } from '../format/limits.ts';
import { holdsCash } from '../format/objectives.ts';
import type { Problem } from '../problem.ts';
import { largest } from './algebra.ts';

/** The same floor or cap on each of some assets. */
interface BoundRule extends Range {
  kind: 'long-only' | 'floor' | 'cap' | 'exclusion';
  label: string;
  members: number[];
}

/** One constraint as the user would name it. */
export type Rule = BoundRule | SumRule;

export const TOLERANCE = 1e-9;

export const isSum = (rule: Rule): rule is SumRule => 'measure' in rule;

/** A return or a volatility in the problem's unit, as a fraction. */
export const asFraction = (problem: Problem, value: number) =>
  problem.unit === 'decimal' ? value : value / 100;

function measured({ measure }: SumRule, weights: number[]): number {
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
  return boundOn(listed(names), kind, kind === 'floor' ? lower : upper);
}

function boundRules({ assets, constraints }: Problem, limits: Limits): BoundRule[] {
  const rules = new Map<string, Omit<BoundRule, 'label'>>();
  const add = (kind: BoundRule['kind'], i: number, lower: number, upper: number) => {
    const key = `${kind} ${lower} ${upper}`;
    if (!rules.get(key)?.members.push(i)) rules.set(key, { kind, lower, upper, members: [i] });
  };
  assets.forEach((name, i) => {
    const [lower, upper] = [limits.lower[i], limits.upper[i]];
    if (constraints.excluded?.includes(name)) return add('exclusion', i, 0, 0);
    if (lower > -Infinity) add(limits.longOnly && lower === 0 ? 'long-only' : 'floor', i, lower, Infinity);
    if (upper < Infinity) add('cap', i, -Infinity, upper);
  });
  return [...rules.values()].map((rule) => {
    const names = rule.members.map((i) => assets[i]);
    return { ...rule, label: rule.kind === 'long-only' ? 'long only' : describeBound(rule, names) };
  });
}

export function rulesOf(problem: Problem, limits: Limits): Rule[] {
  const measure = { coefficients: problem.assets.map(() => 1) };
  const invested: SumRule = holdsCash(problem.objective)
    ? {
        kind: 'borrowing',
        label: 'the ban on borrowing cash',
        measure,
        lower: -Infinity,
        upper: limits.maxInvested,
      }
    : { kind: 'budget', label: 'full investment', measure, lower: 1, upper: 1 };
  const rows = [invested, ...limits.rows].filter(({ lower, upper }) => lower > -Infinity || upper < Infinity);
  return [...boundRules(problem, limits), ...rows];
}
