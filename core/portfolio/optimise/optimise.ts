import { InputError } from '../../errors.ts';
import { choleskyOf, matrixOf } from '../../numerics/dense.ts';
import { sum } from '../../numerics/lists.ts';
import { inWorkspace } from '../../numerics/workspace.ts';
import { CONSTRAINTS, costRateOf, needingHoldings } from '../format/constraints.ts';
import type { Problem, Solution } from '../problem.ts';
import { among } from './algebra.ts';
import { explainConflict, refusePlainConflicts } from './conflicts.ts';
import { loadHighs } from './highs.ts';
import { limitsOf } from './limits.ts';
import { snapped } from './region.ts';
import { asFraction, holds, rulesOf, TOLERANCE, type Rule } from './rules.ts';
import { Search, type Scaled } from './search.ts';
import { solverOf } from './solvers.ts';
import { feasibleWeights } from './start.ts';

function requireHoldings({ constraints, current }: Problem): void {
  const [subject, object] = needingHoldings(constraints).at(0)?.words ?? [];
  if (current || !subject) return;
  throw new InputError(
    `${subject} measured from current holdings, and there are none. Enter the holdings, or remove ${object}.`,
  );
}

/** An average over draws may miss symmetry by rounding. An excluded asset's risk plays no part. */
function rescaled(given: number[][], included: number[], variance: number): number[][] {
  const kept = new Uint8Array(given.length);
  for (const i of included) kept[i] = 1;
  const matrix = given.map((row) => row.slice());
  matrix.forEach((row, i) => {
    for (let j = 0; j <= i; j++)
      row[j] = matrix[j][i] = kept[i] && kept[j] ? (row[j] + matrix[j][i]) / 2 / variance : Number(i === j);
  });
  return matrix;
}

/** Rounding can leave a duplicate a sliver of variance of its own, which does not count. */
const isRegular = (covariance: number[][]) =>
  inWorkspace(() =>
    choleskyOf(matrixOf(covariance))?.every((row, i) => row[i] ** 2 > 1e-14 * covariance[i][i]),
  );

function scale(problem: Problem, rules: Rule[], included: number[]): Scaled {
  const { constraints } = problem;
  const { holdingDays = CONSTRAINTS.holdingDays.fallback, riskAversion = CONSTRAINTS.riskAversion.fallback } =
    constraints;
  const given = problem.synchronised ?? problem.covariance;
  const variance = sum(included.map((i) => given[i][i])) / included.length;
  const covariance = rescaled(given, included, variance);
  if (!(variance > 0 && isRegular(covariance))) {
    throw new InputError(
      'The forecast covariance is singular, so no weights are best. Leave out assets that duplicate others.',
    );
  }
  const cost =
    costRateOf(constraints) / (riskAversion * holdingDays * asFraction(problem, Math.sqrt(variance)) ** 2);
  const stated = problem.synchronised ? rescaled(problem.covariance, included, variance) : covariance;
  return { problem, rules, included, covariance, stated, variance, cost };
}

function rulesFor(problem: Problem) {
  const { assets, constraints, objective } = problem;
  const limits = limitsOf(problem);
  requireHoldings(problem);
  const rules = [...rulesOf(problem, limits), ...(solverOf(objective).rows?.(objective, problem) ?? [])];
  const included = assets.flatMap((name, i) => (constraints.excluded?.includes(name) ? [] : i));
  refusePlainConflicts(problem, limits, included, rules);
  return { rules, included };
}

const conflictIn = async (problem: Problem) =>
  explainConflict(await loadHighs(), problem, rulesFor(problem).rules);

/** Refuses constraints that conflict, as `optimise` does. It reads no covariance. */
export async function requireFeasible(problem: Problem): Promise<void> {
  const guesses = [problem.assets.map(() => 0), ...(problem.current ? [problem.current] : [])];
  if (!(await feasibleWeights(rulesFor(problem).rules, guesses))) throw await conflictIn(problem);
}

/** Null if the rules conflict. With `near`, the answer to a like problem, the search starts there and gives no warnings. */
async function solve(problem: Problem, near?: number[]): Promise<Solution | null> {
  const { assets, constraints, objective, current } = problem;
  const solver = solverOf(objective);
  const { rules, included } = rulesFor(problem);
  const scaled = scale(problem, rules, included);
  const cashBeside = (weights: number[]) =>
    rules.some(({ kind }) => kind === 'budget') ? 0 : 1 - sum(weights);

  const ideal = assets.map(() => 0);
  const solved = solver.unconstrained(among(scaled.covariance, included), objective, scaled);
  included.forEach((i, k) => (ideal[i] = solved[k]));
  const met = (rule: Rule) => rule.kind === 'budget' || rule.kind === 'return' || holds(rule, ideal, 0);
  if (scaled.cost === 0 && rules.every(met))
    return { weights: ideal, cash: cashBeside(ideal), binding: [], warnings: [] };

  // Where trading is held back, most weights stay as they are.
  const isSticky = needingHoldings(constraints).length > 0;
  const guesses = [near, isSticky ? current : null, ideal, assets.map(() => 0)].filter((each) => !!each);
  const start = await feasibleWeights(rules, guesses);
  if (!start) return null;
  const find = await solver.loadSearch?.(objective);
  return inWorkspace(() => {
    const search = new Search(scaled, start);
    const { optimum, warnings } = find?.(search, ideal) ?? { optimum: search.minimise() };
    const weights = snapped(search.region, optimum.weights);
    const broken = rules.find((rule) => !holds(rule, weights, TOLERANCE));
    if (broken) throw new Error(`The solver's weights do not meet ${broken.label}.`);
    return {
      weights,
      cash: cashBeside(weights),
      binding: search.binding(optimum),
      warnings: (!near && warnings?.()) || [],
    };
  });
}

/** The best weights under the constraints, or an InputError that names those that cannot be met. */
export async function optimise(problem: Problem): Promise<Solution> {
  const solution = await solve(problem);
  if (!solution) throw await conflictIn(problem);
  return solution;
}

/** The best weights alone, sought from those of a like problem. Null where `optimise` would refuse. */
export async function weightsNear(problem: Problem, near: number[]): Promise<number[] | null> {
  try {
    return (await solve(problem, near))?.weights ?? null;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
