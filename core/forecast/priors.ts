import * as z from 'zod';

/** Beyond these limits the sampler's sums would lose all their digits. */
const positive = z.number().min(1e-10).max(1e10);
const location = z.number().min(-1e3).max(1e3);

const normal = (mean: number, variance: number) =>
  z.strictObject({ mean: location.default(mean), variance: positive.default(variance) }).prefault({});

/** σ² ~ IG(n/2, d/2). */
const inverseGamma = (n: number, d: number) =>
  z.strictObject({ n: positive.default(n), d: positive.default(d) }).prefault({});

/** (1 + φ)/2 ~ Beta(a, b). */
const beta = () => z.strictObject({ a: positive.default(1), b: positive.default(1) }).prefault({});

/** The defaults are the paper's. They assume returns in percent. */
export const priorsSchema = z.strictObject({
  mu: normal(0, 1e4),
  xi: normal(0, 1e4),
  delta: normal(0, 1e4),
  phi: beta(),
  sigmaU: inverseGamma(1e-5, 1e-5),
  sigmaV: inverseGamma(1e-5, 1e-5),
  sigmaZeta: inverseGamma(1e-6, 1e-6),
  sigmaM: inverseGamma(1e-5, 1e-5),
  /** Each element of Λ. The full matrix has Λ | Ψ ~ N(mean, Ψ ⊗ variance·I) instead. */
  lambda: normal(0, 1e4),
  /** Ψ ~ IW(assets + extraDegrees, scale·I). */
  psi: z.strictObject({ extraDegrees: positive.default(1), scale: positive.default(1) }).prefault({}),
  /** A random walk starts from N(0, κ × its step variance). */
  kappa: positive.default(1e4),
  /** The constant mean, or the level that an AR(1) mean reverts to. */
  meanLevel: normal(0, 1e4),
  meanPersistence: beta(),
  /** The level that an AR(1) correlation reverts to, on the scale of g. */
  correlationLevel: normal(0, 1e4),
  correlationPersistence: beta(),
});

export type Priors = z.output<typeof priorsSchema>;
export type NormalPrior = Priors['mu'];
export type InverseGammaPrior = Priors['sigmaU'];
export type BetaPrior = Priors['phi'];
