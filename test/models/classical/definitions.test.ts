import { readFileSync } from 'node:fs';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { cutAsOf } from '../../../core/market/select.ts';
import { pairIndex } from '../../../core/numerics/pairs.ts';
import { forecastWith } from '../../support/forecasting.ts';
import { largestRelativeGap, readPanel, volatilitiesOf } from '../../support/real-data.ts';
import { describeWithShared, sharedPath } from '../../support/shared.ts';
import {
  DCC,
  distance,
  estimatesOf,
  HAR,
  harNext,
  HEAVY,
  logDensity,
  meanOf,
  mix,
  outer,
  returnsByDay,
  simulateDcc,
  simulateHar,
  simulateHeavy,
  withVariances,
} from './simulate.ts';

const expectNear = (values, truths, tolerance) =>
  values.forEach((value, k) => expect(Math.abs(value - (truths[k] ?? truths))).toBeLessThan(tolerance));

/** The returns' covariance, and the realized matrices rotated to have it as their mean. */
function rotated(panel, mean) {
  const power = (matrix, exponent) => {
    const { eigenvectorMatrix: u, realEigenvalues } = new EigenvalueDecomposition(matrix, {
      assumeSymmetric: true,
    });
    return u.mmul(Matrix.diag(realEigenvalues.map((value) => value ** exponent))).mmul(u.transpose());
  };
  const level = meanOf(returnsByDay(panel).map((y) => outer(y.map((value, i) => value - mean[i]))));
  const raw = panel.dates.map((_, t) =>
    withVariances(
      new Matrix(
        mean.map((_, i) => mean.map((_, j) => (i === j ? 1 : panel.realizedCorrelation[pairIndex(i, j)][t]))),
      ),
      panel.realizedVariance.map((series) => series[t]),
    ),
  );
  const rotation = power(level, 0.5).mmul(power(meanOf(raw), -0.5));
  return { level, realized: raw.map((v) => rotation.mmul(v).mmul(rotation.transpose())) };
}

/** The joint Gaussian log likelihood of DCC's estimates, and its covariance for each of the next 21 days. */
function plainDcc(panel, { mu, omega, alpha, beta, a: [a], b: [b] }) {
  const errors = returnsByDay(panel).map((y) => y.map((value, i) => value - mu[i]));
  const variances = [
    panel.returns.map((y) => Matrix.rowVector([...y]).variance('row', { unbiased: false })[0]),
  ];
  for (const e of errors)
    variances.push(variances.at(-1).map((h, i) => omega[i] + alpha[i] * e[i] ** 2 + beta[i] * h));
  const products = errors.map((e, t) => outer(e.map((value, i) => value / Math.sqrt(variances[t][i]))));
  const level = meanOf(products);
  let [q, h, logLikelihood] = [level, variances.at(-1), 0];
  errors.forEach((e, t) => {
    logLikelihood += logDensity(e, withVariances(q, variances[t]));
    q = mix([1 - a - b, level], [a, products[t]], [b, q]);
  });
  const ahead = Array.from({ length: 21 }, () => {
    const covariance = withVariances(q, h);
    q = mix([1 - a - b, level], [a + b, q]);
    h = h.map((value, i) => omega[i] + (alpha[i] + beta[i]) * value);
    return covariance;
  });
  return { logLikelihood, ahead };
}

describe('each day ahead, against the plain equations', () => {
  const { panel } = simulateHeavy(3, 400, 1);

  it('EWMA', async () => {
    const products = returnsByDay(panel).map(outer);
    const expected = products.reduce((h, product) => mix([0.94, h], [0.06, product]), meanOf(products));
    const { detail } = await forecastWith(panel, { model: 'ewma' });
    for (const day of detail.daysAhead) expect(distance(day.covariance, expected)).toBeLessThan(1e-12);
  });

  it('DCC', async () => {
    const { panel } = simulateDcc(3, 600, 1);
    const result = await forecastWith(panel, { model: 'dcc' });
    plainDcc(panel, estimatesOf(result)).ahead.forEach((expected, day) =>
      expect(distance(result.detail.daysAhead[day].covariance, expected)).toBeLessThan(1e-10),
    );
  });

  it('HEAVY', async () => {
    const result = await forecastWith(panel, { model: 'heavy' });
    const { a, b } = estimatesOf(result);
    const { level, realized } = rotated(panel, result.forecast.mean);
    const step = (k, x, v) => mix([1 - a[k] - b[k], level], [a[k], v], [b[k], x]);
    let [h, m] = [0, 1].map((k) => realized.reduce((x, v) => step(k, x, v), level));
    for (const day of result.detail.daysAhead) {
      expect(distance(day.covariance, h)).toBeLessThan(1e-10);
      [h, m] = [step(0, h, m), step(1, m, m)];
    }
  });

  it('HAR', async () => {
    const { panel } = simulateHar(3, 600, 1);
    const result = await forecastWith(panel, { model: 'har' });
    const { level, realized } = rotated(panel, result.forecast.mean);
    for (const day of result.detail.daysAhead) {
      realized.push(harNext(realized, level, estimatesOf(result).beta));
      expect(distance(day.covariance, realized.at(-1))).toBeLessThan(1e-10);
    }
  });
});

describe('recovery from 6,000 simulated days', () => {
  async function recover(model, simulate, seed = 2) {
    const { panel, tomorrow } = simulate(4, 6000, seed);
    const result = await forecastWith(panel, { model, window: 6000 });
    expect(result.forecast.warnings).toEqual([]);
    expect(distance(result.forecast.covariance, tomorrow)).toBeLessThan(0.1);
    return estimatesOf(result);
  }

  it('DCC', async () => {
    const fits = [];
    for (let seed = 1; seed <= 6; seed++) fits.push(await recover('dcc', simulateDcc, seed));
    // About three standard errors of the mean over the samples and the assets.
    const tolerances = { mu: 0.012, omega: 0.01, alpha: 0.006, beta: 0.01, a: 0.005, b: 0.01 };
    for (const [family, tolerance] of Object.entries(tolerances))
      expectNear([new Matrix(fits.map((fit) => fit[family])).mean()], DCC[family], tolerance);
  });

  it('HEAVY', async () => {
    const { a, b } = await recover('heavy', simulateHeavy);
    expectNear([a[0], b[0]], [HEAVY.a[0], HEAVY.b[0]], 0.07);
    expectNear([a[1], b[1]], [HEAVY.a[1], HEAVY.b[1]], 0.015);
  });

  it('HAR', async () => {
    expectNear((await recover('har', simulateHar)).beta, HAR, 0.03);
  });
});

describeWithShared('DCC against rmgarch', () => {
  it('has its log likelihood within 3 and its volatilities within 1%', async () => {
    const reference = JSON.parse(readFileSync(sharedPath('reference', 'dcc.json'), 'utf8'));
    const all = await readPanel(sharedPath('data', 'nss_heavy_10'), reference.assets);
    const panel = cutAsOf(all, all.dates[1741]);
    const result = await forecastWith(panel, { model: 'dcc' });
    const covariance = reference.nextDayCovariance;
    const { logLikelihood } = plainDcc(panel, estimatesOf(result));
    expect(Math.abs(logLikelihood - reference.logLikelihood)).toBeLessThan(3);
    expect(largestRelativeGap(volatilitiesOf(result.forecast), volatilitiesOf({ covariance }))).toBeLessThan(
      0.01,
    );
    expect(distance(result.forecast.covariance, covariance)).toBeLessThan(0.01);
  });
});
