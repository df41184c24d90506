import { innerProduct } from '../../numerics/lists.ts';
import { timesVector } from '../../numerics/small-matrix.ts';
import type { Range } from '../format/limits.ts';
import { clamp, eliminate, largest } from './algebra.ts';
import { weightsAt, type Goal, type Region } from './region.ts';

export interface Optimum {
  point: number[];
  weights: number[];
  /** For each row, how fast the goal would rise with its limit. */
  prices: number[];
}

/**
 * A primal active-set method. The variables are the pieces, then one slack for each row, so that the rows read
 * Ax − s = 0 and only bounds are inequalities. The free variables always have a regular optimality system:
 * one is set free only by moving along its own direction, up to the least on that line or to a bound.
 */
class ActiveSet {
  private readonly region: Region;
  private readonly goal: Goal;
  private readonly values: number[];
  private readonly bounds: Range[];
  /** Each variable's coefficients in the rows. */
  private readonly columns: number[][];
  private free: number[];

  constructor(region: Region, goal: Goal, start: number[]) {
    const { pieces, rows } = region;
    this.region = region;
    this.goal = goal;
    this.bounds = [...pieces, ...rows];
    this.values = [
      ...start,
      ...rows.map((row) => clamp(innerProduct(row.coefficients, start), row.lower, row.upper)),
    ];
    this.columns = [
      ...pieces.map((_, k) => rows.map(({ coefficients }) => coefficients[k])),
      ...rows.map((_, r) => rows.map((_, other) => (other === r ? -1 : 0))),
    ];
    const inside = new Map<number, number>();
    pieces.forEach(({ asset, lower, upper }, k) => {
      if (start[k] > lower + 1e-12 && start[k] < upper - 1e-12) inside.set(asset, k);
    });
    this.free = [...inside.values(), ...rows.map((_, r) => pieces.length + r)];
  }

  solve(): Optimum {
    const { pieces, rows } = this.region;
    const steepestSteps = 10 * this.values.length + 50;
    for (let iteration = 0; iteration < 10 * steepestSteps; iteration++) {
      const gradient = this.gradient();
      const newton = this.direction(
        this.free.map((k) => -gradient[k]),
        rows.map(() => 0),
      );
      if (this.advance(newton.step, 1, largest(newton.dual))) continue;

      const prices = newton.dual.map((value) => -value);
      // Taking the first candidate is slower than taking the steepest, but is the usual cure for cycling.
      const entering = this.entering(prices, iteration > steepestSteps);
      if (entering) {
        this.release(entering.variable, entering.slope);
        continue;
      }
      const point = this.values.slice(0, pieces.length);
      return { point, weights: weightsAt(this.region, point), prices };
    }
    throw new Error('The search for the best weights did not settle.');
  }

  private curvature(j: number, k: number): number {
    const { pieces } = this.region;
    return j < pieces.length && k < pieces.length ? this.goal.hessian[pieces[j].asset][pieces[k].asset] : 0;
  }

  private gradient(): number[] {
    const { pieces, rows } = this.region;
    const risk = timesVector(this.goal.hessian, weightsAt(this.region, this.values));
    return [...pieces.map(({ asset }, k) => risk[asset] + this.goal.linear[k]), ...rows.map(() => 0)];
  }

  /** Solves [H A'; A 0] [step; dual] = [top; bottom] on the free variables. */
  private direction(top: number[], bottom: number[]): { step: number[]; dual: number[] } {
    const { free, columns } = this;
    const size = free.length + bottom.length;
    const store = new Float64Array(size * (size + 1));
    const system = [...top, ...bottom].map((value, i) => {
      const row = store.subarray(i * (size + 1), (i + 1) * (size + 1));
      row[size] = value;
      return row;
    });
    free.forEach((k, i) => {
      for (let j = 0; j < free.length; j++) system[i][j] = this.curvature(k, free[j]);
      columns[k].forEach((value, r) => (system[i][free.length + r] = system[free.length + r][i] = value));
    });
    const solution = eliminate(system);
    if (!solution.every(Number.isFinite)) throw new Error('The search for the best weights broke down.');
    return { step: solution.slice(0, free.length), dual: solution.slice(free.length) };
  }

  /** Moves the free variables by up to `length` steps, and says whether a bound stopped and took one of them. */
  private advance(step: number[], length: number, dualSize: number): boolean {
    const { free, values, bounds } = this;
    // A variable that the rows pin down moves by rounding alone. Fixing it would make the system singular.
    const noise = 1e-11 * largest(step) + 1e-15 * (1 + dualSize);
    const end = (i: number) => (step[i] > 0 ? bounds[free[i]].upper : bounds[free[i]].lower);
    let blocked = -1;
    free.forEach((k, i) => {
      if (Math.abs(step[i]) <= noise) return;
      const room = (end(i) - values[k]) / step[i];
      const steadier = blocked >= 0 && room === length && Math.abs(step[i]) > Math.abs(step[blocked]);
      if (room < length || steadier) [length, blocked] = [room, i];
    });
    free.forEach((k, i) => {
      values[k] =
        i === blocked ? end(i) : clamp(values[k] + length * step[i], bounds[k].lower, bounds[k].upper);
    });
    this.free = free.filter((_, i) => i !== blocked);
    return blocked >= 0;
  }

  /** A fixed variable that would lower the goal by moving, if there is one. */
  private entering(prices: number[], takeFirst: boolean): { variable: number; slope: number } | null {
    const gradient = this.gradient();
    const noise = 1e-13 * (1 + largest(prices));
    let best = null;
    for (const [variable, { lower, upper }] of this.bounds.entries()) {
      const slope = gradient[variable] - innerProduct(this.columns[variable], prices);
      const canMove = slope < 0 ? this.values[variable] < upper : this.values[variable] > lower;
      const size = Math.abs(this.goal.linear[variable] ?? 0) + Math.abs(gradient[variable]);
      if (!canMove || Math.abs(slope) <= noise + 1e-13 * size || this.free.includes(variable)) continue;
      if (!best || Math.abs(slope) > Math.abs(best.slope)) best = { variable, slope };
      if (takeFirst) break;
    }
    return best;
  }

  private release(variable: number, slope: number): void {
    const sign = -Math.sign(slope);
    const cross = this.free.map((k) => this.curvature(variable, k));
    const column = this.columns[variable];
    const { step, dual } = this.direction(
      cross.map((value) => -sign * value),
      column.map((value) => -sign * value),
    );
    const curvature =
      this.curvature(variable, variable) + sign * (innerProduct(cross, step) + innerProduct(column, dual));
    this.free.push(variable);
    this.advance([...step, sign], curvature > 0 ? Math.abs(slope) / curvature : Infinity, largest(dual));
  }
}

/** The goal's least over the region, to rounding, from any point of it. A nearby start takes a few steps. */
export const polish = (region: Region, goal: Goal, start: number[]) =>
  new ActiveSet(region, goal, start).solve();
