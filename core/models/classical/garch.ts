import { knownMean } from '../../numerics/lists.ts';
import type { Evaluation } from '../../numerics/minimise.ts';
import type { Search } from './search.ts';

/** [α, β, ω, μ] for returns of mean 0 and variance 1. Short windows have several maxima, so each is tried. */
const STARTS = [
  [0.05, 0.93, 0.02, 0],
  [0.2, 0.4, 0.4, 0],
];
const LEAST_OMEGA = 1e-6;

export interface Garch {
  mu: number;
  omega: number;
  alpha: number;
  beta: number;
  /** The standard error of μ, from its information. */
  muSd: number;
  /** Each day's, then tomorrow's. */
  variance: Float64Array;
}

/** ½Σ(log h + e²/h), with h_1 = 1 written into `variance`. A missing e² is replaced by its expectation h. */
export function garchLoss(y: Float64Array, parameters: number[], variance: Float64Array): Evaluation {
  const [alpha, beta, omega, mu] = parameters;
  let [h, hByAlpha, hByBeta, hByOmega, hByMu] = [1, 0, 0, 0, 0];
  let [total, byAlpha, byBeta, byOmega, byMu] = [0, 0, 0, 0, 0];
  for (let t = 0; t < y.length; t++) {
    variance[t] = h;
    const known = !Number.isNaN(y[t]);
    const e = known ? y[t] - mu : 0;
    const square = known ? e * e : h;
    if (known) {
      const slope = (1 - square / h) / (2 * h);
      total += Math.log(h) + square / h;
      byAlpha += slope * hByAlpha;
      byBeta += slope * hByBeta;
      byOmega += slope * hByOmega;
      byMu += slope * hByMu - e / h;
    }
    const carried = known ? beta : alpha + beta;
    hByAlpha = square + carried * hByAlpha;
    hByBeta = h + carried * hByBeta;
    hByOmega = 1 + carried * hByOmega;
    hByMu = -2 * alpha * e + carried * hByMu;
    h = omega + alpha * square + beta * h;
  }
  variance[y.length] = h;
  return { value: total / 2, gradient: [byAlpha, byBeta, byOmega, byMu] };
}

/** Gaussian GARCH(1,1) with a constant mean. It is fitted to standardized returns, so their units do not matter. */
export function fitGarch(returns: Float64Array, asset: string, search: Search): Garch {
  const centre = knownMean(returns);
  const spread = knownMean(returns.map((value) => (value - centre) ** 2));
  const scale = Math.sqrt(spread);
  const y = returns.map((value) => (value - centre) / scale);
  const variance = new Float64Array(y.length + 1);
  const parameters = search.maximise({
    name: `the variance of ${asset}`,
    objective: (point) => garchLoss(y, point, variance),
    starts: STARTS,
    floors: [LEAST_OMEGA, -Infinity],
  });
  garchLoss(y, parameters, variance);
  const [alpha, beta, omega, mu] = parameters;
  const information = y.reduce(
    (total, value, t) => (Number.isNaN(value) ? total : total + 1 / variance[t]),
    0,
  );
  return {
    mu: centre + scale * mu,
    omega: spread * omega,
    alpha,
    beta,
    muSd: scale / Math.sqrt(information),
    variance: variance.map((h) => spread * h),
  };
}
