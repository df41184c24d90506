import { Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { logJointDensity } from '../../support/mrsv/density.ts';
import { correlationRoot } from '../../../core/models/mrsv/plain.ts';
import { priorsSchema } from '../../../core/forecast/priors.ts';
import { modelVariant } from '../../support/model-variant.ts';

const { log, exp, sqrt, tanh } = Math;
const series = (...rows) => rows.map((row) => Float64Array.from(row));

const priors = priorsSchema.parse({
  mu: { mean: 0.1, variance: 2 },
  xi: { mean: -0.2, variance: 3 },
  delta: { mean: -0.3, variance: 4 },
  phi: { a: 5, b: 2 },
  sigmaU: { n: 3, d: 0.5 },
  sigmaV: { n: 4, d: 0.6 },
  sigmaZeta: { n: 5, d: 0.7 },
  sigmaM: { n: 6, d: 0.8 },
  lambda: { mean: -0.1, variance: 5 },
  psi: { extraDegrees: 3, scale: 0.4 },
  kappa: 7,
  meanLevel: { mean: 0.2, variance: 6 },
  meanPersistence: { a: 3, b: 4 },
  correlationLevel: { mean: 0.5, variance: 8 },
  correlationPersistence: { a: 6, b: 3 },
});

/** Two assets over two days, where everything has a closed form. */
function example(variant = {}) {
  const model = modelVariant(2, priors, variant);
  const parameters = {
    mu: [0.3, -0.4],
    phi: [0.9, 0.6],
    psi: [
      [0.5, 0.2],
      [0.2, 0.3],
    ],
    lambda: [
      [-0.3, 0.15],
      [-0.2, 0.4],
    ].map((row) => row.slice(0, model.factors)),
    x: { bias: [-0.5, -0.1], variance: [0.2, 0.35] },
    w: { bias: [-0.25], variance: [0.45] },
    m: { level: [0.05, -0.15], persistence: [0.7, -0.2], variance: [0.06, 0.09] },
    g: { level: [0.8], persistence: [0.85], variance: [0.12] },
  };
  const y = series([1.2, -0.7], [0.4, -1.5]);
  const m =
    model.mean === 'constant' ? series([0.05, 0.05], [-0.15, -0.15]) : series([0.1, 0.2], [-0.3, 0.05]);
  const state = {
    parameters,
    y,
    m,
    h: series([0.5, 0.1], [-0.2, 0.6]),
    g: model.pairs.length ? series([0.9, -0.4]) : [],
  };
  const w = model.pairs.length ? series([NaN, 0.3]) : [];
  const observations = { days: 2, y: structuredClone(y), x: series([0.2, -0.6], [NaN, NaN]), w, gaps: [] };
  return { model, observations, state };
}

const density = ({ model, observations, state }) => logJointDensity(model, observations, state);

const normal = (x, mean, variance) => -log(variance) / 2 - (x - mean) ** 2 / (2 * variance);
/** A marginal times a conditional. */
const bivariate = (a, b, aa, ab, bb) => normal(a, 0, aa) + normal(b, (ab / aa) * a, bb - (ab * ab) / aa);
const inverseGamma = (v, n, d) => log(v ** (-n / 2 - 1) * exp(-d / 2 / v));
const beta = (x, a, b) => log((1 + x) ** (a - 1) * (1 - x) ** (b - 1));

function byHand({ model, state: { parameters, y, m, h, g } }) {
  const { mu, phi, psi, lambda, x, w } = parameters;
  const [[p00, p01], [, p11]] = psi;
  const rho = [0, 1].map((t) => (g.length ? tanh(g[0][t] / 2) : 0));
  let total = 0;
  for (const t of [0, 1]) {
    const covariance = rho[t] * exp((h[0][t] + h[1][t]) / 2);
    total += bivariate(y[0][t] - m[0][t], y[1][t] - m[1][t], exp(h[0][t]), covariance, exp(h[1][t]));
  }

  const [e0, e1] = [0, 1].map((i) => (y[i][0] - m[i][0]) / exp(h[i][0] / 2));
  const along = (e0 + e1) / sqrt(2 + 2 * rho[0]);
  const across = (e0 - e1) / sqrt(2 - 2 * rho[0]);
  const spectral = rho[0] > 0 ? [along, across] : [across, along];
  const z = model.root === 'spectral' ? spectral : [e0, (e1 - rho[0] * e0) / sqrt(1 - rho[0] ** 2)];
  const dot = (a, b) => a.reduce((sum, value, k) => sum + value * b[k], 0);
  const omega0 = (i, j) => (psi[i][j] + dot(lambda[i], lambda[j])) / (1 - phi[i] * phi[j]);
  const shock = (i) => h[i][1] - mu[i] - phi[i] * (h[i][0] - mu[i]) - dot(lambda[i], z);
  total += bivariate(h[0][0] - mu[0], h[1][0] - mu[1], omega0(0, 0), omega0(0, 1), omega0(1, 1));
  total += bivariate(shock(0), shock(1), p00, p01, p11);

  const determinant = p00 * p11 - p01 * p01;
  total += -4 * log(determinant) - (0.2 * (p00 + p11)) / determinant;
  for (let k = 0; k < model.factors; k++) {
    const covariance = model.fullLeverage ? [5 * p00, 5 * p01, 5 * p11] : [5, 0, 5];
    total += bivariate(lambda[0][k] + 0.1, lambda[1][k] + 0.1, ...covariance);
  }

  const walk = ([first, second], v) => normal(first, 0, 7 * v) + normal(second, first, v);
  const stationary = ([first, second], level, a, v) => {
    const variance = v / (1 - a * a);
    return bivariate(first - level, second - level, variance, a * variance, variance);
  };
  for (const i of [0, 1]) {
    const [level, a, v] = ['level', 'persistence', 'variance'].map((key) => parameters.m[key][i]);
    total += normal(mu[i], 0.1, 2) + beta(phi[i], 5, 2);
    if (model.mean === 'constant') total += normal(level, 0.2, 6);
    if (model.mean === 'random-walk') total += walk(m[i], v) + inverseGamma(v, 6, 0.8);
    if (model.mean === 'ar1') {
      total +=
        stationary(m[i], level, a, v) + inverseGamma(v, 6, 0.8) + normal(level, 0.2, 6) + beta(a, 3, 4);
    }
  }
  total += normal(0.2, x.bias[0] + h[0][0], x.variance[0]) + normal(-0.6, x.bias[0] + h[0][1], x.variance[0]);
  total += normal(x.bias[0], -0.2, 3) + inverseGamma(x.variance[0], 3, 0.5);
  if (g.length === 0) return total;

  total += normal(0.3, w.bias[0] + g[0][1], w.variance[0]) + normal(w.bias[0], -0.3, 4);
  total += inverseGamma(w.variance[0], 4, 0.6) + inverseGamma(0.12, 5, 0.7);
  if (model.correlation === 'random-walk') return total + walk(g[0], 0.12);
  return total + stationary(g[0], 0.8, 0.85, 0.12) + normal(0.8, 0.5, 8) + beta(0.85, 6, 3);
}

describe('against closed forms for two assets', () => {
  it.each([
    {},
    { factors: 0 },
    { factors: 2 },
    { factors: 2, root: 'cholesky' },
    { factors: 2, fullLeverage: true },
    { mean: 'constant' },
    { mean: 'ar1', correlation: 'ar1' },
  ])('%j', (variant) => {
    const point = example(variant);
    expect(density(point)).toBeCloseTo(byHand(point), 10);
    point.state.g[0][0] = -1.1;
    expect(density(point)).toBeCloseTo(byHand(point), 10);
  });

  it('with the correlation fixed at zero', () => {
    const point = example({ pairs: [], root: 'cholesky' });
    for (const values of [
      ...Object.values(point.state.parameters.g),
      ...Object.values(point.state.parameters.w),
    ])
      values.pop();
    expect(density(point)).toBeCloseTo(byHand(point), 10);
  });

  it('with returns that are missing, or known through their sum', () => {
    const point = example();
    point.observations.y = series([NaN, NaN], [NaN, -1.5]);
    point.observations.gaps = [{ asset: 0, from: 0, to: 2, sum: 0.5 }];
    point.state.y = series([2, -1.5], [3, -1.5]);
    expect(density(point)).toBeCloseTo(byHand(point), 10);
    point.state.y[0][0] = 2.1;
    expect(density(point)).toBe(-Infinity);
  });
});

describe('outside the support', () => {
  it.each([
    ['a unit root', {}, ({ parameters }) => (parameters.phi[1] = -1)],
    ['an indefinite Ψ', {}, ({ parameters }) => (parameters.psi[0][0] = 0.1)],
    ['a zero noise variance', {}, ({ parameters }) => (parameters.x.variance[0] = 0)],
    ['a negative step variance', {}, ({ parameters }) => (parameters.g.variance[0] = -1)],
    ['an explosive mean', { mean: 'ar1' }, ({ parameters }) => (parameters.m.persistence[0] = 1.1)],
    ['a constant mean that moves', { mean: 'constant' }, ({ m }) => (m[0][1] += 0.01)],
    ['a changed observed return', {}, ({ y }) => (y[1][1] = 0)],
    ['a singular last day', {}, ({ g }) => (g[0][1] = 100)],
  ])('%s', (_, variant, spoil) => {
    const point = example(variant);
    spoil(point.state);
    expect(density(point)).toBe(-Infinity);
  });
});

it('orders and signs the spectral root, by the first sizeable element where a sum is zero', () => {
  const correlation = new Matrix([
    [1, 0, 0],
    [0, 1, -0.6],
    [0, -0.6, 1],
  ]);
  const expected = [
    [0, 1, 0],
    [sqrt(0.8), 0, sqrt(0.2)],
    [-sqrt(0.8), 0, sqrt(0.2)],
  ];
  expect(correlationRoot('spectral', correlation).sub(expected).norm()).toBeLessThan(1e-12);
});
