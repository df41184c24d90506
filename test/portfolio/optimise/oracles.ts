// Both checks state the constraints afresh from the problem, which must be in percent.
import loadHighs from 'highs';
import { solveQP } from 'quadprog';
import { innerProduct } from '../../../core/numerics/lists.ts';
import { total } from './problems.ts';

const highs = await loadHighs();

export const costRate = ({ constraints }) => ((constraints.costBps ?? 0) * 1e-4) / (5 * 21 * 1e-4);

/** Each is a'w ≥ b, or a'w = b if `equal`. */
function linearConstraints({ assets, constraints: c, groups, objective, mean, rate }, invested) {
  const list = [];
  const range = (a, min, max) => {
    if (min !== undefined && min === max) return list.push({ a, b: min, equal: true });
    if (min !== undefined) list.push({ a, b: min });
    if (max !== undefined) list.push({ a: a.map((value) => -value), b: -max });
  };
  const pick = (names) => assets.map((name) => Number(names.includes(name)));
  if (invested !== undefined) range(pick(assets), invested, invested);
  else if (c.longOnly && c.maxGross === undefined) range(pick(assets), undefined, 1);
  for (const name of assets) {
    const own = c.assetBounds?.find(({ asset }) => asset === name);
    const min = own?.min ?? c.minWeight;
    if (c.excluded?.includes(name)) range(pick([name]), 0, 0);
    else
      range(
        pick([name]),
        c.longOnly || objective.kind === 'equal-risk' ? Math.max(min ?? 0, 0) : min,
        own?.max ?? c.maxWeight,
      );
  }
  for (const { group, min, max } of c.groupBounds ?? [])
    range(pick(groups.find(({ name }) => name === group).assets), min, max);
  if (objective.kind === 'target-return')
    range(
      mean.map((value) => value - rate),
      objective.targetReturn - rate,
    );
  return list;
}

const distances = ({ assets, constraints, current }) => [
  { centre: assets.map(() => 0), cap: constraints.maxGross ?? Infinity },
  { centre: current, cap: constraints.maxTurnover ?? Infinity },
];
const distance = (weights, centre) => total(weights.map((weight, i) => Math.abs(weight - centre[i])));

export function violation(problem, weights, invested) {
  return Math.max(
    0,
    ...linearConstraints(problem, invested).map(({ a, b, equal }) =>
      equal ? Math.abs(b - innerProduct(a, weights)) : b - innerProduct(a, weights),
    ),
    ...distances(problem).map(({ centre, cap }) => distance(weights, centre) - cap),
  );
}

/**
 * The most that the linearised objective falls on a feasible move of up to 1 in each weight. The problem is
 * convex, so this is zero exactly where the optimality conditions hold.
 */
export function optimalityGap(problem, weights, gradient, invested) {
  const term = (value, name) => `${value < 0 ? '-' : '+'} ${Math.abs(value)} ${name}`;
  const form = (a) => a.map((value, i) => term(value, `w${i}`)).join(' ');
  const rows = linearConstraints(problem, invested).map(
    ({ a, b, equal }) => `${form(a)} ${equal ? '=' : '>='} ${b}`,
  );
  distances(problem).forEach(({ centre, cap }, d) => {
    centre.forEach((at, i) => rows.push(`d${d}_${i} - w${i} >= ${-at}`, `d${d}_${i} + w${i} >= ${at}`));
    if (cap < Infinity) rows.push(`${centre.map((_, i) => `d${d}_${i}`).join(' + ')} <= ${cap}`);
  });
  const cost = costRate(problem);
  const goal = `${form(gradient)} ${weights.map((_, i) => term(cost, `d1_${i}`)).join(' ')}`;
  const box = weights.map((weight, i) => `${weight - 1} <= w${i} <= ${weight + 1}`);
  const { Status, ObjectiveValue } = highs.solve(
    ['Minimize', goal, 'Subject To', ...rows, 'Bounds', ...box, 'End'].join('\n'),
    { output_flag: false, primal_feasibility_tolerance: 1e-10, dual_feasibility_tolerance: 1e-10 },
  );
  if (Status !== 'Optimal') throw new Error(Status);
  return innerProduct(gradient, weights) + cost * distance(weights, problem.current) - ObjectiveValue;
}

/** For problems without gross exposure, turnover or costs. quadprog counts from one. */
export function quadprogWeights(problem, invested) {
  const list = linearConstraints(problem, invested);
  const equalities = list.filter(({ equal }) => equal);
  // The hair of slack keeps quadprog from calling constraints that repeat one another inconsistent.
  const others = list.filter(({ equal }) => !equal).map(({ a, b }) => ({ a, b: b - 1e-12 }));
  const ordered = [...equalities, ...others];
  const { solution, message } = solveQP(
    [[], ...problem.covariance.map((row) => [0, ...row])],
    [0, ...problem.assets.map(() => 0)],
    [[], ...problem.assets.map((_, i) => [0, ...ordered.map(({ a }) => a[i])])],
    [0, ...ordered.map(({ b }) => b)],
    equalities.length,
  );
  if (message) throw new Error(message);
  return solution.slice(1);
}
