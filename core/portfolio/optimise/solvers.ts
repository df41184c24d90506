import { percent } from '../../format.ts';
import { sum } from '../../numerics/lists.ts';
import { quadraticForm } from '../../numerics/small-matrix.ts';
import type { SumRule } from '../format/limits.ts';
import type { Objective, ObjectiveKind } from '../format/objectives.ts';
import type { Problem } from '../problem.ts';
import { among } from './algebra.ts';
import {
  equalRiskWeights,
  minimumVarianceWeights,
  targetReturnWeights,
  targetVolatilityWeights,
} from './closed-forms.ts';
import { balanceRisk } from './equal-risk.ts';
import { loadHighs } from './highs.ts';
import { asFraction, scaledExcess } from './rules.ts';
import type { Found, Scaled, Search } from './search.ts';
import { reachVolatility } from './target-volatility.ts';

interface Solver<Own = Objective> {
  /** What the objective itself adds to the quadratic program. */
  rows?(objective: Own, problem: Problem): SumRule[];
  /** The best weights if nothing but the exclusions held. They and `covariance` are of the included assets. */
  unconstrained(covariance: number[][], objective: Own, scaled: Scaled): number[];
  /** Loads what finds the best weights under the rules. Left out, they are those of the least variance. */
  loadSearch?(objective: Own): Promise<(search: Search, unconstrained: number[]) => Found>;
}

const dailyTarget = ({ problem, variance }: Scaled, annual: number) =>
  annual / Math.sqrt(problem.daysPerYear * variance);

const SOLVERS: { [Kind in ObjectiveKind]: Solver<Objective<Kind>> } = {
  'minimum-variance': { unconstrained: minimumVarianceWeights },
  'target-return': {
    rows({ targetReturn }, problem) {
      const { coefficients, scale } = scaledExcess(problem);
      const label = `the target return of ${percent(asFraction(problem, targetReturn), 6)} a day`;
      const lower = (targetReturn - problem.rate) / scale;
      return [{ kind: 'return', label, measure: { coefficients }, lower, upper: Infinity }];
    },
    unconstrained(covariance, { targetReturn }, { problem: { mean, rate }, included, rules, cost }) {
      const excess = included.map((i) => mean[i] - rate);
      // The formula meets a target below the rate exactly. Under constraints a target is a floor, which cash clears.
      const isFloor = cost > 0 || rules.some(({ kind }) => kind !== 'return' && kind !== 'exclusion');
      return targetReturnWeights(
        covariance,
        excess,
        isFloor && targetReturn < rate ? 0 : targetReturn - rate,
      );
    },
  },
  'target-volatility': {
    unconstrained(covariance, { targetVolatility }, scaled) {
      const stated = scaled.problem.synchronised && among(scaled.stated, scaled.included);
      return targetVolatilityWeights(covariance, dailyTarget(scaled, targetVolatility), stated);
    },
    async loadSearch({ targetVolatility }) {
      const highs = await loadHighs();
      return (search, weights) => {
        const reward = quadraticForm(search.scaled.covariance, weights) / sum(weights);
        return reachVolatility(highs, search, dailyTarget(search.scaled, targetVolatility), reward);
      };
    },
  },
  'equal-risk': { unconstrained: equalRiskWeights, loadSearch: () => Promise.resolve(balanceRisk) },
};

export const solverOf = ({ kind }: Objective): Solver => SOLVERS[kind];
