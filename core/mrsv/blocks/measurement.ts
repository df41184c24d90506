import type { Series } from '../../numerics/series.ts';
import type { Random } from '../../numerics/random.ts';
import type { Measurement } from '../model.ts';
import type { Position } from '../sampler/position.ts';
import { drawNormal, drawVariance, normalPosterior, variancePosterior } from '../sampler/prior-densities.ts';
import type { InverseGammaPrior, NormalPrior } from '../priors.ts';

/** Of measure − path, over the days that have the measure. */
export interface Errors {
  count: number;
  sum: number;
  squares: number;
}

export function errorsOf(measure: Series, path: Series): Errors {
  let count = 0;
  let sum = 0;
  let squares = 0;
  for (let t = 0; t < path.length; t++) {
    const error = measure[t] - path[t];
    if (Number.isNaN(error)) continue;
    count++;
    sum += error;
    squares += error * error;
  }
  return { count, sum, squares };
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
  random: Random,
): void {
  allErrors.forEach((errors, n) => {
    if (errors.count === 0) return;
    bias[n] = drawNormal(biasConditional(biasPrior, errors, variance[n]), random);
    variance[n] = drawVariance(noiseConditional(noisePrior, errors, bias[n]), random);
  });
}

/** Changes ξ and σ_u. */
export function drawVarianceMeasurement({ model, data, state }: Position, random: Random): void {
  const errors = data.x.map((x, asset) => errorsOf(x, state.h[asset]));
  drawFamily(state.parameters.x, errors, model.priors.xi, model.priors.sigmaU, random);
}

/** Changes δ and σ_v. */
export function drawCorrelationMeasurement({ model, data, state }: Position, random: Random): void {
  const errors = data.w.map((w, pair) => errorsOf(w, state.g[pair]));
  drawFamily(state.parameters.w, errors, model.priors.delta, model.priors.sigmaV, random);
}
