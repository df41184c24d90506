import { indicesTo, innerProduct } from '../../../core/numerics/lists.ts';
import { Random } from '../../../core/numerics/random.ts';

export const total = (values) => values.reduce((a, b) => a + b, 0);
export const marginalRisk = ({ covariance }, weights) => covariance.map((row) => innerProduct(row, weights));
export const varianceOf = (problem, weights) => innerProduct(weights, marginalRisk(problem, weights));

/** Three factors, and own variances near `own`: a small one makes the covariance nearly singular. */
export function marketOf(size, seed, own = 0.5) {
  const random = new Random(seed);
  const assets = indicesTo(size).map((i) => `A${i + 1}`);
  const loadings = assets.map(() => [
    1 + 0.4 * random.normal(),
    0.5 * random.normal(),
    0.5 * random.normal(),
  ]);
  const held = assets.map(() => (random.uniform() < 0.2 ? 0 : random.uniform()));
  held[0] += 0.1;
  return {
    assets,
    mean: assets.map(() => 0.04 + 0.04 * random.normal()),
    covariance: loadings.map((a, i) =>
      loadings.map((b, j) => innerProduct(a, b) + (i === j ? own * (0.3 + 2 * random.uniform()) : 0)),
    ),
    rate: 0.005,
    daysPerYear: 252,
    objective: { kind: 'minimum-variance' },
    constraints: {},
    groups: [
      { name: 'Odd', assets: assets.filter((_, i) => i % 2 === 0) },
      { name: 'Even', assets: assets.filter((_, i) => i % 2 === 1) },
      { name: 'First', assets: assets.slice(0, Math.ceil(size / 3)) },
    ],
    current: held.map((value) => value / total(held)),
  };
}

/** Some of each kind of constraint. Equal weights meet them all. */
export function constrainedProblem(size, seed, kind, own = 0.5) {
  const problem = marketOf(size, seed, own);
  const random = new Random(seed, 1);
  const maybe = (constraint) => (random.uniform() < 0.5 ? constraint : {});
  const excluded = size > 3 && random.uniform() < 0.3 ? [problem.assets[2]] : [];
  const equal = problem.assets.map((name) => (excluded.includes(name) ? 0 : 1 / (size - excluded.length)));
  const shareOf = (group) => total(equal.filter((_, i) => group.assets.includes(problem.assets[i])));
  const [odd, even, first] = problem.groups.map(shareOf);
  const distance = total(equal.map((weight, i) => Math.abs(weight - problem.current[i])));
  const constraints = {
    excluded,
    ...maybe({ longOnly: true }),
    ...maybe({ minWeight: (random.uniform() * 1.5 - 1) / size }),
    ...maybe({ maxWeight: (1.4 + 2 * random.uniform()) / size }),
    ...maybe({ assetBounds: [{ asset: 'A1', min: equal[0] * 0.9, max: equal[0] }] }),
    ...maybe({
      groupBounds: [
        { group: 'Odd', max: odd },
        { group: 'Even', min: even },
        { group: 'First', min: first * 0.9, max: first * 1.1 },
      ].filter(() => random.uniform() < 0.7),
    }),
    ...maybe({ maxGross: random.uniform() < 0.3 ? 1 : 1 + random.uniform() }),
    ...maybe({ maxTurnover: distance * (1 + 0.2 * random.uniform()) }),
    ...maybe({ costBps: 20 * random.uniform() }),
  };
  const targets = {
    'target-return': { targetReturn: innerProduct(equal, problem.mean) },
    'target-volatility': { targetVolatility: 3 + 15 * random.uniform() },
  };
  return { ...problem, constraints, objective: { kind, ...targets[kind] } };
}

export function inDecimals(problem) {
  const objective = { ...problem.objective };
  for (const key of ['targetReturn', 'targetVolatility']) if (key in objective) objective[key] /= 100;
  return {
    ...problem,
    unit: 'decimal',
    objective,
    rate: problem.rate / 100,
    mean: problem.mean.map((value) => value / 100),
    covariance: problem.covariance.map((row) => row.map((value) => value / 1e4)),
  };
}
