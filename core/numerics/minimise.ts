import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { indicesTo, innerProduct } from './lists.ts';

export interface Evaluation {
  /** NaN or infinite where the function is undefined. */
  value: number;
  gradient: number[];
}

export type Objective = (point: number[]) => Evaluation;

export interface Box {
  lower: number[];
  upper: number[];
}

export interface Minimum {
  point: number[];
  value: number;
  converged: boolean;
}

/** The search ends when Newton's step promises less than this, which is nothing in a log likelihood. */
const LEAST_GAIN = 1e-5;
const DIFFERENCE = 1e-7;
const MOST_STEPS = 200;
const MOST_HALVINGS = 40;

function hessianOf(objective: Objective, point: number[], gradient: number[], { upper }: Box): number[][] {
  const rows = point.map((at, k) => {
    const step = at + DIFFERENCE > upper[k] ? -DIFFERENCE : DIFFERENCE;
    const moved = objective(point.map((value, n) => (n === k ? value + step : value)));
    return moved.gradient.map((slope, n) => (slope - gradient[n]) / step);
  });
  return rows.map((row, k) => row.map((value, n) => (value + rows[n][k]) / 2));
}

/** Newton's direction in the free variables. Taking each curvature as positive makes it lead downhill. */
function newtonDirection(hessian: number[][], gradient: number[], free: number[]): number[] {
  const direction = gradient.map(() => 0);
  if (free.length === 0) return direction;
  const scale = free.map((k) => 1 / Math.sqrt(Math.abs(hessian[k][k]) + 1e-6));
  const scaled = free.map((k, a) => free.map((n, b) => hessian[k][n] * (scale[a] * scale[b])));
  const eigen = new EigenvalueDecomposition(new Matrix(scaled), { assumeSymmetric: true });
  const slope = free.map((k, a) => gradient[k] * scale[a]);
  eigen.realEigenvalues.forEach((curvature, column) => {
    const axis = eigen.eigenvectorMatrix.getColumn(column);
    const length = -innerProduct(axis, slope) / Math.max(Math.abs(curvature), 1e-8);
    free.forEach((k, a) => (direction[k] += length * axis[a] * scale[a]));
  });
  return direction;
}

function directionWithin(box: Box, point: number[], gradient: number[], hessian: number[][]): number[] {
  const leaves = (k: number, move: number) =>
    (move < 0 && point[k] <= box.lower[k]) || (move > 0 && point[k] >= box.upper[k]);
  let free = indicesTo(point.length).filter((k) => !leaves(k, -gradient[k]));
  for (;;) {
    const direction = newtonDirection(hessian, gradient, free);
    const blocked = free.find((k) => leaves(k, direction[k]));
    if (blocked === undefined) return direction;
    free = free.filter((k) => k !== blocked);
  }
}

/** Halves the step, which stops at the first bound in its way, until the value falls enough. */
function stepAlong(objective: Objective, box: Box, point: number[], here: Evaluation, direction: number[]) {
  const wall = direction.map((move, k) => (move < 0 ? box.lower[k] : box.upper[k]));
  const room = direction.map((move, k) => (move === 0 ? Infinity : (wall[k] - point[k]) / move));
  const slope = innerProduct(here.gradient, direction);
  let length = Math.min(1, ...room);
  for (let halving = 0; halving < MOST_HALVINGS; halving++, length /= 2) {
    const next = point.map((value, k) => (length >= room[k] ? wall[k] : value + length * direction[k]));
    const there = objective(next);
    if (there.value <= here.value + 1e-4 * length * slope + 1e-9) return { point: next, here: there };
  }
  return undefined;
}

/**
 * A local minimum within a box, by Newton's method with an active set. It suits a few variables of order one.
 * The Hessian comes from differences of the gradient and is kept while it serves, so a near start costs little.
 */
export function minimise(objective: Objective, start: number[], box: Box): Minimum {
  let point = start.map((value, k) => Math.min(Math.max(value, box.lower[k]), box.upper[k]));
  let here = objective(point);
  let hessian: number[][] | undefined;
  let lastGain = Infinity;
  for (let step = 0; step < MOST_STEPS && Number.isFinite(here.value); step++) {
    const gainOf = (direction: number[]) => -innerProduct(here.gradient, direction) / 2;
    let direction = hessian && directionWithin(box, point, here.gradient, hessian);
    if (!direction || gainOf(direction) > Math.min(lastGain / 20, 0.01)) {
      hessian = hessianOf(objective, point, here.gradient, box);
      if (!hessian.flat().every(Number.isFinite)) break;
      direction = directionWithin(box, point, here.gradient, hessian);
    }
    lastGain = gainOf(direction);
    if (lastGain < LEAST_GAIN) return { point, value: here.value, converged: true };
    const next = stepAlong(objective, box, point, here, direction);
    if (!next) break;
    ({ point, here } = next);
  }
  return { point, value: here.value, converged: false };
}
