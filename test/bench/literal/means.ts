import { inverse, Matrix } from 'ml-matrix';
import { dayOf } from '../../support/mrsv/reference.ts';
import { column, drawGaussian, etaOf, leverageOf } from './terms.ts';

/** What day t's return says of m_t, given the next day's volatility: Γ_t⁻¹ and Γ_t⁻¹ŷ_t. */
function evidenceOf(state, inverseRoot, t, { weights, stiffness }) {
  const loadings = inverseRoot.clone().mulRowVector(state.h.map((h) => Math.exp(-h[t] / 2)));
  const precision = loadings.transpose().mmul(loadings);
  const y = dayOf(state.y, t);
  if (t === state.h[0].length - 1) return { precision, linear: precision.mmul(y) };
  const first = column(loadings.getRow(0));
  precision.add(first.mmul(first.transpose()).mul(stiffness));
  return { precision, linear: precision.mmul(y).sub(first.mul(weights.dot(etaOf(state, t)))) };
}

/** The whole path at once, by filtering forwards and sampling backwards. Changes `state.m`. */
export function drawMeans(model, data, state, inverseRoots, random) {
  const leverage = leverageOf(state.parameters);
  const step = Matrix.diag(state.parameters.m.variance.map((variance) => 1 / variance));
  const filtered = [];
  let prior = { precision: Matrix.div(step, model.priors.kappa), linear: Matrix.zeros(model.assets, 1) };
  for (let t = 0; t < data.days; t++) {
    const { precision, linear } = evidenceOf(state, inverseRoots[t], t, leverage);
    filtered.push({ precision: precision.add(prior.precision), linear: linear.add(prior.linear) });
    const gain = step.mmul(inverse(Matrix.add(precision, step)));
    prior = { precision: gain.mmul(precision), linear: gain.mmul(linear) };
  }
  for (let t = data.days - 1; t >= 0; t--) {
    const { precision, linear } = filtered[t];
    if (t + 1 < data.days) {
      precision.add(step);
      linear.add(step.mmul(dayOf(state.m, t + 1)));
    }
    drawGaussian(precision, linear, random).forEach((value, i) => (state.m[i][t] = value));
  }
}
