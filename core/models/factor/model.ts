/**
 * Asset i's log variance on day t is h = μ_i + (the book's lasting, passing and one-day parts) + (its own lasting and
 * passing parts). Lasting parts share the persistence φ, and the market's shock moves the book's next day.
 * A measure is x = ξ_i + h + N(0, σ_u,i²), and a return has log y² = h + a draw from `LOG_SQUARE`.
 */
import type { InverseGammaPrior, NormalPrior } from '../../forecast/priors.ts';

/** A passing part halves each day. The data cannot tell this apart from the size of its shocks and the noise. */
export const PASSING_PHI = 0.5;

/**
 * φ's prior ends here, which cuts off a thousandth of it. Where volatility is steady, a lasting part that faded faster
 * would fit the noise, and trade places with the passing one.
 */
export const LEAST_PHI = 0.8;

/** The law of a log squared shock, fitted to Student's with ten degrees of freedom: mostly usual, at times small. */
export const LOG_SQUARE = {
  usual: { share: 0.72, mean: -0.35, variance: 1.41 },
  small: { share: 0.28, mean: -3.55, variance: 1.87 },
};

/** The parameters that all assets share: the logit of φ, the logarithms of deviations, and leverages as they are. */
export const SHARED_PRIORS = {
  phi: { mean: 3.9, variance: 0.64 },
  ownLasting: { mean: Math.log(0.07), variance: 0.36 },
  ownPassing: { mean: Math.log(0.25), variance: 0.36 },
  bookLasting: { mean: Math.log(0.08), variance: 0.36 },
  bookPassing: { mean: Math.log(0.2), variance: 0.36 },
  bookDay: { mean: Math.log(0.2), variance: 0.36 },
  lastingLeverage: { mean: 0, variance: 0.01 },
  passingLeverage: { mean: 0, variance: 0.04 },
} satisfies Record<string, NormalPrior>;

export type Shared = Record<keyof typeof SHARED_PRIORS, number>;

export interface AssetPriors {
  mu: NormalPrior;
  xi: NormalPrior;
  sigmaU: InverseGammaPrior;
}

export const ASSET_PRIORS: AssetPriors = {
  mu: { mean: 0, variance: 100 },
  xi: { mean: 0, variance: 4 },
  sigmaU: { n: 6, d: 1.5 },
};

export const phiOf = ({ phi }: Pick<Shared, 'phi'>) => 1 / (1 + Math.exp(-phi));
export const varianceOf = (logDeviation: number) => Math.exp(2 * logDeviation);

/** What the sampler reads. Per asset, NaN where missing. */
export interface Target {
  logSquares: Float64Array[];
  x: Float64Array[];
  /** Per day: the market's return over its recent deviation. */
  market: Float64Array;
  /** Per asset and day: one over a rough forecast of the variance, or zero without a return. */
  precisions: Float64Array[];
  priors: AssetPriors;
  shownDays: number;
  daysAhead: number;
  /** Of the chains in the forecast's log variances, whose precision is judged. */
  share: number;
}

/** The book's three parts, day by day. */
export interface BookPaths<Path = Float64Array> {
  lasting: Path;
  passing: Path;
  day: Path;
}

/** It is stored. The assets' own paths are not in it, since each sweep begins by drawing them afresh. */
export interface State {
  shared: Shared;
  book: BookPaths;
  /** Per asset. `noise` is σ_u². */
  assets: { mu: number; xi: number; noise: number; isSmall: Uint8Array }[];
}
