import { standardisedReturns } from '../../support/mrsv/reference.ts';
import { drawMeasurement, drawStepVariances } from './conjugates.ts';
import { drawCorrelations } from './correlations.ts';
import { drawMeans } from './means.ts';
import { inverseRootsOf } from './terms.ts';
import { drawLambda, drawMu, drawPhi, drawPsi } from './transition.ts';
import { drawVolatilities } from './volatilities.ts';

function checkScope({ factors, fullLeverage, root, mean, correlation }, { y, x, w }) {
  const walks = mean === 'random-walk' && correlation === 'random-walk';
  if (factors !== 1 || fullLeverage || root !== 'spectral' || !walks)
    throw new Error('The literal sampler is for MRSV-L1-S alone.');
  if ([...y, ...x, ...w].some((series) => series.some(Number.isNaN)))
    throw new Error('The literal sampler needs complete data.');
}

/**
 * One sweep of the paper's own algorithm for MRSV-L1-S, on ml-matrix, with the slips in its printed formulas
 * put right. It is the baseline for the product's speed. Changes `state`.
 */
export function literalSweep(model, data, state, random) {
  checkScope(model, data);
  const { priors } = model;
  const { parameters } = state;
  drawCorrelations(model, data, state, random);
  // g is now fixed, so one decomposition a day serves all the other steps.
  const inverseRoots = inverseRootsOf(model, state, data.days);
  drawVolatilities(model, data, state, inverseRoots, random);
  drawMeans(model, data, state, inverseRoots, random);

  const z = inverseRoots.slice(0, -1).map((root, t) => root.mmul(standardisedReturns(state, t)).get(0, 0));
  for (const draw of [drawPhi, drawMu, drawLambda, drawPsi]) draw(model, state, z, random);
  drawMeasurement(parameters.x, data.x, state.h, priors.xi, priors.sigmaU, random);
  drawMeasurement(parameters.w, data.w, state.g, priors.delta, priors.sigmaV, random);
  parameters.g.variance = drawStepVariances(state.g, priors.kappa, priors.sigmaZeta, random);
  parameters.m.variance = drawStepVariances(state.m, priors.kappa, priors.sigmaM, random);
}
