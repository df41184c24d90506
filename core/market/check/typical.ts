/** The median absolute value of a standard normal. */
export const NORMAL_MEDIAN = 0.6745;
/** Enough values for their median to be trusted within a factor of two or so. */
export const ENOUGH_VALUES = 20;

/** Kept between calls: the check of a wide portfolio takes thousands of medians. */
let sizes = new Float64Array(0);

/** The median size of the values other than zero and NaN, or NaN if there are fewer than `fewest`. */
export function medianSize(values: Float64Array, fewest = 1): number {
  if (sizes.length < values.length) sizes = new Float64Array(values.length);
  let count = 0;
  for (let t = 0; t < values.length; t++) if (values[t]) sizes[count++] = Math.abs(values[t]);
  return count < fewest ? NaN : sizes.subarray(0, count).sort()[count >> 1];
}

/** A daily volatility that outliers do not move. */
export function robustVolatility(returns: Float64Array, fewest = 1): number {
  return medianSize(returns, fewest) / NORMAL_MEDIAN;
}

/** The month on either side of a day. */
export function around(series: Float64Array, t: number): Float64Array {
  return series.subarray(Math.max(t - 21, 0), t + 22);
}
