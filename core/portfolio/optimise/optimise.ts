import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { InputError } from '../../errors.ts';
import type { Problem, Solution } from '../problem.ts';

export { limitsOf, type Limits } from './limits.ts';

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const dot = (a: number[], b: number[]) => sum(a.map((value, i) => value * b[i]));

function solve(covariance: number[][], vector: number[]): number[] {
  // The decomposition asks for exact symmetry, which an average over draws may miss by rounding.
  const symmetric = covariance.map((row, i) => row.map((value, j) => (value + covariance[j][i]) / 2));
  const cholesky = symmetric.flat().every(Number.isFinite) ? new CholeskyDecomposition(symmetric) : null;
  if (!cholesky?.isPositiveDefinite()) {
    throw new InputError(
      'The forecast covariance is singular, so no weights are best. Leave out assets that duplicate others.',
    );
  }
  return cholesky.solve(Matrix.columnVector(vector)).to1DArray();
}

/** w = Σ⁻¹1 / 1'Σ⁻¹1. */
function minimumVarianceWeights(covariance: number[][]): number[] {
  const direction = solve(
    covariance,
    covariance.map(() => 1),
  );
  const total = sum(direction);
  return direction.map((value) => value / total);
}

/** w = Σ⁻¹e · target / e'Σ⁻¹e, where the means e and the target are in excess of the risk-free rate. */
function targetReturnWeights(covariance: number[][], excess: number[], excessTarget: number): number[] {
  if (excessTarget === 0) return excess.map(() => 0);
  const direction = solve(covariance, excess);
  const squaredSharpe = dot(excess, direction);
  if (!(squaredSharpe > 0)) {
    throw new InputError(
      'Every forecast mean equals the risk-free rate, so no weights reach the target. Leave out the target return.',
    );
  }
  return direction.map((value) => (value * excessTarget) / squaredSharpe);
}

export async function optimise({ objective, covariance, mean, rate }: Problem): Promise<Solution> {
  if (objective.kind === 'minimum-variance')
    return { weights: minimumVarianceWeights(covariance), cash: 0, binding: [], warnings: [] };
  if (objective.kind !== 'target-return') throw new InputError('This objective is not available.');
  const weights = targetReturnWeights(
    covariance,
    mean.map((value) => value - rate),
    objective.targetReturn - rate,
  );
  return { weights, cash: 1 - sum(weights), binding: [], warnings: [] };
}
