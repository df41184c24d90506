export type Dynamics = 'random-walk' | 'ar1';

/**
 * Independent scalar processes s' = level + persistence·(s − level) + N(0, variance).
 * A random walk has level 0 and persistence 1, an AR(1) starts from its stationary law,
 * and a constant has persistence 0 and variance 0.
 */
export interface Processes {
  level: number[];
  persistence: number[];
  variance: number[];
}

/** The bias and noise variance of a family of realized measures. */
export interface Measurement {
  bias: number[];
  variance: number[];
}

export interface Parameters {
  mu: number[];
  phi: number[];
  /** p × p. */
  psi: number[][];
  /** p × q. */
  lambda: number[][];
  /** ξ and σ_u², per asset. */
  x: Measurement;
  /** δ and σ_v², per moving pair. */
  w: Measurement;
  /** The law of m; its variance is σ_m². */
  m: Processes;
  /** The law of g; its variance is σ_ζ². */
  g: Processes;
}

/** One point of the joint distribution: everything that the sampler draws. */
export interface State<Path = Float64Array> {
  parameters: Parameters;
  /** Log variances, per asset. */
  h: Path[];
  /** log((1 + ρ)/(1 − ρ)), per moving pair. */
  g: Path[];
  /** Mean returns, per asset. */
  m: Path[];
  /** The returns, with the missing ones drawn. */
  y: Path[];
}
