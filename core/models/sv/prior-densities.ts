import type { Overrelaxation } from '../../numerics/overrelaxation.ts';
import type { Random } from '../../numerics/random.ts';
import type { BetaPrior, InverseGammaPrior, NormalPrior } from '../../forecast/priors.ts';

export function normalLogPrior(value: number, { mean, variance }: NormalPrior): number {
  return (-0.5 * (value - mean) ** 2) / variance;
}

export function varianceLogPrior(variance: number, { n, d }: InverseGammaPrior): number {
  return -(n / 2 + 1) * Math.log(variance) - d / (2 * variance);
}

export function persistenceLogPrior(phi: number, { a, b }: BetaPrior): number {
  return Math.abs(phi) < 1 ? (a - 1) * Math.log1p(phi) + (b - 1) * Math.log1p(-phi) : -Infinity;
}

/** The conjugate update of a normal prior by a log likelihood −½ precision·x² + linear·x. */
export function normalPosterior(prior: NormalPrior, precision: number, linear: number): NormalPrior {
  const variance = 1 / (precision + 1 / prior.variance);
  return { mean: variance * (linear + prior.mean / prior.variance), variance };
}

/** The conjugate update of a variance's prior by `count` residuals. */
export function variancePosterior(
  prior: InverseGammaPrior,
  count: number,
  squares: number,
): InverseGammaPrior {
  return { n: prior.n + count, d: prior.d + squares };
}

export function drawNormal({ mean, variance }: NormalPrior, random: Random): number {
  return mean + Math.sqrt(variance) * random.normal();
}

export function drawVariance({ n, d }: InverseGammaPrior, random: Random): number {
  return d / 2 / random.gamma(n / 2);
}

export function relaxVariance({ n, d }: InverseGammaPrior, current: number, relaxed: Overrelaxation): number {
  return d / 2 / relaxed.gamma(n / 2, d / 2 / current);
}
