import { inverse, Matrix } from 'ml-matrix';
import { type Gaussian, gaussianLogDensity } from '../../numerics/gaussian.ts';
import type { Model } from '../model.ts';
import { persistenceLogPrior } from '../sampler/prior-densities.ts';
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
  const logPrior = phi.reduce((total, value) => total + persistenceLogPrior(value, model.priors.phi), 0);
  return logPrior + gaussianLogDensity(deviation, stationaryCovariance(parameters));
}

export function muConditional({ model, sums, parameters }: Given): Gaussian {
  const { mean, variance } = model.priors.mu;
  const reversion = Matrix.diag(parameters.phi.map((phi) => 1 - phi));
  const weights = reversion.mmul(inverse(new Matrix(parameters.psi)));
  const start = inverse(stationaryCovariance(parameters));
  const total = sums.cross(residual({ ...parameters, mu: zeros(parameters.mu) }), { constant: [1] });
  const precision = weights.mmul(reversion).mul(sums.steps).add(start);
  const linear = weights.mmul(total).add(start.mmul(Matrix.columnVector(sums.firstDay)));
  return {
    precision: precision.add(Matrix.eye(model.assets).div(variance)),
    linear: linear.add(mean / variance).to1DArray(),
  };
}

export function phiConditional({ sums, parameters }: Given): Gaussian {
  const { mu, phi, psi } = parameters;
  const psiInverse = inverse(new Matrix(psi));
  const lagged = { today: mu.map(() => 1), constant: mu.map((value) => -value) };
  const target = residual({ ...parameters, phi: zeros(phi) });
  return {
    precision: sums.cross(lagged, lagged).mul(psiInverse),
    linear: sums.cross(lagged, target).mmul(psiInverse).diag(),
  };
}

function leverageSums({ model, sums, parameters }: Given): { zz: Matrix; etaZ: Matrix } {
  const z = { z: Matrix.eye(model.factors).to2DArray() };
  const eta = residual({ ...parameters, lambda: parameters.lambda.map(zeros) });
  return { zz: sums.cross(z, z), etaZ: sums.cross(eta, z) };
}

/** Proposition 3: the elements of Λ, row by row. */
export function lambdaConditional(given: Given): Gaussian {
  const { assets, factors, priors } = given.model;
  const { mean, variance } = priors.lambda;
  const { zz, etaZ } = leverageSums(given);
  const psiInverse = inverse(new Matrix(given.parameters.psi));
  return {
    precision: psiInverse.kroneckerProduct(zz).add(Matrix.eye(assets * factors).div(variance)),
    linear: psiInverse
      .mmul(etaZ)
      .add(mean / variance)
      .to1DArray(),
  };
}

/** Proposition 2: Λ is matrix normal, with covariance Ψ between its rows and `gamma` between its columns. */
export function fullLambdaConditional(given: Given): { mean: Matrix; gamma: Matrix } {
  const { mean, variance } = given.model.priors.lambda;
  const { zz, etaZ } = leverageSums(given);
  const gamma = inverse(zz.add(Matrix.eye(zz.rows).div(variance)));
  return { mean: etaZ.add(mean / variance).mmul(gamma), gamma };
}

/** Inverse Wishart. The full Λ has Ψ in its prior, which counts as p more observations. */
export function psiConditional({ model, sums, parameters }: Given): { degrees: number; scale: Matrix } {
  const { assets, priors, fullLeverage } = model;
  const shocks = residual(parameters);
  const scale = sums.cross(shocks, shocks).add(Matrix.eye(assets).mul(priors.psi.scale));
  const degrees = assets + priors.psi.extraDegrees + sums.steps;
  if (!fullLeverage) return { degrees, scale };
  const deviation = new Matrix(parameters.lambda).sub(priors.lambda.mean);
  return {
    degrees: degrees + assets,
    scale: scale.add(deviation.mmul(deviation.transpose()).div(priors.lambda.variance)),
  };
}
