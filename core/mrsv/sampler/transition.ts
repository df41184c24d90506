import { inverse, Matrix } from 'ml-matrix';
import { indicesTo, innerProduct } from '../../numerics/lists.ts';
import { symmetric } from '../../numerics/gaussian.ts';
import type { Parameters } from '../model.ts';

export type TransitionParameters = Pick<Parameters, 'mu' | 'phi' | 'psi' | 'lambda'>;

/** Ω = Ψ + ΛΛ', the covariance of η. */
export function omegaOf({ psi, lambda }: TransitionParameters): number[][] {
  return psi.map((row, a) => row.map((value, b) => value + innerProduct(lambda[a], lambda[b])));
}

/** Ω₀, the stationary covariance of h. */
export function stationaryCovariance(parameters: TransitionParameters): Matrix {
  const { phi } = parameters;
  return new Matrix(
    omegaOf(parameters).map((row, a) => row.map((value, b) => value / (1 - phi[a] * phi[b]))),
  );
}

/** The forms in which the law of h enters the other blocks. None depends on μ. */
export interface Transition {
  psiInverse: number[][];
  stationaryInverse: number[][];
  /** Λ'Ψ⁻¹, q × p. */
  pullWeights: number[][];
  /** Λ'Ψ⁻¹Λ, q × q. */
  stiffness: number[][];
}

export function transitionOf(parameters: TransitionParameters): Transition {
  const { psi, lambda } = parameters;
  const psiInverse = symmetric(inverse(new Matrix(psi))).to2DArray();
  const columns = indicesTo(lambda[0].length).map((k) => lambda.map((row) => row[k]));
  const pullWeights = columns.map((column) => psiInverse.map((row) => innerProduct(row, column)));
  return {
    psiInverse,
    stationaryInverse: symmetric(inverse(stationaryCovariance(parameters))).to2DArray(),
    pullWeights,
    stiffness: pullWeights.map((weights) => columns.map((column) => innerProduct(weights, column))),
  };
}
