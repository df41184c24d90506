import fc from 'fast-check';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { addMoments, Recorder } from '../../../../core/mcmc/recorder.ts';
import { covarianceOf, futureDays, shockMoments } from '../../../../core/models/mrsv/forecast/future.ts';
import { correlationMatrix, correlationRoot } from '../../../../core/models/mrsv/plain.ts';
import { lowerFactor, returnShocks } from '../../../support/mrsv/reference.ts';
import { predict } from '../../../../core/models/mrsv/forecast/prediction.ts';
import { reporterOf } from '../../../../core/models/mrsv/forecast/reporter.ts';
import * as outlook from '../../../../core/models/sv/outlook.ts';
import { Position } from '../../../../core/models/mrsv/sampler/position.ts';
import { pairIndex, pairsOf } from '../../../../core/numerics/pairs.ts';
import { Random } from '../../../../core/numerics/random.ts';
import { inWorkspace } from '../../../../core/numerics/workspace.ts';
import { drawMany, expectMean, meanOf } from '../../../support/laws.ts';
import { DAYS, drawJoint, smallModel, smallModels } from '../../../support/small-models.ts';

const HORIZON = 4;
const PATHS = 10_000;
const LAST = DAYS - 1;

/** The forecast from these posterior draws, each recorded by a chain of its own. */
function outlookOf(model, data, states) {
  const assets = [...'ABCDE'].slice(0, model.assets);
  const target = { model, data, assets, horizon: HORIZON, daysAhead: HORIZON + 1 };
  const record = (state) =>
    inWorkspace(() => {
      const reporter = reporterOf(target, new Position(model, data, state));
      const recorder = new Recorder(reporter, { stride: 1, pathStride: 1, endpointStride: 1 }, 1, 1);
      recorder.recordSweep();
      recorder.recordForecast();
      return reporter.moments;
    });
  const moments = states.map(record).reduce(addMoments);
  return outlook.outlookOf(predict, { target, dates: [], moments, random: new Random(5).save() });
}

const times = (matrix, vector) => matrix.map((row) => row.reduce((sum, x, k) => sum + x * vector[k], 0));
const step = ({ level, persistence, variance }, values, draw) =>
  values.map((x, n) => level[n] + persistence[n] * (x - level[n]) + Math.sqrt(variance[n]) * draw());

/** The model's equations run forward. Returns use the shockless path of g, as the manual says. */
function simulate(model, state, random) {
  const { mu, phi, psi, lambda, m: meanLaw, g: correlationLaw } = state.parameters;
  const normal = () => random.normal();
  const today = (paths) => paths.map((path) => path[LAST]);
  const psiRoot = lowerFactor(new Matrix(psi)).to2DArray();
  const lastShocks = returnShocks(model, state, LAST).to1DArray();
  let centre = today(state.g);
  const roots = drawMany(HORIZON, () => {
    centre = step(correlationLaw, centre, () => 0);
    return correlationRoot(
      model.root,
      correlationMatrix(
        model,
        centre.map((g) => [g]),
        0,
      ),
    ).to2DArray();
  });
  return drawMany(PATHS, () => {
    let [h, g, m, z] = [today(state.h), today(state.g), today(state.m), lastShocks];
    return roots.map((root) => {
      const [leverage, noise] = [times(lambda, z), times(psiRoot, mu.map(normal))];
      h = h.map((x, a) => mu[a] + phi[a] * (x - mu[a]) + leverage[a] + noise[a]);
      g = step(correlationLaw, g, normal);
      m = step(meanLaw, m, normal);
      z = mu.map(normal);
      return { h, g, y: times(root, z).map((e, a) => m[a] + Math.exp(h[a] / 2) * e) };
    });
  });
}

function expectMoments(returns, { mean, covariance }) {
  mean.forEach((_, a) => {
    expectMean(
      returns.map((y) => y[a]),
      mean[a],
    );
    for (let b = 0; b <= a; b++)
      expectMean(
        returns.map((y) => (y[a] - mean[a]) * (y[b] - mean[b])),
        covariance[a][b],
      );
  });
}

function expectTails(values, { lower, upper }) {
  expectMean(
    values.map((value) => Number(value < lower)),
    0.025,
  );
  expectMean(
    values.map((value) => Number(value > upper)),
    0.025,
  );
}

