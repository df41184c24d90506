import type { Proposals } from '../../../mcmc/proposals.ts';
import type { Random } from '../../../numerics/random.ts';
import { kernels, seedKernels } from '../../../numerics/workspace.ts';
import { drawNormal, normalPosterior, relaxVariance, variancePosterior } from '../../sv/prior-densities.ts';
import type { Position } from './position.ts';

/** Draws whether each return is of the usual or the small kind, and leaves the sums that the other draws here need. */
export function drawReturnKinds(position: Position, random: Random): void {
  for (const series of Object.values(position.sums)) series.fill(0);
  seedKernels(random);
  kernels.drawReturnKinds(position.record);
}

/** Draws each asset's μ and ξ together given its paths, and then its σ_u. */
export function drawMeasurement({ sums, perAsset, measures, target }: Position, proposals: Proposals): void {
  const { random } = proposals;
  const { mu, xi, measurePrecision } = perAsset;
  const { priors } = target;
  const relaxed = proposals.overrelaxation();
  measures.forEach((count, i) => {
    // With ξ integrated out, the measures see the change of μ through ξ's prior.
    const meanError = count > 0 ? sums.measureError[i] / count : 0;
    const ofMeasures = count > 0 ? 1 / (priors.xi.variance + 1 / (count * measurePrecision[i])) : 0;
    const precision = sums.returnPrecision[i] + ofMeasures;
    const linear = sums.returnError[i] + ofMeasures * (meanError - priors.xi.mean);
    const change =
      drawNormal(normalPosterior(priors.mu, precision, linear + precision * mu[i]), random) - mu[i];
    mu[i] += change;
    if (count === 0) return;

    const weight = count * measurePrecision[i];
    xi[i] = drawNormal(normalPosterior(priors.xi, weight, weight * (meanError - change)), random);
    const squares =
      sums.measureSquares[i] - count * meanError ** 2 + count * (meanError - change - xi[i]) ** 2;
    const posterior = variancePosterior(priors.sigmaU, count, squares);
    measurePrecision[i] = 1 / relaxVariance(posterior, 1 / measurePrecision[i], relaxed);
  });
}
