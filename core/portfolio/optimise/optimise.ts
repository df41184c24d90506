import { CholeskyDecomposition } from 'ml-matrix';
import { InputError } from '../../errors.ts';
import { innerProduct, sum } from '../../numerics/lists.ts';
import type { Problem, Solution } from '../problem.ts';
import { times } from './algebra.ts';
import {
  equalRiskWeights,
  minimumVarianceWeights,
  targetReturnWeights,
  targetVolatilityWeights,
} from './closed-forms.ts';
import { refusePlainConflicts } from './conflicts.ts';
import { balanceRisk } from './equal-risk.ts';
import { loadHighs } from './highs.ts';
import { limitsOf } from './limits.ts';
import { snapped } from './region.ts';
import { asFraction, holds, rulesOf, TOLERANCE, type Rule } from './rules.ts';
import { Search, type Scaled } from './search.ts';
import { reachVolatility } from './target-volatility.ts';

export { limitsOf, type Limits } from './limits.ts';

export const DEFAULT_HOLDING_DAYS = 21;
export const DEFAULT_RISK_AVERSION = 5;

const among = (matrix: number[][], places: number[]) => places.map((i) => places.map((j) => matrix[i][j]));

function requireHoldings({ constraints, current }: Problem): void {
  if (current) return;
  const cure = 'Enter the holdings, or remove';
  if (constraints.maxTurnover !== undefined)
    throw new InputError(
      `A turnover cap is measured from current holdings, and there are none. ${cure} the cap.`,
    );
  if (constraints.costBps)
    throw new InputError(
      `Trading costs are measured from current holdings, and there are none. ${cure} the costs.`,
    );
}

function scale(problem: Problem, rules: Rule[], included: number[]): Scaled {
  const {
    costBps = 0,
    holdingDays = DEFAULT_HOLDING_DAYS,
    riskAversion = DEFAULT_RISK_AVERSION,
  } = problem.constraints;
  const given = problem.covariance;
  const variance = sum(included.map((i) => given[i][i])) / included.length;
  const kept = given.map((_, i) => included.includes(i));
  // An average over draws may miss symmetry by rounding. An excluded asset's risk plays no part.
  const covariance = given.map((row, i) =>
    row.map((value, j) => (kept[i] && kept[j] ? (value + given[j][i]) / 2 / variance : Number(i === j))),
  );
  const usable = variance > 0 && covariance.every((row) => row.every(Number.isFinite));
  const cholesky = usable ? new CholeskyDecomposition(covariance) : null;
  // Rounding can leave a duplicate a sliver of variance of its own.
  const ownRisk = (root: number, i: number) => root ** 2 > 1e-14 * covariance[i][i];
  if (!cholesky?.isPositiveDefinite() || !cholesky.lowerTriangularMatrix.diag().every(ownRisk)) {
    throw new InputError(
      'The forecast covariance is singular, so no weights are best. Leave out assets that duplicate others.',
    );
  }
  const cost =
    costBps / 10_000 / (riskAversion * holdingDays * asFraction(problem, Math.sqrt(variance)) ** 2);
  return { problem, rules, covariance, variance, cost };
}

const dailyTarget = ({ problem, variance }: Scaled, annual: number) =>
  annual / Math.sqrt(problem.daysPerYear * variance);

/** The best weights if nothing but the exclusions held. */
function idealWeights(scaled: Scaled, included: number[]): number[] {
  const { objective, mean, rate, assets } = scaled.problem;
  const covariance = among(scaled.covariance, included);
  const solve = () => {
    switch (objective.kind) {
      case 'minimum-variance':
        return minimumVarianceWeights(covariance);
      case 'target-return':
        return targetReturnWeights(
          covariance,
          included.map((i) => mean[i] - rate),
          objective.targetReturn - rate,
        );
      case 'target-volatility':
        return targetVolatilityWeights(covariance, dailyTarget(scaled, objective.targetVolatility));
      case 'equal-risk':
        return equalRiskWeights(covariance);
    }
  };
  const weights = assets.map(() => 0);
  solve().forEach((weight, k) => (weights[included[k]] = weight));
  return weights;
}

function searchFor(search: Search, ideal: number[]) {
  const { problem, covariance } = search.scaled;
  const { objective } = problem;
  if (objective.kind === 'equal-risk') return balanceRisk(search, ideal);
  if (objective.kind !== 'target-volatility') return { optimum: search.minimise(covariance), warnings: [] };
  const reward = innerProduct(ideal, times(covariance, ideal)) / sum(ideal);
  return reachVolatility(search, dailyTarget(search.scaled, objective.targetVolatility), reward);
}

/** The best weights under the constraints, or an InputError that names those that cannot be met. */
export async function optimise(problem: Problem): Promise<Solution> {
  const { assets, constraints, objective } = problem;
  const limits = limitsOf(problem);
  requireHoldings(problem);
  const rules = rulesOf(problem, limits);
  const included = assets.flatMap((name, i) => (constraints.excluded?.includes(name) ? [] : i));
  refusePlainConflicts(problem, limits, included, rules);
  const scaled = scale(problem, rules, included);
  const cashBeside = (weights: number[]) =>
    rules.some(({ kind }) => kind === 'budget') ? 0 : 1 - sum(weights);

  // The formula meets a target below the rate exactly. Under constraints a target is a floor, which cash clears.
  const constrained = scaled.cost > 0 || rules.some(({ kind }) => kind !== 'return' && kind !== 'exclusion');
  const cashSuffices =
    objective.kind === 'target-return' && objective.targetReturn < problem.rate && constrained;
  const ideal = cashSuffices ? assets.map(() => 0) : idealWeights(scaled, included);
  const met = (rule: Rule) => rule.kind === 'budget' || rule.kind === 'return' || holds(rule, ideal, 0);
  if (scaled.cost === 0 && rules.every(met))
    return { weights: ideal, cash: cashBeside(ideal), binding: [], warnings: [] };

  const search = new Search(await loadHighs(), scaled);
  const { optimum, warnings } = searchFor(search, ideal);
  const weights = snapped(search.region, optimum.weights);
  const broken = rules.find((rule) => !holds(rule, weights, TOLERANCE));
  if (broken) throw new Error(`The solver's weights do not meet ${broken.label}.`);
  return { weights, cash: cashBeside(weights), binding: search.binding(optimum), warnings };
}
