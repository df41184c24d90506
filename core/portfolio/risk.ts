import { ascendingOrder, quantile } from '../numerics/ranks.ts';
import { innerProduct } from '../numerics/lists.ts';
import { normalQuantile } from '../numerics/normal.ts';
import { timesVector } from '../numerics/small-matrix.ts';
import type { Risk, TailRisk } from './allocation.ts';
import type { Problem } from './problem.ts';

const LEVELS = [0.95, 0.99];
/** With fewer, the 99% level would rest on a handful. */
const FEWEST_DRAWS = 500;

/** In percent. A larger log return overflows as a simple one. */
const LARGEST_DRAW = 70_000;

export function canCarryTail(logReturns: Float32Array[], assets: number): boolean {
  if (logReturns.length !== assets || logReturns[0].length < FEWEST_DRAWS) return false;
  for (const draws of logReturns)
    for (let n = 0; n < draws.length; n++) if (!(draws[n] < LARGEST_DRAW)) return false;
  return true;
}

const converted = new WeakMap<Float32Array, Float64Array>();

/** Positions add up in simple returns, not in log returns. */
function simpleReturns(logReturns: Float32Array): Float64Array {
  let simple = converted.get(logReturns);
  if (simple) return simple;
  converted.set(logReturns, (simple = new Float64Array(logReturns.length)));
  for (let n = 0; n < simple.length; n++) simple[n] = 100 * Math.expm1(logReturns[n] / 100);
  return simple;
}

function drawnTail(weights: number[], interest: number, returns: Float32Array[]): TailRisk[] {
  const count = returns[0].length;
  const losses = new Float64Array(count).fill(0 - interest);
  weights.forEach((weight, i) => {
    if (weight === 0) return;
    const draws = simpleReturns(returns[i]);
    for (let n = 0; n < count; n++) losses[n] -= weight * draws[n];
  });
  const order = ascendingOrder(losses);
  return LEVELS.map((level) => {
    const worst = order.subarray(count - Math.round((1 - level) * count));
    return {
      level,
      valueAtRisk: quantile(losses, order, level),
      expectedShortfall: worst.reduce((total, n) => total + losses[n], 0) / worst.length,
    };
  });
}

function normalTail(mean: number, sd: number): TailRisk[] {
  return LEVELS.map((level) => {
    const z = normalQuantile(level);
    const density = Math.exp(-(z * z) / 2) / Math.sqrt(2 * Math.PI);
    return { level, valueAtRisk: z * sd - mean, expectedShortfall: (sd * density) / (1 - level) - mean };
  });
}

/** `returns` are draws of the log returns over the horizon, in percent. Without them the tail is a normal law's. */
export function riskOf(
  { weights, cash }: { weights: number[]; cash: number },
  { mean, covariance, rate, daysPerYear }: Pick<Problem, 'mean' | 'covariance' | 'rate' | 'daysPerYear'>,
  horizon: number,
  returns: Float32Array[] | null,
): Risk {
  const marginal = timesVector(covariance, weights);
  const variance = Math.max(0, innerProduct(weights, marginal));
  const expectedReturn = innerProduct(weights, mean) + cash * rate;
  return {
    volatility: Math.sqrt(variance),
    annualVolatility: Math.sqrt(variance * daysPerYear),
    expectedReturn,
    shares: weights.map((weight, i) => (weight && variance ? (weight * marginal[i]) / variance : 0)),
    tail: returns
      ? drawnTail(weights, cash * rate * horizon, returns)
      : normalTail(expectedReturn * horizon, Math.sqrt(variance * horizon)),
  };
}
