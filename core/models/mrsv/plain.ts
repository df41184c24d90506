// The model's matrices, written for clarity rather than speed. The tests' density shares them.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { symmetric } from '../../numerics/gaussian.ts';
import { sum } from '../../numerics/lists.ts';
import { lowerFactor } from '../../numerics/small-matrix.ts';
import type { Model } from './model.ts';
import type { Parameters, Processes, State } from '../sv/state.ts';

/** Below this size, an eigenvector's sum or element is too near zero to give it a sign. */
const SIGN_TOLERANCE = 1e-8;

/** R_t, with ρ = tanh(g/2) for the moving pairs and zero for the others. */
export function correlationMatrix(model: Model, g: readonly ArrayLike<number>[], day: number): Matrix {
  const correlation = Matrix.eye(model.assets);
  model.pairs.forEach(({ i, j }, pair) => {
    const rho = Math.tanh(g[pair][day] / 2);
    correlation.set(i, j, rho).set(j, i, rho);
  });
  return correlation;
}

/** N(0, covariance) is this factor times standard normals. */
export function factorOf(covariance: Matrix): Matrix {
  return new Matrix(lowerFactor(symmetric(covariance).to2DArray()));
}

/** R^½: P·Q^½ with the eigenvalues descending and each eigenvector signed, or the Cholesky factor. */
export function correlationRoot(root: Model['root'], correlation: Matrix): Matrix {
  if (root === 'cholesky') return factorOf(correlation);
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(correlation, {
    assumeSymmetric: true,
  });
  const columns = realEigenvalues
    .map((value, k) => ({ value, vector: eigenvectorMatrix.getColumn(k) }))
    .sort((a, b) => b.value - a.value)
    .map(({ value, vector }, rank) =>
      vector.map((element) => element * signOf(vector, rank) * Math.sqrt(value)),
    );
  return new Matrix(columns).transpose();
}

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

/** The leading vector gets a positive sum, and the others a positive first element. */
function signOf(vector: number[], rank: number): number {
  const total = sum(vector);
  if (rank === 0 && Math.abs(total) >= SIGN_TOLERANCE) return Math.sign(total);
  return Math.sign(vector.find((element) => Math.abs(element) > SIGN_TOLERANCE) ?? 1);
}
