import type { Range, SumRule } from '../format/limits.ts';
import { clamp } from './algebra.ts';
import { isSum, type Rule } from './rules.ts';

/**
 * A stretch of one weight's range on which every absolute value is linear. A weight is the sum of its pieces:
 * the first runs over its own stretch and the others from zero to their length.
 */
export interface Piece extends Range {
  asset: number;
  from: number;
  to: number;
  first: boolean;
}

export interface Row extends Range {
  rule: SumRule;
  coefficients: number[];
}

/** The weights that rules allow, as a polyhedron in the pieces. */
export interface Region {
  size: number;
  pieces: Piece[];
  rows: Row[];
}

/** ½w'(Σ + D)w + linear'x, in the weights w and their pieces x. D is diagonal, and zero if left out. */
export interface Goal {
  diagonal?: number[];
  linear: number[];
}

/** Exact if each weight fills its pieces in order. Any other filling overstates a distance, so never helps. */
export function linearForm(pieces: Piece[], measure: SumRule['measure']) {
  if ('coefficients' in measure)
    return { coefficients: pieces.map(({ asset }) => measure.coefficients[asset]), constant: 0 };
  const coefficients = pieces.map(({ asset, from }) => (from >= measure.centre[asset] ? 1 : -1));
  const constant = pieces.reduce(
    (total, { asset, first }, k) => (first ? total - coefficients[k] * measure.centre[asset] : total),
    0,
  );
  return { coefficients, constant };
}

/** Each weight's tightest floor and cap. */
export function boundsOf(size: number, rules: Rule[]): Range[] {
  const bounds = Array.from({ length: size }, () => ({ lower: -Infinity, upper: Infinity }));
  for (const rule of rules) {
    for (const own of isSum(rule) ? [] : rule.members.map((i) => bounds[i])) {
      own.lower = Math.max(own.lower, rule.lower);
      own.upper = Math.min(own.upper, rule.upper);
    }
  }
  return bounds;
}

/** `measures` are any besides the rules' own that must be linear in the pieces. */
export function regionOf(size: number, rules: Rule[], measures: SumRule['measure'][] = []): Region {
  const sums = rules.filter(isSum);
  const centres = [...sums.map(({ measure }) => measure), ...measures].flatMap((measure) =>
    'centre' in measure ? [measure.centre] : [],
  );
  const pieces: Piece[] = [];
  for (const [asset, { lower: floor, upper: cap }] of boundsOf(size, rules).entries()) {
    const kinks = new Set(centres.map((centre) => centre[asset]).filter((at) => at > floor && at < cap));
    const ends = [floor, ...[...kinks].sort((a, b) => a - b), cap];
    ends.slice(1).forEach((to, k) => {
      const [from, first] = [ends[k], k === 0];
      pieces.push({ asset, from, to, first, lower: first ? from : 0, upper: first ? to : to - from });
    });
  }
  const rows = sums.map((rule) => {
    const { coefficients, constant } = linearForm(pieces, rule.measure);
    return { rule, coefficients, lower: rule.lower - constant, upper: rule.upper - constant };
  });
  return { size, pieces, rows };
}

export function weightsAt({ size, pieces }: Region, point: number[]): number[] {
  const weights = new Array<number>(size).fill(0);
  pieces.forEach(({ asset }, k) => (weights[asset] += point[k]));
  return weights;
}

/** It fills each weight's pieces in order, and those below the weight exactly. */
export function pointAt({ pieces }: Region, weights: number[]): number[] {
  return pieces.map(({ asset, from, first, lower, upper }) =>
    clamp(weights[asset] - (first ? 0 : from), lower, upper),
  );
}

/** Puts weights that miss a bound or a holding by rounding exactly on it, so that no dust is traded. */
export function snapped({ pieces }: Region, weights: number[]): number[] {
  const result = [...weights];
  for (const { asset, from, to } of pieces)
    for (const end of [from, to]) if (Math.abs(weights[asset] - end) < 1e-12) result[asset] = end;
  return result;
}
