import type { Highs } from 'highs';
import { InputError } from '../../errors.ts';
import { count, percent } from '../../format.ts';
import { boundOn, type Limits, type SumRule } from '../format/limits.ts';
import type { Problem } from '../problem.ts';
import { sum } from '../../numerics/lists.ts';
import { anyPoint, leastValue } from './highs.ts';
import { linearForm, regionOf } from './region.ts';
import { asFraction, isSum, scaledExcess, type Rule } from './rules.ts';

/** Of the rules in a conflict, the first of these kinds is the one given a figure. */
const BLAME: SumRule['kind'][] = ['return', 'limit', 'gross', 'group', 'borrowing', 'budget'];

const ROUNDING = 1e-11;

export function joined(labels: string[]): string {
  // Labels may hold commas of their own.
  return labels.length > 2 ? `${labels.slice(0, -1).join('; ')}; and ${labels.at(-1)}` : labels.join(' and ');
}

function describeTotal(bounds: number[], side: 'cap' | 'floor'): string {
  const [assets, total] = [count(bounds.length, 'asset'), percent(sum(bounds), 6)];
  const [each, many, one] =
    side === 'cap' ? ['capped at', 'reach only', 'reaches only'] : ['with a floor of', 'need', 'needs'];
  if (bounds.some((bound) => bound !== bounds[0])) return `The ${side}s of ${assets} ${many} ${total}`;
  return `${assets} ${each} ${percent(bounds[0], 6)} ${bounds.length === 1 ? one : many} ${total}`;
}

/** Refuses the conflicts that plain sums reveal, in plainer words than a search would find. */
export function refusePlainConflicts(
  problem: Problem,
  limits: Limits,
  included: number[],
  rules: Rule[],
): void {
  const refuse = (message: string) => {
    throw new InputError(message);
  };
  const size = problem.assets.length;
  if (included.length === 0) refuse(`Every asset is excluded (${size} of ${size}). Keep at least one.`);
  const ranges = [
    ...problem.assets.map((name, i) => ({ name, lower: limits.lower[i], upper: limits.upper[i] })),
    ...limits.groups.map((group) => ({ ...group, name: `the group ${group.name}` })),
  ];
  for (const { name, lower, upper } of ranges) {
    if (lower > upper)
      refuse(
        `The floor of ${percent(lower, 6)} on ${name} is above its cap of ${percent(upper, 6)}. Change one of them.`,
      );
  }
  const budget = rules.find(({ kind }) => kind === 'budget' || kind === 'borrowing');
  const totals = limits.groups.map(({ name, members, lower, upper }) => ({
    members: members.filter((i) => included.includes(i)),
    lower,
    upper,
    floor: boundOn(`the group ${name}`, 'floor', lower),
    cap: boundOn(`the group ${name}`, 'cap', upper),
  }));
  const whole = 'the 100% to be invested';
  if (budget) totals.unshift({ ...budget, members: included, floor: whole, cap: whole });
  for (const { members, lower, upper, floor, cap } of totals) {
    const [floors, caps] = [members.map((i) => limits.lower[i]), members.map((i) => limits.upper[i])];
    if (members.length === 0 && (lower > 0 || upper < 0))
      refuse(
        `No asset is left to meet ${lower > 0 ? floor : cap}. Remove the bound or exclude fewer assets.`,
      );
    if (sum(caps) < lower - ROUNDING)
      refuse(`${describeTotal(caps, 'cap')}, short of ${floor}. Raise the caps.`);
    if (sum(floors) > upper + ROUNDING)
      refuse(`${describeTotal(floors, 'floor')}, more than ${cap}. Lower the floors.`);
  }
}

/**
 * Drops rules, the last first, for as long as `stillHolds` of the rest, which leaves none that can be spared.
 * It tries many at once, since a wide book may have bounds of its own on every asset.
 */
export function essentialRules(rules: Rule[], stillHolds: (rest: Rule[]) => boolean): Rule[] {
  function without(kept: Rule[], some: Rule[]): Rule[] {
    const dropped = new Set(some);
    const rest = kept.filter((rule) => !dropped.has(rule));
    if (some.length === 0 || stillHolds(rest)) return rest;
    const half = some.length >> 1;
    return half === 0 ? kept : without(without(kept, some.slice(half)), some.slice(0, half));
  }
  return without(rules, rules);
}

/** The least (side 1) or the most (side −1) that a measure can be under rules that can be met. */
export function extreme(
  highs: Highs,
  size: number,
  rules: Rule[],
  measure: SumRule['measure'],
  side: number,
): number {
  const region = regionOf(size, rules, [measure]);
  const { coefficients, constant } = linearForm(region.pieces, measure);
  const costs = coefficients.map((value) => side * value);
  return side * leastValue(highs, region, costs) + constant;
}

/** Four digits, rounded so that the figure still does if it is typed in. */
function typeablePercent(fraction: number, side: number): string {
  if (Math.abs(fraction) < ROUNDING) return '0%';
  const step = 10 ** (Math.floor(Math.log10(Math.abs(fraction))) - 3);
  return percent(side * Math.ceil((side * fraction) / step - 1e-8) * step, 6);
}

function describeNearest(highs: Highs, problem: Problem, rule: SumRule, others: Rule[]): string {
  const size = problem.assets.length;
  const most = rule.lower > -Infinity ? extreme(highs, size, others, rule.measure, -1) : Infinity;
  if (rule.kind === 'return') {
    const best = asFraction(problem, problem.rate + most * scaledExcess(problem).scale);
    return `The best reachable return is ${typeablePercent(best, -1)} a day.`;
  }
  const subject = rule.kind === 'group' ? 'The group' : 'The weights';
  if (most < rule.lower) return `${subject} can reach only ${typeablePercent(most, -1)}.`;
  const least = typeablePercent(extreme(highs, size, others, rule.measure, 1), 1);
  if (rule.quantity) return `The least ${rule.quantity} that would do is ${least}.`;
  return `${subject} must come to at least ${least}.`;
}

/** Names a set of rules that conflict and from which none can be spared, and how far one of them must give. */
export function explainConflict(highs: Highs, problem: Problem, rules: Rule[]): InputError {
  const canBeMet = (some: Rule[]) => anyPoint(highs, regionOf(problem.assets.length, some)) !== null;
  const conflict = essentialRules(rules, (rest) => !canBeMet(rest));
  const [blamed] = BLAME.flatMap((kind) => conflict.filter(isSum).filter((rule) => rule.kind === kind));
  const without = (some: Rule[]) => some.filter((rule) => rule !== blamed);
  const alone = canBeMet(without(rules));
  const others = without(conflict).map(({ label }) => label);
  const sentences = [
    `No weights meet ${blamed.label}${others.length > 0 ? ` together with ${joined(others)}` : ''}.`,
    describeNearest(highs, problem, blamed, without(alone ? rules : conflict)),
    alone ? 'Loosen one of these.' : 'Loosen one of these; other constraints conflict as well.',
  ];
  if (conflict.some(({ kind }) => kind === 'borrowing')) sentences.push(HOW_TO_BORROW);
  return new InputError(sentences.join(' '));
}

export const HOW_TO_BORROW = 'Long only borrows no cash unless you set a gross exposure cap above 100%.';
