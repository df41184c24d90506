import { InputError } from '../../errors.ts';
import { innerProduct, sum } from '../../numerics/lists.ts';
import { quadraticForm, timesVector } from '../../numerics/small-matrix.ts';
import { solveLinear } from './algebra.ts';

const ones = (covariance: number[][]) => covariance.map(() => 1);

/** w = Σ⁻¹1 / 1'Σ⁻¹1. */
export function minimumVarianceWeights(covariance: number[][]): number[] {
  const direction = solveLinear(covariance, ones(covariance));
  const total = sum(direction);
  return direction.map((value) => value / total);
}

/** w = Σ⁻¹1, scaled to have that volatility under `stated`. */
export function targetVolatilityWeights(
  covariance: number[][],
  volatility: number,
  stated = covariance,
): number[] {
  const direction = solveLinear(covariance, ones(covariance));
  const variance = stated === covariance ? sum(direction) : quadraticForm(stated, direction);
  return direction.map((value) => (value * volatility) / Math.sqrt(variance));
}

/** w = Σ⁻¹e · target / e'Σ⁻¹e, where the means e and the target are in excess of the risk-free rate. */
export function targetReturnWeights(covariance: number[][], excess: number[], target: number): number[] {
  if (target === 0) return excess.map(() => 0);
  const direction = solveLinear(covariance, excess);
  const squaredSharpe = innerProduct(excess, direction);
  if (!(squaredSharpe > 0)) {
    throw new InputError(
      'Every forecast mean equals the risk-free rate, so no weights reach the target. Leave out the target return.',
    );
  }
  return direction.map((value) => (value * target) / squaredSharpe);
}

const MOST_SWEEPS = 50;

/** Solves yᵢ(Σy)ᵢ = 1 for one yᵢ at a time, in place. A sweep is cheap, and leaves Newton's method a step or two. */
function sweepTowardsEqualRisk(covariance: number[][], y: number[]): void {
  for (let sweep = 0, change = Infinity; sweep < MOST_SWEEPS && change > 1e-10; sweep++) {
    change = 0;
    for (const [i, row] of covariance.entries()) {
      const others = innerProduct(row, y) - row[i] * y[i];
      const root = Math.sqrt(others * others + 4 * row[i]);
      const next = others > 0 ? 2 / (root + others) : (root - others) / (2 * row[i]);
      change = Math.max(change, Math.abs(next / y[i] - 1));
      y[i] = next;
    }
  }
}

/** The least of ½y'Σy − Σ log yᵢ has yᵢ(Σy)ᵢ = 1. It is self-concordant, so damped Newton steps find it. */
export function equalRiskWeights(covariance: number[][]): number[] {
  const guess = covariance.map((row, i) => 1 / Math.sqrt(row[i]));
  const scale = Math.sqrt(guess.length / quadraticForm(covariance, guess));
  let y = guess.map((value) => value * scale);
  sweepTowardsEqualRisk(covariance, y);
  for (let iteration = 0; iteration < 1000; iteration++) {
    const gradient = timesVector(covariance, y).map((value, i) => value - 1 / y[i]);
    const hessian = covariance.map((row, i) => row.with(i, row[i] + y[i] ** -2));
    const step = solveLinear(hessian, gradient);
    const decrement = Math.sqrt(Math.abs(innerProduct(gradient, step)));
    y = y.map((value, i) => value - step[i] / (decrement > 0.25 ? 1 + decrement : 1));
    const total = sum(y);
    if (decrement < 1e-7) return y.map((value) => value / total);
  }
  throw new InputError(
    'Some assets hedge each other almost perfectly, so they cannot carry equal risk. Exclude one of them.',
  );
}
