// The factor model written plainly from its definition: a simulator and the joint density.
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { LOG_SQUARE, PASSING_PHI, SHARED_PRIORS } from '../../../core/models/factor/model.ts';
import { drawMany } from '../../support/laws.ts';

export const PRIORS = {
  mu: { mean: 0.3, variance: 0.3 },
  xi: { mean: -0.3, variance: 0.2 },
  sigmaU: { n: 12, d: 4 },
};

const logistic = (x) => 1 / (1 + Math.exp(-x));
const logNormal = (x, mean, variance) =>
  -0.5 * (Math.log(2 * Math.PI * variance) + (x - mean) ** 2 / variance);
const total = (values) => values.reduce((a, b) => a + b, 0);

/** Each path's persistence, deviation and leverage. */
function lawsOf(shared) {
  const phi = logistic(shared.phi);
  return {
    book: {
      lasting: [phi, Math.exp(shared.bookLasting), shared.lastingLeverage],
      passing: [PASSING_PHI, Math.exp(shared.bookPassing), shared.passingLeverage],
      day: [0, Math.exp(shared.bookDay), 0],
    },
    own: {
      lasting: [phi, Math.exp(shared.ownLasting), 0],
      passing: [PASSING_PHI, Math.exp(shared.ownPassing), 0],
    },
  };
}

const stepOf = ([phi, deviation, leverage], path, market, t) =>
  t === 0
    ? [0, deviation ** 2 / (1 - phi * phi)]
    : [phi * path[t - 1] + leverage * market[t - 1], deviation ** 2];

export function drawShared(random) {
  const entries = Object.entries(SHARED_PRIORS);
  return Object.fromEntries(
    entries.map(([name, { mean, variance }]) => [name, mean + Math.sqrt(variance) * random.normal()]),
  );
}

/** The assets' parameters from `PRIORS`, and all the paths. */
export function drawLatent(shared, assets, market, random) {
  const normal = (mean, variance) => mean + Math.sqrt(variance) * random.normal();
  const paths = (laws) =>
    Object.fromEntries(
      Object.entries(laws).map(([name, law]) => {
        const path = new Float64Array(market.length);
        for (let t = 0; t < path.length; t++) path[t] = normal(...stepOf(law, path, market, t));
        return [name, path];
      }),
    );
  const laws = lawsOf(shared);
  return {
    shared,
    book: paths(laws.book),
    assets: drawMany(assets, () => ({
      mu: normal(PRIORS.mu.mean, PRIORS.mu.variance),
      xi: normal(PRIORS.xi.mean, PRIORS.xi.variance),
      noise: PRIORS.sigmaU.d / 2 / random.gamma(PRIORS.sigmaU.n / 2),
      ...paths(laws.own),
    })),
  };
}

export const logVariance = ({ book }, { mu, lasting, passing }, t) =>
  mu + book.lasting[t] + book.passing[t] + book.day[t] + lasting[t] + passing[t];

/** Fresh kinds of return and fresh data. `has(series, asset, day)` says which values exist. */
export function drawData(latent, market, random, has = () => true) {
  const assets = latent.assets.map((asset) => ({
    ...asset,
    isSmall: Uint8Array.from(market, () => Number(random.uniform() < LOG_SQUARE.small.share)),
  }));
  const seen = (series, lawOf) =>
    assets.map((asset, i) =>
      market.map((_, t) => {
        const { mean, variance } = lawOf(asset, t);
        return has(series, i, t)
          ? logVariance(latent, asset, t) + mean + Math.sqrt(variance) * random.normal()
          : NaN;
      }),
    );
  const target = {
    logSquares: seen('y', ({ isSmall }, t) => LOG_SQUARE[isSmall[t] ? 'small' : 'usual']),
    x: seen('x', ({ xi, noise }) => ({ mean: xi, variance: noise })),
    precisions: assets.map(() => market.map(() => 1)),
    market,
    priors: PRIORS,
    shownDays: market.length,
    daysAhead: 1,
    share: 1,
  };
  return { ...latent, assets, target };
}

/** Of the shared parameters, the paths and the data, given the assets' parameters and the kinds of return. */
export function jointLogDensity(point) {
  const { shared, book, assets, target } = point;
  const { market } = target;
  const laws = lawsOf(shared);
  const ofPaths = (paths, byName) =>
    total(
      Object.entries(byName).flatMap(([name, law]) =>
        [...paths[name]].map((value, t) => logNormal(value, ...stepOf(law, paths[name], market, t))),
      ),
    );
  const ofData = assets.flatMap((asset, i) =>
    [...market].flatMap((_, t) => {
      const [h, kind] = [logVariance(point, asset, t), LOG_SQUARE[asset.isSmall[t] ? 'small' : 'usual']];
      return [
        logNormal(target.logSquares[i][t], h + kind.mean, kind.variance) || 0,
        logNormal(target.x[i][t], h + asset.xi, asset.noise) || 0,
      ];
    }),
  );
  const ofPriors = Object.entries(SHARED_PRIORS).map(([name, { mean, variance }]) =>
    logNormal(shared[name], mean, variance),
  );
  return total([
    ...ofPriors,
    ...ofData,
    ofPaths(book, laws.book),
    ...assets.map((asset) => ofPaths(asset, laws.own)),
  ]);
}

/** The mean, the covariance and the log integral of exp(f), for a quadratic f of so many numbers. */
export function integrateQuadratic(f, size) {
  const at = (...places) => f(drawMany(size, (_, k) => places.filter((place) => place === k).length));
  const [origin, units] = [at(), drawMany(size, (_, a) => at(a))];
  const precision = Matrix.zeros(size, size);
  for (let a = 0; a < size; a++) {
    for (let b = 0; b <= a; b++) {
      const value = units[a] + units[b] - origin - at(a, b);
      precision.set(a, b, value).set(b, a, value);
    }
  }
  const linear = Matrix.columnVector(units.map((value, a) => value - origin + precision.get(a, a) / 2));
  const cholesky = new CholeskyDecomposition(precision);
  const mean = cholesky.solve(linear);
  return {
    mean: mean.to1DArray(),
    covariance: cholesky.solve(Matrix.eye(size)),
    logIntegral: origin + linear.dot(mean) / 2 - total(cholesky.lowerTriangularMatrix.diag().map(Math.log)),
  };
}

/** The point with the own paths that a position holds. */
export function pointOf(position, target) {
  const state = position.saveState();
  const read = (grid, i) => position.readAsset(grid, i, new Float64Array(position.days));
  const assets = state.assets.map((asset, i) => ({
    ...asset,
    lasting: read(position.own.lasting, i),
    passing: read(position.own.passing, i),
  }));
  return { ...state, assets, target };
}
