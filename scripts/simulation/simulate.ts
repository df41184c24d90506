import { Matrix } from 'ml-matrix';
import type { Random } from '../../core/numerics/random.ts';
import { isPositiveDefinite } from '../../core/numerics/gaussian.ts';
import type { Measurement, Parameters, Processes, State } from '../../core/models/sv/state.ts';
import type { Model } from '../../core/models/mrsv/model.ts';
import type { Observations } from '../../core/forecast/observations.ts';
import { correlationMatrix, correlationRoot, factorOf } from '../../core/models/mrsv/plain.ts';
import { leverageMatrix, processLaw, revertedLogVariances, stationaryCovariance } from './laws.ts';

const MAX_ATTEMPTS = 1000;

/** First-day values to use in place of draws from the initial laws, which are diffuse for a random walk. */
export interface Start {
  g?: readonly number[];
  m?: readonly number[];
}

/**
 * Paths and complete data given the parameters. The correlations are redrawn until every day is positive definite.
 * That is exact for fixed parameters, but not after a draw from the priors: for a draw from the joint law,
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
  const psiFactor = factorOf(new Matrix(parameters.psi));
  let h = drawNormal(factorOf(stationaryCovariance(model, parameters)), random);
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
export function setReturns(model: Model, { y, m, h, g }: State, day: number, z: Matrix): void {
  const e = correlationRoot(model.root, correlationMatrix(model, g, day)).mmul(z);
  for (let i = 0; i < model.assets; i++) y[i][day] = m[i][day] + Math.exp(h[i][day] / 2) * e.get(i, 0);
}

/** N(0, factor·factor'). */
export function drawNormal(factor: Matrix, random: Random): Matrix {
  return factor.mmul(standardNormals(factor.columns, random));
}

export function standardNormals(count: number, random: Random): Matrix {
  return Matrix.columnVector(times(count, () => random.normal()));
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}