describe('the forecast agrees with running the model forward', () => {
  const names = [
    'MRSV',
    'L1-S',
    'L2-C',
    'full leverage, spectral',
    'constant mean',
    'AR(1) forms',
    'zero correlations',
    'one asset',
  ];
  it.each(names)('%s', (name) => {
    const { model } = smallModel(name);
    const random = new Random(11);
    const { state, data } = drawJoint(smallModel(name), random);
    const { forecast, detail } = outlookOf(model, data, [state]);
    const paths = simulate(model, state, random);
    const { persistence, variance } = state.parameters.m;

    let drift = variance.map(() => 0);
    for (let ahead = 0; ahead < HORIZON; ahead++) {
      const [days, stated] = [paths.map((path) => path[ahead]), detail.daysAhead[ahead]];
      expectMoments(
        days.map(({ y }) => y),
        stated,
      );
      drift = drift.map((value, a) => persistence[a] ** 2 * value + variance[a]);
      stated.volatility.forEach((interval, a) =>
        expectTails(
          days.map(({ h }) => Math.sqrt(Math.exp(h[a]) + drift[a])),
          interval,
        ),
      );
      for (const { i, j } of pairsOf(model.assets)) {
        const pair = model.pairs.findIndex((moving) => moving.i === i && moving.j === j);
        const interval = stated.correlation[pairIndex(i, j)];
        if (pair >= 0)
          expectTails(
            days.map(({ g }) => Math.tanh(g[pair] / 2)),
            interval,
          );
        else expect([stated.covariance[i][j], ...Object.values(interval)]).toEqual([0, 0, 0, 0]);
      }
    }

    const sums = paths.map((path) => forecast.mean.map((_, a) => path.reduce((sum, { y }) => sum + y[a], 0)));
    const draws = Array.from(detail.returnDraws[0], (_, n) => detail.returnDraws.map((asset) => asset[n]));
    expectMoments(sums, forecast);
    expectMoments(draws, forecast);
    expect(detail.covarianceDraws).toEqual([Float32Array.from(forecast.covariance.flat())]);
    // Leverage leaves the moments above alone, and shows only as skew.
    forecast.mean.forEach((mean, a) => {
      const skew = (y) => Math.tanh((Math.abs(y[a] - mean) * (y[a] - mean)) / forecast.covariance[a][a]);
      expectMean(
        sums.map((y, n) => skew(y) - skew(draws[n])),
        0,
      );
    });
  });
});

describe('over several posterior draws', () => {
  const entry = smallModel('missing data');
  const random = new Random(2);
  const joints = drawMany(3, () => drawJoint(entry, random));
  const [{ data }, states] = [joints[0], joints.map(({ state }) => state)];
  const { forecast, detail } = outlookOf(entry.model, data, states);
  const deviationOf = (values) => Math.sqrt(meanOf(values.map((value) => (value - meanOf(values)) ** 2)));

  it('averages the covariances, and gives the spread of the means apart', () => {
    const alone = states.map((state) => outlookOf(entry.model, data, [state]).forecast);
    forecast.covariance
      .flat()
      .forEach((value, n) =>
        expect(value).toBeCloseTo(meanOf(alone.map(({ covariance }) => covariance.flat()[n])), 9),
      );
    expect(forecast.meanSd[1]).toBeCloseTo(deviationOf(states.map(({ m }) => m[1][LAST])), 9);
  });

  it.each([
    ['volatility', 'A', 'h', 'x', (h) => Math.exp(h / 2)],
    ['correlation', 'B:A', 'g', 'w', (g) => Math.tanh(g / 2)],
  ])('bands the %s path beside its measure less the bias', (kind, name, path, measure, scale) => {
    const band = detail.paths[kind][0];
    const values = states.map((state) => state[path][0][2]);
    const bias = meanOf(states.map(({ parameters }) => parameters[measure].bias[0]));
    expect(band.name).toBe(name);
    expect(band.value[2]).toBeCloseTo(scale(meanOf(values)), 4);
    expect(band.lower[2]).toBeCloseTo(scale(meanOf(values) - 1.96 * deviationOf(values)), 3);
    expect(band.upper[2]).toBeCloseTo(scale(meanOf(values) + 1.96 * deviationOf(values)), 3);
    expect(band.realized[2]).toBeCloseTo(scale(data[measure][0][2] - bias), 4);
    expect(band.realized[0]).toBeNaN();
  });
});

it('keeps a very quiet asset’s volatility inside its interval', () => {
  const entry = smallModel('MRSV');
  const { state, data } = drawJoint(entry, new Random(4));
  state.h[0].fill((state.parameters.mu[0] = -8));
  for (const { volatility } of outlookOf(entry.model, data, [state]).detail.daysAhead) {
    expect(volatility[0].lower).toBeLessThan(volatility[0].value);
    expect(volatility[0].upper).toBeGreaterThan(volatility[0].value);
  }
});

it('gives a positive definite covariance on each of 21 days, wherever the correlations revert to', () => {
  const holds = (entry, seed) => {
    const { model } = entry;
    const random = new Random(seed);
    const { parameters, ...paths } = drawJoint(entry, random).state;
    if (model.correlation === 'ar1') parameters.g.level = model.pairs.map(() => 4 * random.normal());
    const [h, g, m] = [paths.h, paths.g, paths.m].map((family) => family.map((path) => path[LAST]));
    return futureDays(model, { parameters, h, g, m }, 21).every((day) => {
      const covariance = new Matrix(covarianceOf(model, shockMoments(model, day), day.m.variance));
      return new EigenvalueDecomposition(covariance).realEigenvalues.every((value) => value > 0);
    });
  };
  fc.assert(fc.property(fc.constantFrom(...smallModels), fc.nat(), holds), { seed: 1, numRuns: 150 });
});
