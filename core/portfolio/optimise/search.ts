import type { Highs } from 'highs';
import type { Problem } from '../problem.ts';
import { polish, type Optimum } from './active-set.ts';
import { explainConflict } from './conflicts.ts';
import { startingPoint } from './highs.ts';
import { linearForm, pointAt, regionOf, type Region } from './region.ts';
import { describeBound, isSum, TOLERANCE, type Rule } from './rules.ts';

/** A problem freed of its unit. */
export interface Scaled {
  problem: Problem;
  rules: Rule[];
  /** Places of the assets that are not excluded. */
  included: number[];
  /** Over `variance`, so that its diagonal averages one. */
  covariance: number[][];
  variance: number;
  /** What a unit of turnover adds to ½w'Σw. */
  cost: number;
}

/** The best that a search found, and how it falls short of the objective. */
export type Found = { optimum: Optimum; warnings: string[] };

/** Solves one quadratic program after another under the same rules, each from the last one's answer. */
export class Search {
  readonly highs: Highs;
  readonly scaled: Scaled;
  readonly region: Region;
  private readonly costs: number[];
  private last: number[] | undefined;

  constructor(highs: Highs, scaled: Scaled) {
    const { problem, rules, cost } = scaled;
    const traded = cost > 0 && problem.current ? [{ centre: problem.current }] : [];
    this.highs = highs;
    this.scaled = scaled;
    this.region = regionOf(problem.assets.length, rules, traded);
    const slopes = traded.map((measure) => linearForm(this.region.pieces, measure).coefficients);
    this.costs = this.region.pieces.map((_, k) => cost * (slopes[0]?.[k] ?? 0));
  }

  /** The weights must meet the rules. */
  startFrom(weights: number[]): void {
    this.last = pointAt(this.region, weights);
  }

  /** The least of ½w'Hw − reward'w + costShare · costs. */
  minimise(hessian: number[][], reward: (asset: number) => number = () => 0, costShare = 1): Optimum {
    const { highs, region, scaled } = this;
    const goal = {
      hessian,
      linear: region.pieces.map(({ asset }, k) => costShare * this.costs[k] - reward(asset)),
    };
    const start = this.last ?? startingPoint(highs, region, goal);
    if (!start) throw explainConflict(highs, scaled.problem, scaled.rules);
    const optimum = polish(region, goal, start);
    this.last = optimum.point;
    return optimum;
  }

  /** The rules that hold an optimum back, apart from those that make up the objective. */
  binding({ weights, prices }: Optimum): string[] {
    const { problem, rules } = this.scaled;
    const bounds = rules.flatMap((rule) => {
      if (isSum(rule) || rule.kind === 'exclusion') return [];
      const bound = rule.kind === 'cap' ? rule.upper : rule.lower;
      const names = problem.assets.filter(
        (_, i) => rule.members.includes(i) && Math.abs(weights[i] - bound) < TOLERANCE,
      );
      return names.length > 0 ? describeBound(rule, names) : [];
    });
    const sums = this.region.rows.filter(
      ({ rule }, r) => rule.kind !== 'budget' && rule.kind !== 'return' && Math.abs(prices[r]) > 1e-12,
    );
    return [...bounds, ...sums.map(({ rule }) => rule.label)];
  }
}
