import type { InverseGammaPrior, NormalPrior } from '../../forecast/priors.ts';
import { differenceMoments, type Series } from '../../numerics/series.ts';
import { normalPosterior, variancePosterior } from './prior-densities.ts';

/** Of measure − path, over the days that have the measure. */
export interface Errors {
  count: number;
  sum: number;
  squares: number;
}

export function errorsOf(measure: Series, path: Series): Errors {
  return differenceMoments(measure, path, 0, path.length);
}

/** ξ or δ | everything else */
export function biasConditional(prior: NormalPrior, { count, sum }: Errors, variance: number): NormalPrior {
  return normalPosterior(prior, count / variance, sum / variance);
}

/** σ_u² or σ_v² | everything else */
export function noiseConditional(prior: InverseGammaPrior, errors: Errors, bias: number): InverseGammaPrior {
  const { count, sum, squares } = errors;
  return variancePosterior(prior, count, Math.max(squares - 2 * bias * sum + count * bias * bias, 0));
}
