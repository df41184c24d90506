import { dot, sumOfDays } from '../../../numerics/series.ts';
import { type Rows, rowsOf } from '../../../numerics/small-matrix.ts';
import type { Position } from '../sampler/position.ts';

/** A vector that is linear in one day's variables; each part is optional. */
export interface Combination {
  /** Per asset, the weight on its own h_t and on its own h_{t+1}. */
  today?: number[];
  tomorrow?: number[];
  constant?: number[];
  /** Weights on z_t, one row per element. */
  z?: number[][];
}

/** The cross products of (h_t, z_t, h_{t+1}, 1) over days: all that μ, φ, Λ and Ψ need of the paths. */
export class TransitionSums {
  readonly steps: number;
  readonly firstDay: number[];
  private readonly assets: number;
  private readonly tomorrow: number;
  private readonly products: Rows;

  constructor({ state: { h }, z, days }: Position) {
    const steps = days - 1;
    const variables = [...h, ...z, ...h.map((path) => path.subarray(1))];
    const [tomorrow, one] = [h.length + z.length, variables.length];
    const products = rowsOf(one + 1, one + 1, () => steps);
    // Tomorrows are todays but for the first day and the last.
    const ofTomorrows = (a: number, b: number) =>
      products[a][b] - h[a][0] * h[b][0] + h[a][steps] * h[b][steps];
    variables.forEach((series, a) => {
      for (let b = 0; b <= a; b++) {
        products[a][b] = products[b][a] =
          b >= tomorrow ? ofTomorrows(a - tomorrow, b - tomorrow) : dot(series, variables[b], 0, steps);
      }
      products[a][one] = products[one][a] = sumOfDays(series, 0, steps);
    });
    this.steps = steps;
    this.firstDay = h.map((path) => path[0]);
    this.assets = h.length;
    this.tomorrow = tomorrow;
    this.products = products;
  }

  /** Σ_t left_t·right_t' */
  cross(left: Combination, right: Combination): Rows {
    const { products } = this;
    const withLeft = rowsOf(sizeOf(left), products.length, (a, b) => this.combine(left, a, products[b]));
    return rowsOf(sizeOf(left), sizeOf(right), (a, b) => this.combine(right, b, withLeft[a]));
  }

  /** Element a of the combination, given a number for each variable. */
  private combine({ today, tomorrow, constant, z }: Combination, a: number, values: number[]): number {
    let total = constant ? constant[a] * values[values.length - 1] : 0;
    if (today) total += today[a] * values[a];
    if (tomorrow) total += tomorrow[a] * values[this.tomorrow + a];
    if (z) for (let k = 0; k < z[a].length; k++) total += z[a][k] * values[this.assets + k];
    return total;
  }
}

function sizeOf({ today, constant, z }: Combination): number {
  return (today ?? constant ?? z ?? []).length;
}
