import { Matrix } from 'ml-matrix';
import { dot, sum } from '../../numerics/series.ts';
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

/** The cross products of (h_t, h_{t+1}, z_t, 1) over days: all that μ, φ, Λ and Ψ need of the paths. */
export class TransitionSums {
  readonly steps: number;
  readonly firstDay: number[];
  private readonly assets: number;
  private readonly products: Matrix;

  constructor({ state, z, days, model }: Position) {
    const steps = days - 1;
    const variables = [...state.h, ...state.h.map((h) => h.subarray(1)), ...z];
    const one = variables.length;
    const products = new Matrix(one + 1, one + 1);
    const set = (a: number, b: number, value: number) => products.set(a, b, value).set(b, a, value);
    variables.forEach((series, a) => {
      for (let b = 0; b <= a; b++) set(a, b, dot(series, variables[b], 0, steps));
      set(a, one, sum(series, 0, steps));
    });
    set(one, one, steps);
    this.steps = steps;
    this.firstDay = state.h.map((h) => h[0]);
    this.assets = model.assets;
    this.products = products;
  }

  /** Σ_t left_t·right_t' */
  cross(left: Combination, right: Combination): Matrix {
    return this.weightsOf(left).mmul(this.products).mmul(this.weightsOf(right).transpose());
  }

  private weightsOf({ today, tomorrow, constant, z }: Combination): Matrix {
    const { assets, products } = this;
    const weights = new Matrix((today ?? constant ?? z ?? []).length, products.columns);
    today?.forEach((weight, a) => weights.set(a, a, weight));
    tomorrow?.forEach((weight, a) => weights.set(a, assets + a, weight));
    z?.forEach((row, a) => row.forEach((weight, k) => weights.set(a, 2 * assets + k, weight)));
    constant?.forEach((weight, a) => weights.set(a, products.columns - 1, weight));
    return weights;
  }
}
