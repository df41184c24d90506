import { imposeReturns } from '../../sv/missing-returns.ts';
import { Matrix } from 'ml-matrix';
import { indicesTo, knownMean } from '../../../numerics/lists.ts';
import { seriesOf } from '../../../numerics/series.ts';
import { isPositiveDefinite } from '../../../numerics/gaussian.ts';
import type { Random } from '../../../numerics/random.ts';
import { inWorkspace } from '../../../numerics/workspace.ts';
import { Correlations } from './correlations.ts';
import { correlationOf, fisherOf } from '../../../numerics/fisher.ts';
import type { Model } from '../model.ts';
import { type Observations, hasMeasure } from '../../../forecast/observations.ts';
import type { Processes, State } from '../../sv/state.ts';

/** A two-sided exponential average that steps over NaN, and falls back on `otherwise` far from any value. */
function smooth(series: Float64Array, decay: number, otherwise: (t: number) => number): Float64Array {
  const totals = new Float64Array(series.length);
  const weights = new Float64Array(series.length);
  const days = indicesTo(series.length);
  for (const order of [days, [...days].reverse()]) {
    let total = 0;
    let weight = 0;
    for (const t of order) {
      const known = !Number.isNaN(series[t]);
      totals[t] += total = decay * total + (known ? series[t] : 0);
      weights[t] += weight = decay * weight + Number(known);
    }
  }
  return totals.map((total, t) => (total + 0.01 * otherwise(t)) / (weights[t] + 0.01));
}

function startVolatility(squares: Float64Array, x: Float64Array): { h: Float64Array; xi: number } {
  const overall = knownMean(squares);
  const fromReturns = smooth(squares, 0.9, () => overall).map((variance) =>
    Math.log(variance + 0.01 * overall),
  );
  const xi = knownMean(x.map((value, t) => value - fromReturns[t]));
  return {
    h: smooth(
      x.map((value) => value - xi),
      0.3,
      (t) => fromReturns[t],
    ),
    xi,
  };
}

/** The returns' correlation on their common days, shrunk until it is safely positive definite. */
function sampleCorrelation(model: Model, e: Float64Array[]): number[] {
  const cross = (i: number, j: number) => knownMean(e[i].map((value, t) => value * e[j][t]));
  const ownWith = (i: number, j: number) =>
    knownMean(e[i].map((value, t) => (Number.isNaN(e[j][t]) ? NaN : value ** 2)));
  const raw = model.pairs.map(({ i, j }) => cross(i, j) / Math.sqrt(ownWith(i, j) * ownWith(j, i)) || 0);
  for (let shrinkage = 1e-4; ; shrinkage = Math.min(2 * shrinkage, shrinkage + 0.05)) {
    const shrunk = raw.map((rho) => rho * (1 - shrinkage));
    const matrix = Matrix.eye(model.assets).mul(1 - shrinkage / 2);
    model.pairs.forEach(({ i, j }, pair) => matrix.set(i, j, shrunk[pair]).set(j, i, shrunk[pair]));
    if (isPositiveDefinite(matrix)) return shrunk;
  }
}

/** Smoothed realized correlations at the returns' level, pulled towards that level until every day is valid. */
function startCorrelations(model: Model, data: Observations, e: Float64Array[]): Float64Array[] {
  const centre = sampleCorrelation(model, e);
  const paths = data.w.map((w, pair) => {
    const [level, mean] = [fisherOf(centre[pair]), knownMean(w)];
    return smooth(w, 0.9, () => mean).map((value) => correlationOf(value - mean + level));
  });
  const isValid = (g: Float64Array[]) =>
    inWorkspace(() =>
      new Correlations({ ...model, factors: 0 }, data.days).update(g.map(seriesOf), 0, data.days),
    );
  for (let share = 1; ; share *= 0.7) {
    // Passing at a larger share leaves a margin, because the positive definite matrices are a convex set.
    const blend = (weight: number) =>
      paths.map((path, pair) => path.map((rho) => fisherOf(centre[pair] + weight * (rho - centre[pair]))));
    if (isValid(blend(share))) return blend(0.8 * share);
  }
}

function startProcesses(dynamics: Model['mean'], paths: Float64Array[], variance: number[]): Processes {
  const persistence = { 'random-walk': 1, ar1: 0.95, constant: 0 }[dynamics];
  return {
    level: paths.map((path) => (dynamics === 'random-walk' ? 0 : knownMean(path))),
    persistence: paths.map(() => persistence),
    variance: dynamics === 'constant' ? variance.map(() => 0) : variance,
  };
}

/** A plausible state from the data alone. Parameters are scattered so that chains which agree have had to meet. */
export function coldState(model: Model, data: Observations, random: Random): State {
  const assets = indicesTo(model.assets);
  const scattered = (value: number) => value * Math.exp(0.4 * random.normal());
  const means = data.y.map(knownMean);
  const residuals = data.y.map((y, asset) => y.map((value) => value - means[asset]));
  const volatility = assets.map((asset) =>
    startVolatility(
      residuals[asset].map((r) => r * r),
      data.x[asset],
    ),
  );
  const levelErrors = assets.map(() => 0.1 * random.normal());
  const h = volatility.map((start, asset) => start.h.map((value) => value + levelErrors[asset]));
  const e = residuals.map((series, asset) => series.map((value, t) => value * Math.exp(-h[asset][t] / 2)));
  const g = startCorrelations(model, data, e);
  const m = means.map((mean) => new Float64Array(data.days).fill(mean));
  const y = m.map((path) => path.slice());
  imposeReturns(y, data);

  const shock = scattered(0.03);
  const parameters = {
    mu: h.map(knownMean),
    phi: assets.map(() => 1 - Math.min(scattered(0.07), 0.5)),
    psi: assets.map((a) => assets.map((b) => (a === b ? 2 * shock : shock))),
    lambda: assets.map(() => new Array<number>(model.factors).fill(0)),
    x: {
      bias: volatility.map(({ xi }, asset) => xi - levelErrors[asset]),
      variance: assets.map(() => scattered(0.1)),
    },
    w: {
      bias: data.w.map((w, pair) => knownMean(w.map((value, t) => value - g[pair][t]))),
      variance: g.map(() => scattered(0.1)),
    },
    m: startProcesses(
      model.mean,
      m,
      assets.map(() => scattered(2e-5)),
    ),
    g: startProcesses(
      model.correlation,
      g,
      data.w.map((w) => scattered(hasMeasure(w) ? 2e-3 : 1e-4)),
    ),
  };
  return { parameters, h, g, m, y };
}
