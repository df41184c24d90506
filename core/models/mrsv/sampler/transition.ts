import { indicesTo, innerProduct } from '../../../numerics/lists.ts';
import { inverseOf, type Rows, rowsOf } from '../../../numerics/small-matrix.ts';
import type { Parameters } from '../../sv/state.ts';

export type TransitionParameters = Pick<Parameters, 'mu' | 'phi' | 'psi' | 'lambda'>;

/** Ω = Ψ + ΛΛ', the covariance of η. */
export function omegaOf({ psi, lambda }: TransitionParameters): number[][] {
  return rowsOf(psi.length, psi.length, (a, b) => psi[a][b] + innerProduct(lambda[a], lambda[b]));
}

/** Ω₀, the stationary covariance of h. */
export function stationaryCovariance(parameters: TransitionParameters): Rows {
  const { phi } = parameters;
  const omega = omegaOf(parameters);
  return rowsOf(phi.length, phi.length, (a, b) => omega[a][b] / (1 - phi[a] * phi[b]));
}

/** The forms in which the law of h enters the other blocks. None depends on μ. */
export interface Transition {
  psiInverse: number[][];
  stationaryInverse: number[][];
  /** Λ'Ψ⁻¹, q × p: takes η to the coefficient of z in the leverage term. */
  zWeights: number[][];
  /** Λ'Ψ⁻¹Λ, q × q: the precision that the leverage term gives z. */
  zPrecision: number[][];
}

export function transitionOf(parameters: TransitionParameters): Transition {
  const { psi, lambda } = parameters;
  const psiInverse = inverseOf(psi);
  const columns = indicesTo(lambda[0].length).map((k) => lambda.map((row) => row[k]));
  const zWeights = columns.map((column) => psiInverse.map((row) => innerProduct(row, column)));
  return {
    psiInverse,
    stationaryInverse: inverseOf(stationaryCovariance(parameters)),
    zWeights,
    zPrecision: zWeights.map((weights) => columns.map((column) => innerProduct(weights, column))),
  };
}
