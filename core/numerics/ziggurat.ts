/** Marsaglia and Tsang's cover of the curve exp(−x²/2), x ≥ 0, by layers of equal area. */
export const LAYERS = 256;

/** Where the base layer's rectangle ends and its tail begins. */
export const TAIL_START = 3.654152885361009;

const LAYER_AREA = 0.004928673233974655;

/** Layer i reaches out to `WIDTH[i]`, and is wholly under the curve as far as `WIDTH[i + 1]`. */
export const WIDTH = new Float64Array(LAYERS + 1);

WIDTH[0] = LAYER_AREA / curve(TAIL_START);
WIDTH[1] = TAIL_START;
for (let i = 1; i < LAYERS - 1; i++) {
  WIDTH[i + 1] = Math.sqrt(-2 * Math.log(LAYER_AREA / WIDTH[i] + curve(WIDTH[i])));
}

/** Layer i ≥ 1 lies between `HEIGHT[i]` and `HEIGHT[i + 1]`. */
export const HEIGHT = WIDTH.map(curve);

export function curve(x: number): number {
  return Math.exp(-0.5 * x * x);
}
