import { differenceMoments, type Series } from '../../../numerics/series.ts';
import type { Measurement } from '../model.ts';
import type { Position } from '../sampler/position.ts';
import { drawNormal, normalPosterior, relaxVariance, variancePosterior } from '../../sv/prior-densities.ts';
import type { InverseGammaPrior, NormalPrior } from '../../../forecast/priors.ts';
import type { Proposals } from '../../../mcmc/proposals.ts';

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

function drawFamily(
  { bias, variance }: Measurement,
  allErrors: Errors[],
  biasPrior: NormalPrior,
  noisePrior: InverseGammaPrior,
  proposals: Proposals,
): void {
  const relaxed = proposals.overrelaxation();
  allErrors.forEach((errors, n) => {
    if (errors.count === 0) return;
    bias[n] = drawNormal(biasConditional(biasPrior, errors, variance[n]), proposals.random);
    variance[n] = relaxVariance(noiseConditional(noisePrior, errors, bias[n]), variance[n], relaxed);
  });
}

/** Changes ξ and σ_u. */
export function drawVarianceMeasurement({ model, data, state }: Position, proposals: Proposals): void {
  const errors = data.x.map((x, asset) => errorsOf(x, state.h[asset]));
  drawFamily(state.parameters.x, errors, model.priors.xi, model.priors.sigmaU, proposals);
}

/** Changes δ and σ_v. */
export function drawCorrelationMeasurement({ model, data, state }: Position, proposals: Proposals): void {
  const errors = data.w.map((w, pair) => errorsOf(w, state.g[pair]));
  drawFamily(state.parameters.w, errors, model.priors.delta, model.priors.sigmaV, proposals);
}
