import { type Gaussian, gaussianLogDensity } from '../../../numerics/gaussian.ts';
import { innerProduct, sum } from '../../../numerics/lists.ts';
import {
  inverseOf,
  type Rows,
  rowsOf,
  timesTransposed,
  timesVector,
  transposed,
} from '../../../numerics/small-matrix.ts';
import type { Model } from '../model.ts';
import type { NormalPrior } from '../../../forecast/priors.ts';
import { persistenceLogPrior } from '../../sv/prior-densities.ts';
import { stationaryCovariance, type TransitionParameters } from '../sampler/transition.ts';
import type { Combination, TransitionSums } from './transition-sums.ts';

export interface Given {
  model: Model;
  sums: TransitionSums;
  parameters: TransitionParameters;
}

/** h_{t+1} − μ − Φ(h_t − μ) − Λz_t */
function residual({ mu, phi, lambda }: TransitionParameters): Combination {
  return {
    tomorrow: phi.map(() => 1),
    today: phi.map((value) => -value),
    constant: mu.map((value, a) => -value * (1 - phi[a])),
    z: lambda.map((row) => row.map((value) => -value)),
  };
}

const zeros = (values: number[]) => values.map(() => 0);

/** What the conditionals of φ, Λ and Ψ below leave out: the density of h_1, and the prior of φ. */
export function remainder({ model, sums, parameters }: Given): number {
  const { mu, phi } = parameters;
  const deviation = sums.firstDay.map((h, a) => h - mu[a]);
  const logPrior = sum(phi.map((value) => persistenceLogPrior(value, model.priors.phi)));
  if (logPrior === -Infinity) return logPrior;
  return logPrior + gaussianLogDensity(deviation, stationaryCovariance(parameters));
}

export function muConditional({ model, sums, parameters }: Given): Gaussian {
  const { assets, priors } = model;
  const reversion = parameters.phi.map((phi) => 1 - phi);
  const psiInverse = inverseOf(parameters.psi);
  const start = inverseOf(stationaryCovariance(parameters));
  const [total] = sums.cross({ constant: [1] }, residual({ ...parameters, mu: zeros(parameters.mu) }));
  const fromSteps = (a: number, b: number) => sums.steps * reversion[a] * psiInverse[a][b] * reversion[b];
  return withPrior(priors.mu, {
    precision: rowsOf(assets, assets, (a, b) => fromSteps(a, b) + start[a][b]),
    linear: timesVector(psiInverse, total).map(
      (value, a) => reversion[a] * value + innerProduct(start[a], sums.firstDay),
    ),
  });
}

export function phiConditional({ sums, parameters }: Given): Gaussian {
  const { mu, phi, psi } = parameters;
  const psiInverse = inverseOf(psi);
  const lagged = { today: mu.map(() => 1), constant: mu.map((value) => -value) };
  const squares = sums.cross(lagged, lagged);
  const products = sums.cross(lagged, residual({ ...parameters, phi: zeros(phi) }));
  return {
    precision: rowsOf(phi.length, phi.length, (a, b) => squares[a][b] * psiInverse[a][b]),
    linear: products.map((row, a) => innerProduct(row, psiInverse[a])),
  };
}

function leverageSums({ model, sums, parameters }: Given): { zz: Rows; etaZ: Rows } {
  const z = { z: rowsOf(model.factors, model.factors, (k, l) => Number(k === l)) };
  const eta = residual({ ...parameters, lambda: parameters.lambda.map(zeros) });
  return { zz: sums.cross(z, z), etaZ: sums.cross(eta, z) };
}

/** Proposition 3: the elements of Λ, row by row. */
export function lambdaConditional(given: Given): Gaussian {
  const { assets, factors, priors } = given.model;
  const { zz, etaZ } = leverageSums(given);
  const psiInverse = inverseOf(given.parameters.psi);
  const assetOf = (element: number) => Math.floor(element / factors);
  const size = assets * factors;
  return withPrior(priors.lambda, {
    precision: rowsOf(
      size,
      size,
      (m, n) => psiInverse[assetOf(m)][assetOf(n)] * zz[m % factors][n % factors],
    ),
    linear: timesTransposed(psiInverse, transposed(etaZ)).flat(),
  });
}

/** Proposition 2: Λ is matrix normal, with covariance Ψ between its rows and `gamma` between its columns. */
export function fullLambdaConditional(given: Given): { mean: Rows; gamma: Rows } {
  const { mean, variance } = given.model.priors.lambda;
  const { zz, etaZ } = leverageSums(given);
  const gamma = inverseOf(plusDiagonal(zz, 1 / variance));
  const linear = etaZ.map((row) => row.map((value) => value + mean / variance));
  return { mean: timesTransposed(linear, gamma), gamma };
}

/** Inverse Wishart. The full Λ has Ψ in its prior, which counts as p more observations. */
export function psiConditional({ model, sums, parameters }: Given): { degrees: number; scale: Rows } {
  const { assets, priors, fullLeverage } = model;
  const shocks = residual(parameters);
  const scale = plusDiagonal(sums.cross(shocks, shocks), priors.psi.scale);
  const degrees = assets + priors.psi.extraDegrees + sums.steps;
  if (!fullLeverage) return { degrees, scale };
  const deviation = parameters.lambda.map((row) => row.map((value) => value - priors.lambda.mean));
  const squares = timesTransposed(deviation, deviation);
  return {
    degrees: degrees + assets,
    scale: rowsOf(assets, assets, (a, b) => scale[a][b] + squares[a][b] / priors.lambda.variance),
  };
}

/** Changes the matrix. */
function plusDiagonal(matrix: Rows, value: number): Rows {
  matrix.forEach((row, a) => (row[a] += value));
  return matrix;
}

/** The same independent prior on each element. */
function withPrior({ mean, variance }: NormalPrior, { precision, linear }: Gaussian): Gaussian {
  return {
    precision: plusDiagonal(precision, 1 / variance),
    linear: linear.map((value) => value + mean / variance),
  };
}
