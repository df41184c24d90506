import { matrixOf } from '../../numerics/dense.ts';
import type { Series } from '../../numerics/series.ts';
import type { Problem } from '../problem.ts';
import { ActiveSet, type Optimum } from './active-set.ts';
import { linearForm, pointAt, regionOf, snapped, type Region } from './region.ts';
import { describeBound, isSum, TOLERANCE, type Rule } from './rules.ts';

/** A problem freed of its unit. */
export interface Scaled {
  problem: Problem;
  rules: Rule[];
  /** Places of the assets that are not excluded. */
  included: number[];
  /** The one that chooses the weights, over `variance`, so that its diagonal averages one. */
  covariance: number[][];
  /** The one that their volatility is stated by, over `variance` too. */
  stated: number[][];
  variance: number;
  /** What a unit of turnover adds to ½w'Σw. */
  cost: number;
}

/** The best that a search found, and how it falls short of the objective, which may take more solves to say. */
export type Found = { optimum: Optimum; warnings?: () => string[] };

interface Terms {
  reward?: (asset: number) => number;
  costShare?: number;
  /** Giving the same list again saves a factorisation. */
  diagonal?: number[];
}

/** Solves one quadratic program after another under the same rules, each from the last one's answer. It lives in the workspace. */
export class Search {
  readonly scaled: Scaled;
  readonly region: Region;
  private readonly hessian: Series[];
  private readonly costs: number[];
  private readonly solver: ActiveSet;

  /** The weights to start from must meet the rules. */
  constructor(scaled: Scaled, start: number[], hessian = matrixOf(scaled.covariance)) {
    const { problem, rules, cost } = scaled;
    const traded = cost > 0 && problem.current ? [{ centre: problem.current }] : [];
    const region = regionOf(problem.assets.length, rules, traded);
    const slopes = traded.map((measure) => linearForm(region.pieces, measure).coefficients);
    this.scaled = scaled;
    this.region = region;
    this.hessian = hessian;
    this.costs = region.pieces.map((_, k) => cost * (slopes[0]?.[k] ?? 0));
    this.solver = new ActiveSet(region, hessian, pointAt(region, snapped(region, start)));
  }

  /** The same search under other rules. */
  under(rules: Rule[], start: number[]): Search {
    return new Search({ ...this.scaled, rules }, start, this.hessian);
  }

  /** The least of ½w'(Σ + diagonal)w − reward'w + costShare · costs. */
  minimise({ reward = () => 0, costShare = 1, diagonal }: Terms = {}): Optimum {
    const linear = this.region.pieces.map(({ asset }, k) => costShare * this.costs[k] - reward(asset));
    return this.solver.solve({ diagonal, linear });
  }

  /** The rules that hold an optimum back, apart from those that make up the objective. */
  binding({ weights, prices }: Optimum): string[] {
    const { problem, rules } = this.scaled;
    const bounds = rules.flatMap((rule) => {
      if (isSum(rule) || rule.kind === 'exclusion') return [];
      const bound = rule.kind === 'cap' ? rule.upper : rule.lower;
      const names = rule.members.flatMap((i) =>
        Math.abs(weights[i] - bound) < TOLERANCE ? problem.assets[i] : [],
      );
      return names.length > 0 ? describeBound(rule, names) : [];
    });
    const sums = this.region.rows.filter(
      ({ rule }, r) => rule.kind !== 'budget' && rule.kind !== 'return' && Math.abs(prices[r]) > 1e-12,
    );
    return [...bounds, ...sums.map(({ rule }) => rule.label)];
  }
}
