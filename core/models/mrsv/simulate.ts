import { Matrix, solve } from 'ml-matrix';
import type { Random } from '../../numerics/random.ts';
import { drawInverseWishart } from '../../numerics/wishart.ts';
import type { Measurement, Parameters, Processes, State } from '../sv/state.ts';
import type { Model } from './model.ts';
import type { Observations } from '../../forecast/observations.ts';
import {
  correlationMatrix,
  correlationRoot,
  dayOf,
  isPositiveDefinite,
  leverageMatrix,
  lowerFactor,
  processLaw,
  revertedLogVariances,
  shockCovariance,
  stationaryCovariance,
} from './plain.ts';
import type { BetaPrior, InverseGammaPrior, NormalPrior } from '../../forecast/priors.ts';

const MAX_ATTEMPTS = 1000;

/** First-day values to use in place of draws from the initial laws, which are diffuse for a random walk. */
export interface Start {
  g?: readonly number[];
  m?: readonly number[];
}

/**
 * Paths and complete data given the parameters. The correlations are redrawn until every day is positive definite.
 * That is exact for fixed parameters, but not after `drawParameters`: for a draw from the joint law,
 * reject the parameters too whenever `drawCorrelationPaths` fails.
 */
export function simulate(
  model: Model,
  parameters: Parameters,
  days: number,
  random: Random,
  start: Start = {},
): { state: State; observations: Observations } {
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const g = drawCorrelationPaths(model, parameters, days, random, start.g);
    if (!g) continue;
    const state = drawState(model, parameters, g, days, random, start.m);
    return { state, observations: drawObservations(state, random) };
  }
  throw new RangeError(
    `None of ${MAX_ATTEMPTS} correlation paths stayed positive definite. Give starting values, smaller steps or fewer days.`,
  );
}

/** A draw from the priors. The defaults are too diffuse for this: their variances overflow. */
export function drawParameters(model: Model, random: Random): Parameters {
  const { assets, priors } = model;
  const pairs = model.pairs.length;
  const normals = (count: number, { mean, variance }: NormalPrior) =>
    times(count, () => mean + Math.sqrt(variance) * random.normal());
  const variances = (count: number, { n, d }: InverseGammaPrior) =>
    times(count, () => d / 2 / random.gamma(n / 2));
  const persistences = (count: number, { a, b }: BetaPrior) => times(count, () => 2 * random.beta(a, b) - 1);
  const processes = (
    dynamics: Model['mean'],
    count: number,
    variance: InverseGammaPrior,
    level: NormalPrior,
    persistence: BetaPrior,
  ): Processes => ({
    level: dynamics === 'random-walk' ? times(count, () => 0) : normals(count, level),
    persistence:
      dynamics === 'ar1'
        ? persistences(count, persistence)
        : times(count, () => (dynamics === 'constant' ? 0 : 1)),
    variance: dynamics === 'constant' ? times(count, () => 0) : variances(count, variance),
  });

  const psi = drawInverseWishart(
    random,
    assets + priors.psi.extraDegrees,
    Matrix.eye(assets).mul(priors.psi.scale),
  );
  const columnCovariance = Matrix.mul(model.fullLeverage ? psi : Matrix.eye(assets), priors.lambda.variance);
  const columns = times(model.factors, () =>
    drawNormal(lowerFactor(columnCovariance), random).add(priors.lambda.mean),
  );
  return {
    mu: normals(assets, priors.mu),
    phi: persistences(assets, priors.phi),
    psi: psi.to2DArray(),
    lambda: times(assets, (i) => columns.map((column) => column.get(i, 0))),
    x: { bias: normals(assets, priors.xi), variance: variances(assets, priors.sigmaU) },
    w: { bias: normals(pairs, priors.delta), variance: variances(pairs, priors.sigmaV) },
    m: processes(model.mean, assets, priors.sigmaM, priors.meanLevel, priors.meanPersistence),
    g: processes(
      model.correlation,
      pairs,
      priors.sigmaZeta,
      priors.correlationLevel,
      priors.correlationPersistence,
    ),
  };
}

/** One attempt at g from its unconstrained law: null when some day is not positive definite. */
export function drawCorrelationPaths(
  model: Model,
  parameters: Parameters,
  days: number,
  random: Random,
  start?: Start['g'],
): Float64Array[] | null {
  const g = drawProcesses(model.correlation, parameters.g, model.priors.kappa, days, random, start);
  for (let day = 0; day < days; day++) if (!isPositiveDefinite(correlationMatrix(model, g, day))) return null;
  return g;
}

