// What several of the literal sampler's steps share.
import { Matrix, solve } from 'ml-matrix';
import { correlationMatrix, correlationRoot } from '../../../core/models/mrsv/plain.ts';
import { revertedLogVariances, stationaryCovariance } from '../../../scripts/simulation/laws.ts';
import { dayOf } from '../../support/mrsv/reference.ts';
import { gaussianLogDensity, gaussianSampler } from '../../../core/numerics/gaussian.ts';

export const column = (values) => Matrix.columnVector([...values]);

export const accepts = (logRatio, random) => Math.log(random.uniform()) < logRatio;

/** A draw from N(precision⁻¹·linear, precision⁻¹). */
export const drawGaussian = (precision, linear, random) =>
  gaussianSampler({ precision: precision.to2DArray(), linear: linear.to1DArray() }, random)();

/** R_t^{-1/2} for every day. The spectral root's columns are orthogonal, which makes it easy to invert. */
export const inverseRootsOf = (model, { g }, days) =>
  Array.from({ length: days }, (_, t) => {
    const root = correlationRoot('spectral', correlationMatrix(model, g, t));
    return root.divRowVector(Matrix.mul(root, root).sum('column')).transpose();
  });

/** η_t = h_{t+1} − μ − Φ(h_t − μ) */
export const etaOf = ({ parameters, h }, t) => dayOf(h, t + 1).sub(revertedLogVariances(parameters, h, t));

/** Ψ⁻¹λ and λ'Ψ⁻¹λ. */
export function leverageOf({ psi, lambda }) {
  const weights = solve(new Matrix(psi), new Matrix(lambda));
  return { weights, stiffness: weights.dot(new Matrix(lambda)) };
}

/** z₁ ↦ z₁λ'Ψ⁻¹η_t − ½z₁²λ'Ψ⁻¹λ, which leverage adds to r(g) and l(h) on any day but the last. */
export function leverageTerm(state, t, { weights, stiffness }) {
  if (t === state.h[0].length - 1) return () => 0;
  const pull = weights.dot(etaOf(state, t));
  return (z) => z * pull - (stiffness * z * z) / 2;
}

/** log N(h₁; μ, Ω₀), on which φ, λ and Ψ are accepted. */
export function firstDayDensity(model, parameters, h) {
  const deviation = parameters.mu.map((mu, i) => h[i][0] - mu);
  return gaussianLogDensity(deviation, stationaryCovariance(model, parameters).to2DArray());
}
