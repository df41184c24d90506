import { expect, test } from 'vitest';
import { optimise } from '../../../core/portfolio/optimise/optimise.ts';
import { optimalityGap, quadprogWeights, violation } from './oracles.ts';
import { marginalRisk, marketOf, total } from './problems.ts';

const SIZE = Number(process.env.MRSV_SOLVE_ASSETS ?? 300);
const market = marketOf(SIZE, 7);
const groupBounds = [
  { group: 'Odd', max: 0.4 },
  { group: 'First', min: 0.45 },
];
const EVERY_KIND = {
  minWeight: -2 / SIZE,
  maxWeight: 8 / SIZE,
  groupBounds,
  maxGross: 1.3,
  maxTurnover: 0.9,
  costBps: 2,
  excluded: ['A3'],
};

test.each([
  [{ kind: 'minimum-variance' }, { longOnly: true, maxWeight: 0.05 }],
  [{ kind: 'minimum-variance' }, EVERY_KIND],
  [{ kind: 'target-return', targetReturn: 0.05 }, EVERY_KIND],
  [
    { kind: 'target-volatility', targetVolatility: 9 },
    { minWeight: 0, maxWeight: 8 / SIZE, groupBounds },
  ],
])(
  'a wide book meets the optimality conditions of %j',
  { timeout: 600_000 },
  async (objective, constraints) => {
    const problem = { ...market, objective, constraints };
    const { weights, binding } = await optimise(problem);
    const invested = objective.kind === 'target-return' ? undefined : total(weights);
    expect(binding).not.toEqual([]);
    expect(violation(problem, weights, objective.kind === 'minimum-variance' ? 1 : undefined)).toBeLessThan(
      1e-9,
    );
    expect(optimalityGap(problem, weights, marginalRisk(problem, weights), invested)).toBeLessThan(1e-7);
  },
);

test('a wide book has equal risk wherever no cap holds', { timeout: 600_000 }, async () => {
  const maxWeight = 1.3 / SIZE;
  const problem = { ...market, objective: { kind: 'equal-risk' }, constraints: { maxWeight } };
  const { weights } = await optimise(problem);
  const risks = marginalRisk(problem, weights).map((risk, i) => risk * weights[i]);
  const free = risks.filter((_, i) => weights[i] < maxWeight);
  expect(free.length).toBeLessThan(SIZE);
  expect(Math.min(...free) / Math.max(...risks)).toBeCloseTo(1, 7);
});

test('a wide book agrees with quadprog', async () => {
  const problem = { ...marketOf(150, 7), constraints: { longOnly: true, maxWeight: 0.02, groupBounds } };
  const theirs = quadprogWeights(problem, 1);
  expect((await optimise(problem)).weights).toEqual(theirs.map((weight) => expect.closeTo(weight, 8)));
});
