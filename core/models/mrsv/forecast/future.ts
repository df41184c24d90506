import { innerProduct } from '../../../numerics/lists.ts';
import { isPositiveDefinite } from '../../../numerics/gaussian.ts';
import { correlationOf } from '../../../numerics/fisher.ts';
import type { Model } from '../model.ts';
import type { Parameters, Processes } from '../../sv/state.ts';
import { correlationMatrix } from '../plain.ts';
import type { Position } from '../sampler/position.ts';
import { omegaOf } from '../sampler/transition.ts';

/** All of one posterior draw that the future depends on. */
export interface Endpoint {
  parameters: Parameters;
  /** The mean of tomorrow's h: μ + Φ(h_T − μ) + Λz_T. */
  h: number[];
  /** On the last day. */
  g: number[];
  m: number[];
}

/** Independent Gaussians. */
export interface Spread {
  mean: number[];
  variance: number[];
}

/** The law of one future day's latent values, given an endpoint. */
export interface FutureDay {
  h: { mean: number[]; covariance: number[][] };
  g: Spread;
  m: Spread;
}

/** It shares the position's parameters: clone it to keep it. */
export function endpointOf({ state, z, days }: Position): Endpoint {
  const { parameters } = state;
  const { mu, phi, lambda } = parameters;
  const last = (path: Float64Array) => path[days - 1];
  const shocks = z.map(last);
  return {
    parameters,
    h: state.h.map((h, a) => mu[a] + phi[a] * (last(h) - mu[a]) + innerProduct(lambda[a], shocks)),
    g: state.g.map(last),
    m: state.m.map(last),
  };
}

function advance({ mean, variance }: Spread, { level, persistence, variance: step }: Processes): Spread {
  return {
    mean: mean.map((value, n) => level[n] + persistence[n] * (value - level[n])),
    variance: variance.map((value, n) => persistence[n] ** 2 * value + step[n]),
  };
}

/** Pairs that revert at their own speeds can leave the valid matrices. They then stay where they last were. */
function advanceCorrelations(model: Model, g: Spread, processes: Processes): Spread {
  const next = advance(g, processes);
  if (model.correlation === 'random-walk') return next;
  const oneDay = next.mean.map((value) => [value]);
  return isPositiveDefinite(correlationMatrix(model, oneDay, 0)) ? next : { ...next, mean: g.mean };
}

/** Tomorrow first. Today's z is known, so tomorrow's h has covariance Ψ; later days add Ω. */
export function futureDays(model: Model, { parameters, ...end }: Endpoint, count: number): FutureDay[] {
  const { mu, phi, psi } = parameters;
  const omega = omegaOf(parameters);
  const known = (mean: number[]): Spread => ({ mean, variance: mean.map(() => 0) });
  const days: FutureDay[] = [];
  let [h, g, m] = [{ mean: end.h, covariance: psi }, known(end.g), known(end.m)];
  while (days.length < count) {
    if (days.length > 0) {
      h = {
        mean: h.mean.map((value, a) => mu[a] + phi[a] * (value - mu[a])),
        covariance: h.covariance.map((row, a) =>
          row.map((value, b) => phi[a] * phi[b] * value + omega[a][b]),
        ),
      };
    }
    g = advanceCorrelations(model, g, parameters.g);
    m = advance(m, parameters.m);
    days.push({ h, g, m });
  }
  return days;
}

/**
 * E[V^{1/2} R V^{1/2}]: the variances, then the moving pairs' covariances. It is the elementwise product of
 * a matrix of second moments and a correlation matrix, so it is positive definite.
 */
export function shockMoments({ pairs }: Model, { h, g }: FutureDay): number[] {
  const { mean, covariance } = h;
  const volatilityProduct = (i: number, j: number) =>
    Math.exp((mean[i] + mean[j]) / 2 + (covariance[i][i] + covariance[j][j] + 2 * covariance[i][j]) / 8);
  const moments = mean.map((_, a) => volatilityProduct(a, a));
  pairs.forEach(({ i, j }, pair) => moments.push(volatilityProduct(i, j) * correlationOf(g.mean[pair])));
  return moments;
}

/** Lays out `shockMoments` as a matrix, adding the mean's variance to its diagonal. */
export function covarianceOf(
  { assets, pairs }: Model,
  moments: ArrayLike<number>,
  drift: ArrayLike<number>,
): number[][] {
  const covariance = Array.from({ length: assets }, () => new Array<number>(assets).fill(0));
  covariance.forEach((row, a) => (row[a] = moments[a] + drift[a]));
  pairs.forEach(({ i, j }, pair) => (covariance[i][j] = covariance[j][i] = moments[assets + pair]));
  return covariance;
}

/** The variance of m summed over the next `horizon` days: each step counts on every day that it lasts. */
export function summedDrift({ persistence, variance }: Processes, horizon: number): number[] {
  return variance.map((step, a) => {
    let reach = 0;
    let total = 0;
    for (let day = 0; day < horizon; day++) {
      reach = 1 + persistence[a] * reach;
      total += reach * reach * step;
    }
    return total;
  });
}
