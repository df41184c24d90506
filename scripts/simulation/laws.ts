// The model's laws, written for clarity rather than speed. The tests' density shares them.
import { Matrix } from 'ml-matrix';
import type { Model } from '../../core/models/mrsv/model.ts';
import type { Parameters, Processes, State } from '../../core/models/sv/state.ts';

/** Λ filled out to p × p with columns of zeros. */
export function leverageMatrix(model: Model, { lambda }: Parameters): Matrix {
  const leverage = Matrix.zeros(model.assets, model.assets);
  for (let i = 0; i < model.assets; i++)
    for (let k = 0; k < model.factors; k++) leverage.set(i, k, lambda[i][k]);
  return leverage;
}

/** μ + Φ(h_t − μ): the mean of h_{t+1} before leverage. */
export function revertedLogVariances({ mu, phi }: Parameters, h: State['h'], day: number): Matrix {
  return Matrix.columnVector(mu.map((level, i) => level + phi[i] * (h[i][day] - level)));
}

/** Ω = Ψ + ΛΛ'. */
export function shockCovariance(model: Model, parameters: Parameters): Matrix {
  const leverage = leverageMatrix(model, parameters);
  return leverage.mmul(leverage.transpose()).add(parameters.psi);
}

/** The Ω₀ that solves Ω₀ = ΦΩ₀Φ + Ω. */
export function stationaryCovariance(model: Model, parameters: Parameters): Matrix {
  const { phi } = parameters;
  return shockCovariance(model, parameters).div(phi.map((a) => phi.map((b) => 1 - a * b)));
}

/** The mean and variance of one scalar process on a day, given its path up to the day before. */
export function processLaw(
  dynamics: Model['mean'],
  processes: Processes,
  kappa: number,
  index: number,
  previous: number | undefined,
): { mean: number; variance: number } {
  const level = processes.level[index];
  const persistence = processes.persistence[index];
  const variance = processes.variance[index];
  if (dynamics === 'constant') return { mean: level, variance: 0 };
  if (previous === undefined) {
    return dynamics === 'ar1'
      ? { mean: level, variance: variance / (1 - persistence ** 2) }
      : { mean: 0, variance: kappa * variance };
  }
  return { mean: dynamics === 'ar1' ? level + persistence * (previous - level) : previous, variance };
}
