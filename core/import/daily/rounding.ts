const MOST_DECIMALS = 8;
/** Vendors also round to six significant digits, or keep single precision. */
const SIGNIFICANT = 5e-6;

/** The last decimal place that the values use, such as 0.01. */
export function tickOf(values: Float64Array): number {
  let scale = 1;
  const stride = Math.ceil(values.length / 200);
  for (let t = 0; t < values.length; t += stride) {
    while (scale < 10 ** MOST_DECIMALS && Math.abs(values[t] * scale - Math.round(values[t] * scale)) > 1e-4)
      scale *= 10;
  }
  return 1 / scale;
}

/** How far rounding alone can move the log of the ratio of two prices. */
export function roundingOf(tick: number, price: number, before: number): number {
  return tick / 2 / price + tick / 2 / before + 2 * SIGNIFICANT;
}
