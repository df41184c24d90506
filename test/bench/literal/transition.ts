// The law of h. Ω₀ depends on φ, λ and Ψ, so each is proposed from the later days and accepted on the first.
import { inverse, Matrix } from 'ml-matrix';
import { dayOf } from '../../support/mrsv/reference.ts';
import { stationaryCovariance } from '../../../scripts/simulation/laws.ts';
import { drawInverseWishart } from '../../support/mrsv/wishart.ts';
import { accepts, column, drawGaussian, etaOf, firstDayDensity } from './terms.ts';

/** `z` holds z_{1t} for each day that has a next. */
const sumOver = (z, term) => z.map(term).reduce((total, next) => total.add(next));

/** Rows are η_t − λz_{1t}. */
const residualsOf = (state, z) =>
  new Matrix(
    z.map((shock, t) => etaOf(state, t).sub(Matrix.mul(state.parameters.lambda, shock)).to1DArray()),
  );

function propose(model, { parameters, h }, change, random, logPriorRatio = 0) {
  const logRatio =
    firstDayDensity(model, { ...parameters, ...change }, h) - firstDayDensity(model, parameters, h);
  if (accepts(logRatio + logPriorRatio, random)) Object.assign(parameters, change);
}

export function drawPhi(model, state, z, random) {
  const { mu, phi, psi, lambda } = state.parameters;
  const psiInverse = inverse(new Matrix(psi));
  const centred = (t) => dayOf(state.h, t).sub(column(mu));
  const squares = sumOver(z, (_, t) => centred(t).mmul(centred(t).transpose()));
  const linear = sumOver(z, (shock, t) =>
    psiInverse.mmul(centred(t + 1).sub(Matrix.mul(lambda, shock))).mul(centred(t)),
  );
  const candidate = drawGaussian(squares.mul(psiInverse), linear, random);
  // Rejecting here has the same target as the paper's truncated proposal, and cannot loop for long.
  if (candidate.some((value) => Math.abs(value) >= 1)) return;
  const { a, b } = model.priors.phi;
  const logPrior = (values) =>
    values.reduce((total, value) => total + (a - 1) * Math.log1p(value) + (b - 1) * Math.log1p(-value), 0);
  propose(model, state, { phi: candidate }, random, logPrior(candidate) - logPrior(phi));
}

export function drawMu(model, state, z, random) {
  const { parameters, h } = state;
  const { phi, psi, lambda } = parameters;
  const { mean, variance } = model.priors.mu;
  const reversion = Matrix.diag(phi.map((value) => 1 - value));
  const weights = reversion.mmul(inverse(new Matrix(psi)));
  const first = inverse(stationaryCovariance(model, parameters));
  const steps = sumOver(z, (shock, t) =>
    column(h.map((path, i) => path[t + 1] - phi[i] * path[t] - lambda[i][0] * shock)),
  );
  const precision = Matrix.eye(model.assets)
    .div(variance)
    .add(first)
    .add(weights.mmul(reversion).mul(z.length));
  const linear = first
    .mmul(dayOf(h, 0))
    .add(weights.mmul(steps))
    .add(mean / variance);
  parameters.mu = drawGaussian(precision, linear, random);
}

/** Corollary 1. */
export function drawLambda(model, state, z, random) {
  const { mean, variance } = model.priors.lambda;
  const psiInverse = inverse(new Matrix(state.parameters.psi));
  const a = column(z).dot(column(z));
  const b = sumOver(z, (shock, t) => etaOf(state, t).mul(shock));
  const precision = Matrix.eye(model.assets).div(variance).add(Matrix.mul(psiInverse, a));
  const candidate = drawGaussian(precision, psiInverse.mmul(b).add(mean / variance), random);
  propose(model, state, { lambda: candidate.map((value) => [value]) }, random);
}

export function drawPsi(model, state, z, random) {
  const { extraDegrees, scale } = model.priors.psi;
  const residuals = residualsOf(state, z);
  const squares = Matrix.eye(model.assets).mul(scale).add(residuals.transpose().mmul(residuals));
  const psi = drawInverseWishart(random, model.assets + extraDegrees + z.length, squares).to2DArray();
  propose(model, state, { psi }, random);
}