/** m, h and y given the parameters and g. A constant mean ignores `meanStart`. */
export function drawState(
  model: Model,
  parameters: Parameters,
  g: Float64Array[],
  days: number,
  random: Random,
  meanStart?: Start['m'],
): State {
  const m = drawProcesses(model.mean, parameters.m, model.priors.kappa, days, random, meanStart);
  const blank = () => times(model.assets, () => new Float64Array(days));
  const state = { parameters, g, m, h: blank(), y: blank() };
  const leverage = leverageMatrix(model, parameters);
  const psiFactor = lowerFactor(new Matrix(parameters.psi));
  let h = drawNormal(lowerFactor(stationaryCovariance(model, parameters)), random);
  h.add(Matrix.columnVector(parameters.mu));
  for (let day = 0; day < days; day++) {
    for (let i = 0; i < model.assets; i++) state.h[i][day] = h.get(i, 0);
    const z = standardNormals(model.assets, random);
    setReturns(model, state, day, z);
    h = revertedLogVariances(parameters, state.h, day)
      .add(leverage.mmul(z))
      .add(drawNormal(psiFactor, random));
  }
  return state;
}

/**
 * A copy of the state with y drawn afresh given everything else. Under leverage the next day's volatility
 * shock tells of today's return: z_t | η_t ~ N(Λ'Ω⁻¹η_t, I − Λ'Ω⁻¹Λ).
 */
export function redrawReturns(model: Model, given: State, random: Random): State {
  const state = { ...given, y: given.y.map((series) => new Float64Array(series.length)) };
  const { parameters, h } = state;
  const leverage = leverageMatrix(model, parameters);
  const gain = solve(shockCovariance(model, parameters), leverage).transpose();
  const factor = lowerFactor(Matrix.eye(model.assets).sub(gain.mmul(leverage)));
  const last = h[0].length - 1;
  for (let day = 0; day < last; day++) {
    const eta = dayOf(h, day + 1).sub(revertedLogVariances(parameters, h, day));
    setReturns(model, state, day, gain.mmul(eta).add(drawNormal(factor, random)));
  }
  setReturns(model, state, last, standardNormals(model.assets, random));
  return state;
}

/** A copy of the state's returns, with every realized measure drawn. */
export function drawObservations({ parameters, h, g, y }: State, random: Random): Observations {
  const measure = (paths: Float64Array[], { bias, variance }: Measurement) =>
    paths.map((path, index) =>
      path.map((value) => bias[index] + value + Math.sqrt(variance[index]) * random.normal()),
    );
  return {
    days: y[0].length,
    y: y.map((series) => series.slice()),
    x: measure(h, parameters.x),
    w: measure(g, parameters.w),
    gaps: [],
  };
}

function drawProcesses(
  dynamics: Model['mean'],
  processes: Processes,
  kappa: number,
  days: number,
  random: Random,
  start?: readonly number[],
): Float64Array[] {
  return processes.level.map((_, index) => {
    const path = new Float64Array(days);
    for (let day = 0; day < days; day++) {
      const { mean, variance } = processLaw(
        dynamics,
        processes,
        kappa,
        index,
        day > 0 ? path[day - 1] : undefined,
      );
      const isGiven = start && day === 0 && dynamics !== 'constant';
      path[day] = isGiven ? start[index] : mean + Math.sqrt(variance) * random.normal();
    }
    return path;
  });
}

/** Writes y_t = m_t + V_t^½ R_t^½ z_t into the state. */
function setReturns(model: Model, { y, m, h, g }: State, day: number, z: Matrix): void {
  const e = correlationRoot(model.root, correlationMatrix(model, g, day)).mmul(z);
  for (let i = 0; i < model.assets; i++) y[i][day] = m[i][day] + Math.exp(h[i][day] / 2) * e.get(i, 0);
}

/** N(0, factor·factor'). */
function drawNormal(factor: Matrix, random: Random): Matrix {
  return factor.mmul(standardNormals(factor.columns, random));
}

function standardNormals(count: number, random: Random): Matrix {
  return Matrix.columnVector(times(count, () => random.normal()));
}

function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}
