import { priorsSchema } from '../../core/forecast/priors.ts';
import { drawCorrelationPaths, drawObservations, drawState } from '../../scripts/simulation/simulate.ts';
import { drawParameters } from './mrsv/draws.ts';
import { modelVariant } from './model-variant.ts';

export const DAYS = 8;

/** Tight enough to simulate from. Leverage is strong, and many draws of g are not positive definite. */
export const tightPriors = priorsSchema.parse({
  mu: { mean: 0.3, variance: 0.3 },
  xi: { mean: -0.4, variance: 0.2 },
  delta: { mean: -0.2, variance: 0.3 },
  phi: { a: 8, b: 2.5 },
  sigmaU: { n: 12, d: 2.5 },
  sigmaV: { n: 10, d: 2 },
  sigmaZeta: { n: 11, d: 0.9 },
  sigmaM: { n: 10, d: 0.4 },
  lambda: { mean: -0.25, variance: 0.1 },
  psi: { extraDegrees: 10, scale: 1.6 },
  kappa: 9,
  meanLevel: { mean: 0.2, variance: 0.3 },
  meanPersistence: { a: 5, b: 3 },
  correlationLevel: { mean: 0.6, variance: 0.4 },
  correlationPersistence: { a: 7, b: 3 },
});

const asIs = (data) => data;

function hideAllMeasures(data) {
  for (const series of [...data.x, ...data.w]) series.fill(NaN);
  return data;
}

/** Scattered measures, a pair and an asset that have none, a late listing, a halt, and a missing last return. */
function hideSome(data) {
  data.x[0][0] = data.x[0][3] = data.x[1][DAYS - 1] = NaN;
  data.w[0][0] = data.w[0][4] = data.w[0][5] = data.w[2][DAYS - 1] = NaN;
  data.x[2].fill(NaN);
  data.w[1].fill(NaN);
  data.y[0][0] = data.y[0][1] = data.y[2][DAYS - 1] = NaN;
  data.gaps.push({ asset: 1, from: 2, to: 5, sum: data.y[1][2] + data.y[1][3] + data.y[1][4] });
  data.y[1].fill(NaN, 2, 5);
  return data;
}

const variant = (name, options, hide = asIs, assets = 3) => ({
  name,
  model: modelVariant(assets, tightPriors, options),
  hide,
});
const pairs = (...list) => list.map(([i, j]) => ({ i, j }));
const ar1 = { mean: 'ar1', correlation: 'ar1' };

export const smallModels = [
  variant('MSV', { factors: 0 }, hideAllMeasures),
  variant('MRSV', { factors: 0 }),
  variant('L1-S', {}),
  variant('L2-S', { factors: 2 }),
  variant('L2-C', { factors: 2, root: 'cholesky' }),
  variant('full leverage, spectral', { factors: 3, fullLeverage: true }),
  variant('full leverage, Cholesky', { factors: 3, fullLeverage: true, root: 'cholesky' }),
  variant('constant mean', { mean: 'constant' }),
  variant('AR(1) forms', ar1),
  variant('missing data', {}, hideSome),
  variant('missing data with AR(1) forms', ar1, hideSome),
  variant('zero correlations', { pairs: pairs([2, 0], [3, 1], [4, 0]) }, asIs, 5),
  variant('one asset', {}, asIs, 1),
];

export const smallModel = (name) => smallModels.find((entry) => entry.name === name);

/** An exact draw from the joint density, which rejects the parameters and g together. */
export function drawJoint({ model, hide }, random) {
  for (;;) {
    const parameters = drawParameters(model, random);
    const g = drawCorrelationPaths(model, parameters, DAYS, random);
    if (!g) continue;
    const state = drawState(model, parameters, g, DAYS, random);
    return { state, data: hide(drawObservations(state, random)) };
  }
}
