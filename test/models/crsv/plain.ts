// CRSV written forwards from its equations, sharing no code with the sampler.
import { inverse, Matrix } from 'ml-matrix';
import { pairIndex, pairsOf } from '../../../core/numerics/pairs.ts';
import { drawMany } from '../../support/laws.ts';

/** H⁻¹DH⁻ᵀ, from log d per asset and the coefficients per pair. */
export function plainCovariance(h, g) {
  const unit = Matrix.eye(h.length);
  for (const { i, j } of pairsOf(h.length)) unit.set(i, j, -g[pairIndex(i, j)]);
  const root = inverse(unit);
  return root.mmul(Matrix.diag(h.map(Math.exp))).mmul(root.transpose());
}

function drawPath(days, start, next) {
  const path = new Float64Array(days).fill(start);
  for (let t = 1; t < days; t++) path[t] = next(path[t - 1], t - 1);
  return path;
}

function returnsOf(shocks, g, m) {
  const centred = [];
  shocks.forEach((shock, i) => {
    const explained = (t) => centred.reduce((sum, earlier, j) => sum + g[pairIndex(i, j)][t] * earlier[t], 0);
    centred.push(shock.map((value, t) => value + explained(t)));
  });
  return centred.map((series, a) => series.map((value, t) => value + m[a][t]));
}

export function simulateState(parameters, days, kappa, random) {
  const { mu, phi, psi, lambda } = parameters;
  const noise = (variance) => Math.sqrt(variance) * random.normal();
  const z = mu.map(() => Float64Array.from(drawMany(days, () => random.normal())));
  const h = mu.map((level, a) =>
    drawPath(
      days,
      level + noise((psi[a][a] + lambda[a][a] ** 2) / (1 - phi[a] ** 2)),
      (value, t) => level + phi[a] * (value - level) + lambda[a][a] * z[a][t] + noise(psi[a][a]),
    ),
  );
  const g = parameters.g.level.map((level, pair) => {
    const [persistence, variance] = [parameters.g.persistence[pair], parameters.g.variance[pair]];
    const next = (value) => level + persistence * (value - level) + noise(variance);
    return drawPath(days, level + noise(variance / (1 - persistence ** 2)), next);
  });
  const m = parameters.m.variance.map((step) =>
    drawPath(days, noise(kappa * step), (value) => value + noise(step)),
  );
  const shocks = z.map((series, a) => series.map((value, t) => value * Math.exp(h[a][t] / 2)));
  return { parameters, h, g, m, y: returnsOf(shocks, g, m) };
}

/** Fresh returns given every path. */
export function redrawReturns({ parameters: { mu, phi, psi, lambda }, h, g, m }, random) {
  const shocks = h.map((path, a) =>
    path.map((value, t) => {
      const isLast = t + 1 === path.length;
      const step = isLast ? 0 : path[t + 1] - mu[a] - phi[a] * (value - mu[a]);
      const slope = isLast ? 0 : lambda[a][a] / (psi[a][a] + lambda[a][a] ** 2);
      return Math.exp(value / 2) * (slope * step + Math.sqrt(1 - slope * lambda[a][a]) * random.normal());
    }),
  );
  return returnsOf(shocks, g, m);
}

export function drawMeasures({ parameters, h, g }, random) {
  const measure = (paths, { bias, variance }) =>
    paths.map((path, n) => path.map((value) => value + bias[n] + Math.sqrt(variance[n]) * random.normal()));
  return { x: measure(h, parameters.x), w: measure(g, parameters.w) };
}

export const diagonalOf = (values) => Matrix.diag(values).to2DArray();

export const TRUTH = {
  mu: [0.5, -0.2, 0.1],
  phi: [0.96, 0.9, 0.94],
  psi: diagonalOf([0.05, 0.08, 0.06]),
  lambda: diagonalOf([-0.14, 0, -0.08]),
  x: { bias: [-0.4, -0.2, 0.15], variance: [0.1, 0.15, 0.08] },
  w: { bias: [-0.2, 0.1, -0.15], variance: [0.02, 0.03, 0.015] },
  g: { level: [0.7, 0.3, -0.4], persistence: [0.95, 0.9, 0.97], variance: [0.002, 0.004, 0.001] },
  m: { level: [0, 0, 0], persistence: [1, 1, 1], variance: [1e-4, 1e-4, 1e-4] },
};

/** Three assets under `TRUTH`, as a user's files would give them, and the state behind them. */
export function simulatePanel(days, random) {
  const state = simulateState(TRUTH, days, 1, random);
  const { x, w } = drawMeasures(state, random);
  const on = (paths, t) => paths.map((path) => path[t]);
  const realized = drawMany(days, (_, t) => plainCovariance(on(x, t), on(w, t)));
  const entry = (i, j) => Float64Array.from(realized, (matrix) => matrix.get(i, j));
  const realizedVariance = x.map((_, a) => entry(a, a));
  const panel = {
    assets: ['A', 'B', 'C'],
    dates: drawMany(days, (_, t) => new Date(Date.UTC(2010, 0, 1 + t)).toISOString().slice(0, 10)),
    returns: state.y,
    realizedVariance,
    realizedCorrelation: pairsOf(3).map(({ i, j }) =>
      entry(i, j).map((value, t) => value / Math.sqrt(realizedVariance[i][t] * realizedVariance[j][t])),
    ),
  };
  return { panel, state };
}
