import { CholeskyDecomposition } from 'ml-matrix';
import { InputError } from '../../errors.ts';
import { sum } from '../../numerics/lists.ts';
import { CONSTRAINTS, costRateOf, needingHoldings } from '../format/constraints.ts';
import type { Problem, Solution } from '../problem.ts';
import { refusePlainConflicts } from './conflicts.ts';
import { loadHighs } from './highs.ts';
import { limitsOf } from './limits.ts';
import { snapped } from './region.ts';
import { asFraction, holds, rulesOf, TOLERANCE, type Rule } from './rules.ts';
import { Search, type Scaled } from './search.ts';
import { solverOf } from './solvers.ts';

const among = (matrix: number[][], places: number[]) => places.map((i) => places.map((j) => matrix[i][j]));

function requireHoldings({ constraints, current }: Problem): void {
  const [subject, object] = needingHoldings(constraints).at(0)?.words ?? [];
  if (current || !subject) return;
  throw new InputError(
    `${subject} measured from current holdings, and there are none. Enter the holdings, or remove ${object}.`,
  );
}

function scale(problem: Problem, rules: Rule[], included: number[]): Scaled {
  const { constraints } = problem;
  const { holdingDays = CONSTRAINTS.holdingDays.fallback, riskAversion = CONSTRAINTS.riskAversion.fallback } =
    constraints;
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
    costRateOf(constraints) / (riskAversion * holdingDays * asFraction(problem, Math.sqrt(variance)) ** 2);
  return { problem, rules, included, covariance, variance, cost };
}

/** The best weights under the constraints, or an InputError that names those that cannot be met. */
export async function optimise(problem: Problem): Promise<Solution> {
  const { assets, constraints, objective } = problem;
  const limits = limitsOf(problem);
  requireHoldings(problem);
  const solver = solverOf(objective);
  const rules = [...rulesOf(problem, limits), ...(solver.rows?.(objective, problem) ?? [])];
  const included = assets.flatMap((name, i) => (constraints.excluded?.includes(name) ? [] : i));
  refusePlainConflicts(problem, limits, included, rules);
  const scaled = scale(problem, rules, included);
  const cashBeside = (weights: number[]) =>
    rules.some(({ kind }) => kind === 'budget') ? 0 : 1 - sum(weights);

  const ideal = assets.map(() => 0);
  const solved = solver.unconstrained(among(scaled.covariance, included), objective, scaled);
  included.forEach((i, k) => (ideal[i] = solved[k]));
  const met = (rule: Rule) => rule.kind === 'budget' || rule.kind === 'return' || holds(rule, ideal, 0);
  if (scaled.cost === 0 && rules.every(met))
    return { weights: ideal, cash: cashBeside(ideal), binding: [], warnings: [] };

  const search = new Search(await loadHighs(), scaled);
  const { optimum, warnings } = solver.search?.(search, ideal, objective) ?? {
    optimum: search.minimise(scaled.covariance),
    warnings: [],
  };
  const weights = snapped(search.region, optimum.weights);
  const broken = rules.find((rule) => !holds(rule, weights, TOLERANCE));
  if (broken) throw new Error(`The solver's weights do not meet ${broken.label}.`);
  return { weights, cash: cashBeside(weights), binding: search.binding(optimum), warnings };
}
