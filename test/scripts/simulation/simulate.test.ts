import { Matrix } from 'ml-matrix';
import { expect, it } from 'vitest';
import { logJointDensity } from '../../support/mrsv/density.ts';
import { priorsSchema } from '../../../core/forecast/priors.ts';
import { drawCorrelationPaths, simulate } from '../../../scripts/simulation/simulate.ts';
import { drawParameters, redrawReturns } from '../../support/mrsv/draws.ts';
import { Random } from '../../../core/numerics/random.ts';
import { drawMany, expectMean } from '../../support/laws.ts';
import { modelVariant } from '../../support/model-variant.ts';

const variance = { n: 20, d: 2 };
const persistence = { a: 12, b: 6 };
const priors = priorsSchema.parse({
  ...Object.fromEntries(['sigmaU', 'sigmaV', 'sigmaZeta', 'sigmaM'].map((name) => [name, variance])),
  ...Object.fromEntries(
    ['phi', 'meanPersistence', 'correlationPersistence'].map((name) => [name, persistence]),
  ),
  ...Object.fromEntries(
    ['mu', 'xi', 'delta', 'meanLevel'].map((name) => [name, { mean: 0.3, variance: 0.5 }]),
  ),
  correlationLevel: { mean: 1.5, variance: 0.02 },
  lambda: { mean: -0.3, variance: 0.1 },
  psi: { extraDegrees: 12, scale: 2 },
  kappa: 3,
});

/** Every free number of a draw, as the arrays that hold its copies and its place in them. */
function coordinates(model, { state, observations }) {
  const { mu, phi, psi, lambda, x, w, m, g } = state.parameters;
  const vectors = [mu, phi, lambda[1], x.bias, x.variance, w.bias, w.variance, g.variance];
  vectors.push(psi[0], state.h[1], state.g[0], observations.x[0], observations.w[0]);
  if (model.mean !== 'constant') vectors.push(state.m[0], m.variance);
  if (model.mean === 'ar1') vectors.push(m.level, m.persistence, g.level, g.persistence);
  const places = vectors.filter((vector) => vector.length > 0).map((vector) => [[vector], 0]);
  return [
    ...places,
    [[state.h[0]], 1],
    [[state.y[1], observations.y[1]], 0],
    [[state.y[0], observations.y[0]], 1],
  ];
}

// Integrating by parts, E[∂ log p/∂θ] = 0 and E[θ·∂ log p/∂θ] = −1 for draws from p. Two assets never meet the boundary.
it.each([
  { factors: 0, mean: 'constant' },
  { factors: 2, root: 'cholesky' },
  { factors: 2, fullLeverage: true, mean: 'ar1', correlation: 'ar1' },
])('draws from the joint density of %j', (variant) => {
  const model = modelVariant(2, priors, variant);
  const random = new Random(1);
  const draws = drawMany(600, () => {
    const draw = simulate(model, drawParameters(model, random), 2, random);
    const density = () => logJointDensity(model, draw.observations, draw.state);
    const here = density();
    return coordinates(model, draw).map(([copies, index]) => {
      const value = copies[0][index];
      for (const copy of copies) copy[index] = value + 1e-7;
      const score = (density() - here) / 1e-7;
      for (const copy of copies) copy[index] = value;
      return { value, score };
    });
  });
  for (const k of draws[0].keys()) {
    expectMean(
      draws.map((draw) => draw[k].score),
      0,
    );
    expectMean(
      draws.map((draw) => draw[k].score * draw[k].value),
      -1,
    );
  }
});

it('gives returns the leverage of the joint normal law, and keeps it when they are redrawn', () => {
  const model = modelVariant(2, priors, { mean: 'constant', correlation: 'ar1' });
  const random = new Random(2);
  const parameters = drawParameters(model, random);
  parameters.lambda = [[-0.5], [-0.2]];
  parameters.g = { level: [2 * Math.atanh(0.6)], persistence: [0], variance: [0] };
  const { state } = simulate(model, parameters, 5000, random);
  const redrawn = redrawReturns(model, state, random);
  expect(redrawn.y[0][0]).not.toBe(state.y[0][0]);
  for (const { y, m, h } of [state, redrawn]) {
    const { mu, phi, psi } = parameters;
    const e = (i, t) => (y[i][t] - m[i][t]) / Math.exp(h[i][t] / 2);
    const eta = (i, t) => h[i][t + 1] - mu[i] - phi[i] * (h[i][t] - mu[i]);
    const daily = (value) => drawMany(4999, (_, t) => value(t));
    expectMean(
      daily((t) => e(0, t) ** 2),
      1,
    );
    expectMean(
      daily((t) => e(0, t) * e(1, t)),
      0.6,
    );
    expectMean(
      daily((t) => e(1, t) * eta(0, t)),
      -0.5 * Math.sqrt(0.8),
    );
    expectMean(
      daily((t) => eta(0, t) * eta(1, t)),
      psi[0][1] + 0.1,
    );
  }
});

it('starts where it is told, and reports correlations that no matrix can have', () => {
  const model = modelVariant(3, priors);
  const random = new Random(3);
  const parameters = { ...drawParameters(model, random), psi: Matrix.eye(3).to2DArray() };
  const start = { g: [0.5, 0.6, 0.7], m: [1, 2, 3] };
  const { state, observations } = simulate(model, parameters, 5, random, start);
  expect({ g: state.g.map((path) => path[0]), m: state.m.map((path) => path[0]) }).toEqual(start);
  expect(logJointDensity(model, observations, state)).toBeGreaterThan(-Infinity);

  expect(drawCorrelationPaths(model, parameters, 5, random, [2, 2, -2])).toBeNull();
  expect(() => simulate(model, parameters, 5, random, { g: [2, 2, -2] })).toThrow(/positive definite/);
  [2, 2, -2].forEach((value, pair) => (state.g[pair][4] = value));
  expect(logJointDensity(model, observations, state)).toBe(-Infinity);
});
