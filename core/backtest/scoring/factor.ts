import { InputError } from '../../errors.ts';
import { choleskyOf, matrixOf, solveFactored } from '../../numerics/dense.ts';
import { sum } from '../../numerics/lists.ts';
import type { Series } from '../../numerics/series.ts';
import { marginalOf } from '../packed.ts';
import type { BacktestDay } from '../universe.ts';

/** Cholesky's factor of a forecast of the day's universe. It lives in the workspace. */
export interface Factor {
  /** The scored assets come first, so the leading rows are the factor of their own covariance. */
  order: number[];
  lower: Series[];
}

export function factorOf(covariance: Float64Array, { universe, scored }: BacktestDay): Factor {
  const isScored = new Set(scored);
  const order = [...scored, ...universe.filter((i) => !isScored.has(i))];
  const lower = choleskyOf(matrixOf(marginalOf(covariance, order)));
  if (!lower) throw new InputError('Its covariance is not positive definite.');
  return { order, lower };
}

/** w = Σ⁻¹1 / 1'Σ⁻¹1 and w'Σw, of the factor's first `size` assets. */
export function minimumVarianceOf({ lower }: Factor, size = lower.length) {
  const direction = [...solveFactored(lower.slice(0, size), new Float64Array(size).fill(1))];
  const total = sum(direction);
  return { weights: direction.map((value) => value / total), variance: 1 / total };
}
