import { Matrix, solve } from 'ml-matrix';
import type { Measurement, Parameters, Processes, State } from '../../../core/models/sv/state.ts';
import { sum } from '../../../core/numerics/lists.ts';
import type { Model } from '../../../core/models/mrsv/model.ts';
import type { Observations } from '../../../core/forecast/observations.ts';
import { correlationMatrix } from '../../../core/models/mrsv/plain.ts';
import {
  leverageMatrix,
  processLaw,
  revertedLogVariances,
  stationaryCovariance,
} from '../../../scripts/simulation/laws.ts';
import { dayOf, isPositiveDefinite, lowerFactor, returnShocks, standardisedReturns } from './reference.ts';
import type { BetaPrior, InverseGammaPrior, NormalPrior } from '../../../core/forecast/priors.ts';

/** How far rounding may move a value that the model fixes exactly. */
const ROUNDING = 1e-8;

/**
 * The log joint density of data, paths and parameters, up to a constant: the definition of the model,
 * against which the sampler is tested. It is a density in h, g, m, y and the variances (not the deviations).
 *
 * It is −∞ outside the support, which includes a `state.y` that contradicts an observed return or a gap's sum.
 * Positive definiteness enters as an indicator, with no normalising term.
 */
export function logJointDensity(model: Model, observations: Observations, state: State): number {
  const { priors } = model;
  const { parameters } = state;
  const prior = logPrior(model, parameters);
  if (prior === -Infinity || !agreesWithReturns(observations, state.y)) return -Infinity;
  for (let day = 0; day < observations.days; day++) {
    if (!isPositiveDefinite(correlationMatrix(model, state.g, day))) return -Infinity;
  }
  return (
    prior +
    logReturns(model, state, observations.days) +
    logVolatilityPaths(model, state, observations.days) +
    logProcesses(model.mean, parameters.m, priors.kappa, state.m) +
    logProcesses(model.correlation, parameters.g, priors.kappa, state.g) +
    logMeasures(observations.x, state.h, parameters.x, priors.xi, priors.sigmaU) +
    logMeasures(observations.w, state.g, parameters.w, priors.delta, priors.sigmaV)
  );
}

function agreesWithReturns({ y: observed, gaps }: Observations, y: State['y']): boolean {
  return (
    observed.every((series, i) =>
      series.every((value, day) => Number.isNaN(value) || isClose(y[i][day], value)),
    ) && gaps.every((gap) => isClose(sum(y[gap.asset].subarray(gap.from, gap.to)), gap.sum))
  );
}

/** y_t ~ N(m_t, V_t^½ R_t V_t^½). */
function logReturns(model: Model, state: State, days: number): number {
  let total = 0;
  for (let day = 0; day < days; day++) {
    total += logMultivariateNormal(standardisedReturns(state, day), correlationMatrix(model, state.g, day));
    total -= dayOf(state.h, day).sum() / 2;
  }
  return total;
}

/** h_1 ~ N(μ, Ω₀), and h_{t+1} ~ N(μ + Φ(h_t − μ) + Λz_t, Ψ). */
function logVolatilityPaths(model: Model, state: State, days: number): number {
  const { parameters, h } = state;
  const leverage = leverageMatrix(model, parameters);
  const psi = new Matrix(parameters.psi);
  const first = dayOf(h, 0).sub(Matrix.columnVector(parameters.mu));
  let total = logMultivariateNormal(first, stationaryCovariance(model, parameters));
  for (let day = 0; day + 1 < days; day++) {
    const mean = revertedLogVariances(parameters, h, day);
    if (model.factors > 0) mean.add(leverage.mmul(returnShocks(model, state, day)));
    total += logMultivariateNormal(dayOf(h, day + 1).sub(mean), psi);
  }
  return total;
}

function logProcesses(
  dynamics: Model['mean'],
  processes: Processes,
  kappa: number,
  paths: Float64Array[],
): number {
  let total = 0;
  for (const [index, path] of paths.entries()) {
    for (const [day, value] of path.entries()) {
      const law = processLaw(dynamics, processes, kappa, index, day > 0 ? path[day - 1] : undefined);
      if (dynamics !== 'constant') total += logNormal(value, law);
      else if (!isClose(value, law.mean)) return -Infinity;
    }
  }
  return total;
}

