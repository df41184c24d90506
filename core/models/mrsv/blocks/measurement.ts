import { biasConditional, type Errors, errorsOf, noiseConditional } from '../../sv/measurement.ts';
import type { Measurement } from '../../sv/state.ts';
import type { Position } from '../sampler/position.ts';
import { drawNormal, relaxVariance } from '../../sv/prior-densities.ts';
import type { InverseGammaPrior, NormalPrior } from '../../../forecast/priors.ts';
import type { Proposals } from '../../../mcmc/proposals.ts';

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
