import { indicesTo, innerProduct, sum } from '../../numerics/lists.ts';
import { lowerFactor, rowsOf, solveLower, solveUpper } from '../../numerics/small-matrix.ts';

/** For each expert, a value for each asset and day: with W the inverse of its Cholesky factor, W's diagonal and Wy. */
export interface Evidence {
  diagonals: Float64Array[];
  whitened: Float64Array[];
}

const MOST_STEPS = 100;
/** In log likelihood for an asset and a day. */
const TOLERANCE = 1e-10;
/** Each step aims at this share of the gap that is left, and goes at most so far towards a bound. */
const CENTRING = 0.2;
const TO_BOUND = 0.99;

/** The gradient and the Hessian of the mean of ½(w·whitened)² − log(w·diagonals). */
function derivativesOf(weights: number[], diagonals: Float64Array[], quadratic: number[][]) {
  const count = diagonals[0].length;
  const mixed = new Float64Array(count);
  diagonals.forEach((each, k) => {
    for (let n = 0; n < count; n++) mixed[n] += weights[k] * each[n];
  });
  const gradient = quadratic.map((row) => innerProduct(row, weights));
  const ratios = diagonals.map((each, k) => {
    const ratio = new Float64Array(count);
    for (let n = 0; n < count; n++) gradient[k] -= (ratio[n] = each[n] / mixed[n]) / count;
    return ratio;
  });
  // Only the lower triangle is read.
  const hessian = rowsOf(weights.length, weights.length, (a, b) =>
    b > a ? 0 : quadratic[a][b] + innerProduct(ratios[a], ratios[b]) / count,
  );
  return { gradient, hessian };
}

const longestStep = (values: number[], moves: number[]) =>
  Math.min(1, ...moves.map((move, k) => (move < 0 ? (-TO_BOUND * values[k]) / move : 1)));

/**
 * The weights, not negative and summing to one, at which the mixed W has the highest Gaussian likelihood.
 * The problem is convex but badly scaled where an expert is nearly singular, which suits an interior-point method.
 */
export function mixingWeights({ diagonals, whitened }: Evidence): number[] {
  const [size, count] = [diagonals.length, diagonals[0].length];
  let weights = indicesTo(size).map(() => 1 / size);
  if (count === 0) return weights;
  const quadratic = rowsOf(size, size, (a, b) => innerProduct(whitened[a], whitened[b]) / count);
  const ones = weights.map(() => 1);
  // The multipliers of the bounds.
  let slacks = ones;
  for (let step = 0; step < MOST_STEPS; step++) {
    const { gradient, hessian } = derivativesOf(weights, diagonals, quadratic);
    // By convexity, no weights are better than these by more than this gap.
    if (innerProduct(gradient, weights) - Math.min(...gradient) < TOLERANCE) break;
    const barrier = Math.max((CENTRING * innerProduct(weights, slacks)) / size, TOLERANCE / size ** 2);
    hessian.forEach((row, k) => (row[k] = (1 + 1e-12) * row[k] + slacks[k] / weights[k]));
    const root = lowerFactor(hessian);
    const solve = (right: number[]) => solveUpper(root, solveLower(root, right));
    const [free, along] = [solve(gradient.map((slope, k) => barrier / weights[k] - slope)), solve(ones)];
    const moves = free.map((move, k) => move - (along[k] * sum(free)) / sum(along));
    const slackMoves = slacks.map((slack, k) => (barrier - slack * moves[k]) / weights[k] - slack);
    const [length, slackLength] = [longestStep(weights, moves), longestStep(slacks, slackMoves)];
    weights = weights.map((weight, k) => weight + length * moves[k]);
    slacks = slacks.map((slack, k) => slack + slackLength * slackMoves[k]);
  }
  return weights;
}