/** Measure ~ N(bias + latent, variance), with the priors of both. A series never measured has neither. */
function logMeasures(
  measures: Float64Array[],
  latent: Float64Array[],
  { bias, variance }: Measurement,
  biasPrior: NormalPrior,
  variancePrior: InverseGammaPrior,
): number {
  let total = 0;
  for (const [index, series] of measures.entries()) {
    if (series.every(Number.isNaN)) continue;
    if (!(variance[index] > 0)) return -Infinity;
    total += logNormal(bias[index], biasPrior) + logInverseGamma(variance[index], variancePrior);
    for (const [day, value] of series.entries()) {
      if (Number.isNaN(value)) continue;
      total += logNormal(value, { mean: bias[index] + latent[index][day], variance: variance[index] });
    }
  }
  return total;
}

/** Every prior but those of the measures. */
function logPrior(model: Model, parameters: Parameters): number {
  const { priors } = model;
  const psi = new Matrix(parameters.psi);
  if (!isPositiveDefinite(psi)) return -Infinity;
  const degrees = model.assets + priors.psi.extraDegrees;
  const inverseTrace = solve(psi, Matrix.eye(model.assets)).trace();
  return (
    sum(parameters.mu.map((mu) => logNormal(mu, priors.mu))) +
    sum(parameters.phi.map((phi) => logShiftedBeta(phi, priors.phi))) -
    ((degrees + model.assets + 1) * logDeterminant(psi) + priors.psi.scale * inverseTrace) / 2 +
    logLeveragePrior(model, parameters) +
    logProcessPrior(model.mean, parameters.m, priors.sigmaM, priors.meanLevel, priors.meanPersistence) +
    logProcessPrior(
      model.correlation,
      parameters.g,
      priors.sigmaZeta,
      priors.correlationLevel,
      priors.correlationPersistence,
    )
  );
}

/** The columns of Λ are independent: N(mean, variance·Ψ) in the full matrix, N(mean, variance·I) otherwise. */
function logLeveragePrior(model: Model, parameters: Parameters): number {
  const { mean, variance } = model.priors.lambda;
  const covariance = (model.fullLeverage ? new Matrix(parameters.psi) : Matrix.eye(model.assets)).mul(
    variance,
  );
  let total = 0;
  for (let factor = 0; factor < model.factors; factor++) {
    total += logMultivariateNormal(
      Matrix.columnVector(parameters.lambda.map((row) => row[factor] - mean)),
      covariance,
    );
  }
  return total;
}

function logProcessPrior(
  dynamics: Model['mean'],
  processes: Processes,
  variancePrior: InverseGammaPrior,
  levelPrior: NormalPrior,
  persistencePrior: BetaPrior,
): number {
  let total = 0;
  if (dynamics !== 'constant')
    total += sum(processes.variance.map((value) => logInverseGamma(value, variancePrior)));
  if (dynamics !== 'random-walk') total += sum(processes.level.map((value) => logNormal(value, levelPrior)));
  if (dynamics === 'ar1')
    total += sum(processes.persistence.map((value) => logShiftedBeta(value, persistencePrior)));
  return total;
}

function logNormal(value: number, { mean, variance }: NormalPrior): number {
  return -(Math.log(variance) + (value - mean) ** 2 / variance) / 2;
}

function logMultivariateNormal(deviation: Matrix, covariance: Matrix): number {
  return -(logDeterminant(covariance) + solve(lowerFactor(covariance), deviation).norm() ** 2) / 2;
}

function logInverseGamma(variance: number, { n, d }: InverseGammaPrior): number {
  return variance > 0 ? -(n / 2 + 1) * Math.log(variance) - d / (2 * variance) : -Infinity;
}

function logShiftedBeta(value: number, { a, b }: BetaPrior): number {
  return Math.abs(value) < 1 ? (a - 1) * Math.log1p(value) + (b - 1) * Math.log1p(-value) : -Infinity;
}

function logDeterminant(matrix: Matrix): number {
  return 2 * sum(lowerFactor(matrix).diag().map(Math.log));
}

function isClose(value: number, target: number): boolean {
  return Math.abs(value - target) <= ROUNDING * (1 + Math.abs(target));
}
