import { indicesTo, innerProduct } from '../../../numerics/lists.ts';
import { lowerFactor } from '../../../numerics/small-matrix.ts';
import type { Random } from '../../../numerics/random.ts';
import { covarianceOf, type Endpoint, futureDays, shockMoments, summedDrift } from './future.ts';
import type { Model } from '../model.ts';
import { correlationMatrix, correlationRoot } from '../plain.ts';

/** The covariance of the horizon's return if this endpoint were the truth, row by row. */
export function horizonCovariance(model: Model, endpoint: Endpoint, horizon: number): Float32Array {
  const shocks = futureDays(model, endpoint, horizon)
    .map((day) => shockMoments(model, day))
    .reduce((total, day) => total.map((value, n) => value + day[n]));
  return Float32Array.from(covarianceOf(model, shocks, summedDrift(endpoint.parameters.m, horizon)).flat());
}

/** R^{1/2} for each day. Correlations follow their forecast path, as they do in the forecast covariance. */
function rootsOf(model: Model, endpoint: Endpoint, horizon: number): number[][][] {
  // Which root is taken matters only where leverage carries z into a later day.
  const kind = model.factors > 0 && horizon > 1 ? model.root : 'cholesky';
  const distinctDays = model.correlation === 'ar1' ? horizon : 1;
  const roots = futureDays(model, endpoint, distinctDays).map(({ g }) =>
    correlationRoot(
      kind,
      correlationMatrix(
        model,
        g.mean.map((value) => [value]),
        0,
      ),
    ).to2DArray(),
  );
  return indicesTo(horizon).map((day) => roots[Math.min(day, distinctDays - 1)]);
}

/** Per asset: simulated returns over the horizon, an equal number from each endpoint. */
export function drawReturns(
  model: Model,
  endpoints: Endpoint[],
  horizon: number,
  atLeast: number,
  random: Random,
): Float32Array[] {
  const { assets } = model;
  const each = Math.ceil(atLeast / endpoints.length);
  const returns = indicesTo(assets).map(() => new Float32Array(each * endpoints.length));
  const [z, noise, expected, m] = [0, 1, 2, 3].map(() => new Array<number>(assets).fill(0));
  let draw = 0;
  for (const endpoint of endpoints) {
    const { mu, phi, psi, lambda, m: drift } = endpoint.parameters;
    const psiRoot = lowerFactor(psi);
    const roots = rootsOf(model, endpoint, horizon);
    for (let n = 0; n < each; n++, draw++) {
      for (let a = 0; a < assets; a++) {
        expected[a] = endpoint.h[a];
        m[a] = endpoint.m[a];
      }
      for (const root of roots) {
        for (let a = 0; a < assets; a++) {
          z[a] = random.normal();
          noise[a] = random.normal();
        }
        for (let a = 0; a < assets; a++) {
          const h = expected[a] + innerProduct(psiRoot[a], noise);
          m[a] = drift.level[a] + drift.persistence[a] * (m[a] - drift.level[a]);
          m[a] += Math.sqrt(drift.variance[a]) * random.normal();
          returns[a][draw] += m[a] + Math.exp(h / 2) * innerProduct(root[a], z);
          expected[a] = mu[a] + phi[a] * (h - mu[a]) + innerProduct(lambda[a], z);
        }
      }
    }
  }
  return returns;
}
