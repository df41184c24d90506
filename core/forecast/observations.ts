/** Days `from` up to but not including `to`, whose returns are known only through their sum. */
export interface Gap {
  asset: number;
  from: number;
  to: number;
  sum: number;
}

/** The data on the model's scales, one series per asset or per moving pair, NaN where missing. */
export interface Observations<Path = Float64Array> {
  days: number;
  /** Returns. NaN on every day of a gap, its last included. */
  y: Path[];
  /** Log realized variances. An asset with none has no ξ or σ_u. */
  x: Path[];
  /** log((1 + r)/(1 − r)) of the realized correlations. A pair with none has no δ or σ_v. */
  w: Path[];
  gaps: Gap[];
}

export function hasMeasure(measure: Float64Array): boolean {
  return measure.some((value) => !Number.isNaN(value));
}
