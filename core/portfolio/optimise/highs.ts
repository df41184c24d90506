import type { Highs } from 'highs';
import { innerProduct } from '../../numerics/lists.ts';
import { pointAt, weightsAt, type Region } from './region.ts';

const STATUS = { optimal: 7, infeasible: 8, unboundedOrInfeasible: 9, unbounded: 10 };

let loading: Promise<Highs> | undefined;

export function loadHighs(): Promise<Highs> {
  return (loading ??= import('highs').then((module) => module.default()));
}

/** Compressed sparse form, from the dense rows. */
function compress(lines: number[][]) {
  const [starts, indices, values]: number[][] = [[0], [], []];
  lines.forEach((line) => {
    for (let i = 0; i < line.length; i++) {
      if (line[i] === 0) continue;
      indices.push(i);
      values.push(line[i]);
    }
    starts.push(indices.length);
  });
  return { starts, indices, values };
}

function run(highs: Highs, region: Region, colCost: number[]) {
  const { pieces, rows } = region;
  const shape = { numCols: pieces.length, numRows: rows.length };
  return highs.withModel((model) => {
    model.options.set({
      output_flag: false,
      presolve: 'off',
      time_limit: 60,
      primal_feasibility_tolerance: 1e-10,
      dual_feasibility_tolerance: 1e-10,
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
