import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { InputError } from '../errors.ts';
import type { Forecast } from '../models/forecast.ts';
import type { Allocation, AllocationSettings } from './objective.ts';

/** The money market's year. */
const DAYS_OF_INTEREST = 360;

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
export function minimumVarianceWeights(covariance: number[][]): number[] {
  const direction = solve(
    covariance,
    covariance.map(() => 1),
  );
  const total = sum(direction);
  return direction.map((value) => value / total);
}

/** w = Σ⁻¹e · target / e'Σ⁻¹e, where the means e and the target are in excess of the risk-free rate. */
export function targetReturnWeights(
  covariance: number[][],
  excess: number[],
  excessTarget: number,
): number[] {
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

export function allocate(forecast: Forecast, settings: AllocationSettings = {}): Allocation {
  const { objective = { kind: 'minimum-variance' }, riskFree = 0 } = settings;
  const covariance = forecast.covariance.map((row) => row.map((value) => value / forecast.horizon));
  const mean = forecast.mean.map((value) => value / forecast.horizon);
  const rate = riskFree / DAYS_OF_INTEREST;
  const warnings = [...forecast.warnings];
  let weights: number[];
  let cash = 0;

  if (objective.kind === 'minimum-variance') {
    weights = minimumVarianceWeights(covariance);
  } else {
    const excess = mean.map((value) => value - rate);
    weights = targetReturnWeights(covariance, excess, objective.targetReturn - rate);
    cash = 1 - sum(weights);
    if (objective.targetReturn < rate) {
      warnings.push(
        `Cash alone earns ${rate.toPrecision(3)}% a day, more than the target, and without risk.`,
      );
    } else if (excess.every((value, i) => Math.abs(value) < 2 * forecast.meanSd[i])) {
      warnings.push(
        'No forecast mean is two standard deviations from the risk-free rate. These weights rest on noise, so do not expect them to earn the target.',
      );
    }
  }

  return {
    asOf: forecast.asOf,
    assets: forecast.assets,
    objective,
    riskFree,
    weights,
    cash,
    volatility: Math.sqrt(
      dot(
        weights,
        covariance.map((row) => dot(row, weights)),
      ),
    ),
    expectedReturn: dot(weights, mean) + cash * rate,
    grossExposure: sum(weights.map(Math.abs)),
    warnings,
  };
}
