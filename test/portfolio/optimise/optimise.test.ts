import fc from 'fast-check';
import { inverse, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { innerProduct } from '../../../core/numerics/lists.ts';
import { limitsOf } from '../../../core/portfolio/optimise/limits.ts';
import { optimise } from '../../../core/portfolio/optimise/optimise.ts';
import { costRate, optimalityGap, quadprogWeights, violation } from './oracles.ts';
import { constrainedProblem, inDecimals, marginalRisk, marketOf, total, varianceOf } from './problems.ts';

const KINDS = ['minimum-variance', 'target-return', 'target-volatility', 'equal-risk'];
const RUNS = Number(process.env.MRSV_SOLVE_RUNS ?? 15);

// Relative once a weight passes 100%: a nearly singular covariance levers a volatility target hundreds of times.
const apart = (a, b) =>
  Math.max(...a.map((value, i) => Math.abs(value - b[i]))) / Math.max(1, ...a.map(Math.abs));
const annual = (problem, weights) => Math.sqrt(252 * varianceOf(problem, weights));
const contributions = (problem, weights) =>
  marginalRisk(problem, weights).map((risk, i) => risk * weights[i]);

const sizes = fc.oneof(
  { weight: 5, arbitrary: fc.integer({ min: 2, max: 15 }) },
  fc.integer({ min: 16, max: 100 }),
);
const forProblems = (check) =>
  fc.assert(fc.asyncProperty(sizes, fc.nat(), check), {
    seed: 5,
    numRuns: RUNS,
    endOnFailure: true,
    examples: [
      [2, 1],
      [100, 1],
    ],
  });

function investedIn({ objective }, weights) {
  if (objective.kind === 'target-return') return undefined;
  return objective.kind === 'target-volatility' ? total(weights) : 1;
}

describe.each([
  ['ordinary', 0.5],
  ['nearly singular', 1e-6],
])('%s covariances', { timeout: 120_000 }, (_, own) => {
  test.each(KINDS)('%s is feasible, optimal and the same in either unit', (kind) =>
    forProblems(async (size, seed) => {
      const problem = constrainedProblem(size, seed, kind, own);
      const { weights, cash, warnings } = await optimise(problem);
      const invested = investedIn(problem, weights);
      expect(total(weights) + cash).toBeCloseTo(1, 9);
      expect(violation(problem, weights, kind === 'target-volatility' ? undefined : invested)).toBeLessThan(
        1e-9,
      );
      expect(apart(weights, (await optimise(inDecimals(problem))).weights)).toBeLessThan(1e-7);
      if (kind === 'equal-risk') return;
      const gap = (costBps) => {
        const charged = { ...problem, constraints: { ...problem.constraints, costBps } };
        return optimalityGap(charged, weights, marginalRisk(problem, weights), invested);
      };
      const { costBps } = problem.constraints;
      if (kind !== 'target-volatility') return void expect(gap(costBps)).toBeLessThan(1e-7);
      const miss = annual(problem, weights) / problem.objective.targetVolatility - 1;
      expect(warnings.length).toBe(Math.abs(miss) < 1e-7 ? 0 : 1);
      // Costs give way to a target that they would otherwise overshoot.
      if (miss > 1e-7) expect(gap(0)).toBeLessThan(1e-7);
      else if (miss < -1e-7 || !costBps) expect(gap(costBps)).toBeLessThan(1e-7);
    }),
  );

  test.each(KINDS.slice(0, 3))('%s agrees with quadprog', (kind) =>
    forProblems(async (size, seed) => {
      const problem = constrainedProblem(size, seed, kind, own);
      for (const key of ['maxGross', 'maxTurnover', 'costBps']) delete problem.constraints[key];
      if (kind === 'target-return' && problem.objective.targetReturn < problem.rate)
        problem.constraints.maxWeight ??= 1;
      const { weights } = await optimise(problem);
      const invested = investedIn(problem, weights);
      const theirs = quadprogWeights(problem, invested);
      expect(violation(problem, weights, invested)).toBeLessThan(1e-9);
      // On a nearly singular covariance quadprog now and then stops at a plainly higher variance.
      if (own < 0.5 && varianceOf(problem, theirs) > 1.001 * varianceOf(problem, weights) + 1e-12) return;
      expect(apart(weights, theirs)).toBeLessThan(1e-7);
    }),
  );
});

test(
  'without constraints, and under slack ones, the weights are the closed forms',
  () =>
    forProblems(async (size, seed) => {
      const problem = marketOf(size, seed);
      const solved = (vector) => inverse(problem.covariance).mmul(Matrix.columnVector(vector)).to1DArray();
      const excess = problem.mean.map((value) => value - problem.rate);
      const [flat, tilted] = [solved(excess.map(() => 1)), solved(excess)];
      const cases = [
        [{ kind: 'minimum-variance' }, flat, 1 / total(flat)],
        [{ kind: 'target-return', targetReturn: 0.025 }, tilted, 0.02 / innerProduct(tilted, excess)],
        [{ kind: 'target-volatility', targetVolatility: 8 }, flat, 8 / annual(problem, flat)],
      ];
      // A cost too small to matter still sends the problem to the solver.
      for (const constraints of [{}, { maxGross: 900 }, { costBps: 1e-10 }]) {
        for (const [objective, direction, scale] of cases) {
          const { weights, binding } = await optimise({ ...problem, objective, constraints });
          expect(
            apart(
              weights,
              direction.map((value) => value * scale),
            ),
          ).toBeLessThan(1e-7);
          expect(binding).toEqual([]);
        }
      }
    }),
  120_000,
);

test(
  'equal risk is equal among the assets that no bound holds',
  () =>
    forProblems(async (size, seed) => {
      const problem = { ...marketOf(size, seed), objective: { kind: 'equal-risk' } };
      const ideal = (await optimise(problem)).weights;
      for (const maxWeight of [1, (Math.max(...ideal) + 1 / size) / 2]) {
        const { weights } = await optimise({ ...problem, constraints: { maxWeight } });
        const risks = contributions(problem, weights);
        const level = risks.find((_, i) => weights[i] < maxWeight);
        risks.forEach((risk, i) => {
          if (weights[i] < maxWeight) expect(risk / level).toBeCloseTo(1, 7);
          else expect(risk).toBeLessThan(level);
        });
      }
    }),
  120_000,
);

test(
  'under a group cap, equal risk meets its optimality conditions',
  () =>
    forProblems(async (size, seed) => {
      const constraints = { groupBounds: [{ group: 'First', max: 0.1 }] };
      const problem = { ...marketOf(size, seed), objective: { kind: 'equal-risk' }, constraints };
      const { weights } = await optimise(problem);
      // The last asset is outside the group, so its contribution is the λ of the logarithms.
      const level = contributions(problem, weights).at(-1);
      const gradient = marginalRisk(problem, weights).map((risk, i) => risk - level / weights[i]);
      expect(optimalityGap(problem, weights, gradient, 1)).toBeLessThan(1e-7);
    }),
  120_000,
);

const pair = (objective, constraints, current = [0.5, 0.5]) => ({
  ...marketOf(2, 1),
  covariance: [
    [1, 0],
    [0, 4],
  ],
  mean: [0.05, 0.1],
  objective,
  constraints,
  current,
});
const least = { kind: 'minimum-variance' };
const volatility = (targetVolatility) => ({ kind: 'target-volatility', targetVolatility });

test('costs stop a trade where its saving in variance no longer pays', async () => {
  // The slope of ½(w² + 4(1 − w)²) is 5w − 4, and moving w trades twice as much.
  const problem = pair(least, { costBps: 20 });
  expect((await optimise(problem)).weights[0]).toBeCloseTo((4 - 2 * costRate(problem)) / 5, 12);
  expect((await optimise(pair(least, { costBps: 20, holdingDays: 1 }))).weights).toEqual([0.5, 0.5]);
  expect((await optimise(pair(least, { costBps: 20, riskAversion: 0.1 }))).weights).toEqual([0.5, 0.5]);
});

test('a volatility target is hit despite costs, and otherwise says what stops it', async () => {
  const costly = pair(volatility(5), { costBps: 500 });
  expect(annual(costly, (await optimise(costly)).weights)).toBeCloseTo(5, 8);
  const warning = async (...given) => (await optimise(pair(...given))).warnings.join();
  expect(await warning(volatility(20), { longOnly: true })).toContain(
    '14.2% a year, below the target of 20%: no more than 100% can be invested under the ban on borrowing cash',
  );
  expect(await warning(volatility(20), { longOnly: true, maxGross: 2 })).toBe('');
  expect(await warning(volatility(20), { maxGross: 1.2 })).toContain('120% can be invested under the gross');
  expect(await warning(volatility(5), { maxTurnover: 0 })).toContain(
    '17.75% a year, above the target of 5%: it can go no lower under the turnover cap of 0%',
  );
});

test('equal risk copes with weights that are forced to zero', async () => {
  const { weights, warnings } = await optimise(pair({ kind: 'equal-risk' }, { maxTurnover: 0 }, [1, 0]));
  expect(weights).toEqual([1, 0]);
  expect(warnings[0]).toContain('from 0% to 100%');
});

test('a target below the rate is met exactly by the formula, and by cash under constraints', async () => {
  const objective = { kind: 'target-return', targetReturn: 0 };
  expect(total((await optimise(pair(objective, {}))).weights)).toBeLessThan(0);
  expect(await optimise(pair(objective, { longOnly: true }))).toMatchObject({ weights: [0, 0], cash: 1 });
});

test('an exclusion beats a floor, and cures a duplicate', async () => {
  const problem = {
    ...pair(least, { minWeight: 0.1, excluded: ['A2'] }),
    covariance: [
      [1, 1],
      [1, 1],
    ],
  };
  expect(limitsOf(problem)).toMatchObject({ lower: [0.1, 0], upper: [Infinity, 0] });
  expect((await optimise(problem)).weights).toEqual([1, 0]);
  await expect(optimise({ ...problem, constraints: {} })).rejects.toThrow('singular');
});

test('only the constraints that bind are listed', async () => {
  const { binding } = await optimise(pair(least, { maxWeight: 0.7, maxGross: 2, maxTurnover: 1 }));
  expect(binding).toEqual(['the cap of 70% on A1']);
});
