import type { Highs, HessianInput } from 'highs';
import { innerProduct } from '../../numerics/lists.ts';
import { pointAt, weightsAt, type Goal, type Region } from './region.ts';
import { TOLERANCE } from './rules.ts';

const STATUS = { optimal: 7, infeasible: 8, unboundedOrInfeasible: 9, unbounded: 10 };

let loading: Promise<Highs> | undefined;

export function loadHighs(): Promise<Highs> {
  return (loading ??= import('highs').then((module) => module.default()));
}

/** Compressed sparse form, from the dense rows or columns. */
function compress(lines: number[][], lowerTriangle = false) {
  const [starts, indices, values]: number[][] = [[0], [], []];
  lines.forEach((line, j) => {
    for (let i = lowerTriangle ? j : 0; i < line.length; i++) {
      if (line[i] === 0) continue;
      indices.push(i);
      values.push(line[i]);
    }
    starts.push(indices.length);
  });
  return { starts, indices, values };
}

function run(highs: Highs, region: Region, colCost: number[], hessian?: HessianInput) {
  const { pieces, rows } = region;
  const shape = { numCols: pieces.length, numRows: rows.length };
  return highs.withModel((model) => {
    model.options.set({
      output_flag: false,
      presolve: 'off',
      time_limit: 5,
      qp_iteration_limit: 5 * pieces.length + 50,
      primal_feasibility_tolerance: 1e-10,
      dual_feasibility_tolerance: hessian ? 1e-7 : 1e-10,
      small_matrix_value: 1e-12,
    });
    model.passModel({
      ...shape,
      colCost,
      colLower: pieces.map(({ lower }) => lower),
      colUpper: pieces.map(({ upper }) => upper),
      rowLower: rows.map(({ lower }) => lower),
      rowUpper: rows.map(({ upper }) => upper),
      matrix: { format: 'csr', ...shape, ...compress(rows.map(({ coefficients }) => coefficients)) },
      hessian,
    });
    // The raw call reports a failed solve as a status, where the plain one throws.
    model.raw.run();
    const status: number = model.getModelStatus();
    const point = status === STATUS.optimal ? Array.from(model.getSolution().colValue) : null;
    return { status, point: point && pointAt(region, weightsAt(region, point)) };
  });
}

function solveLinearProgram(highs: Highs, region: Region, costs: number[]): number[] | null {
  const { status, point } = run(highs, region, costs);
  if (!Object.values(STATUS).includes(status)) throw new Error(`The solver stopped with status ${status}.`);
  return point;
}

/** Null if the region is empty. */
export function anyPoint(highs: Highs, region: Region): number[] | null {
  const free = region.pieces.map(() => 0);
  return solveLinearProgram(highs, region, free);
}

/** The least of costs'x over a region that is not empty. */
export function leastValue(highs: Highs, region: Region, costs: number[]): number {
  const point = solveLinearProgram(highs, region, costs);
  return point ? innerProduct(costs, point) : -Infinity;
}

/** A point of the region, near the goal's least unless the quadratic solver fails. Null if there is none. */
export function startingPoint(highs: Highs, region: Region, goal: Goal): number[] | null {
  const { pieces, rows } = region;
  const columns = pieces.map((piece) => pieces.map(({ asset }) => goal.hessian[piece.asset][asset]));
  const { point } = run(highs, region, goal.linear, {
    format: 'triangular',
    dimension: pieces.length,
    ...compress(columns, true),
  });
  const inside =
    point &&
    rows.every(({ coefficients, lower, upper }) => {
      const value = innerProduct(coefficients, point);
      return value >= lower - TOLERANCE / 1000 && value <= upper + TOLERANCE / 1000;
    });
  return inside ? point : anyPoint(highs, region);
}
