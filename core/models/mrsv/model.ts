import type { Pair } from '../../numerics/pairs.ts';
import type { Priors } from '../../forecast/priors.ts';

export type Dynamics = 'random-walk' | 'ar1';

/** One member of the paper's family, sized for a panel. */
export interface Model {
  assets: number;
  /** The pairs whose correlation moves, in the order of `pairsOf`. All others are fixed at zero. */
  pairs: Pair[];
  /** q, the columns of Λ; 0 for no leverage. */
  factors: number;
  /** Λ is p × p with the matrix-normal prior of Proposition 2, rather than that of Proposition 3. */
  fullLeverage: boolean;
  /** Spectral roots sort eigenvalues downwards and sign the eigenvectors as `correlationRoot` does. */
  root: 'spectral' | 'cholesky';
  mean: Dynamics | 'constant';
  correlation: Dynamics;
  priors: Priors;
}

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
