import { describe, expect, test } from 'vitest';
import { UnsuitedError } from '../../../core/errors.ts';
import { selectAssets } from '../../../core/market/select.ts';
import { descriptor as crsv } from '../../../core/models/crsv/descriptor.ts';
import { modelSettingsSchema } from '../../../core/forecast/settings.ts';
import { Random } from '../../../core/numerics/random.ts';
import { inlineRunner } from '../../../core/tasks.ts';
import { plainCovariance, simulatePanel, TRUTH } from './plain.ts';
import { expectSound, forecastWith } from '../../support/forecasting.ts';
import { expectMean, meanOf } from '../../support/laws.ts';

const { panel: whole, state } = simulatePanel(1500, new Random(1));

function firstDays(days) {
  const cut = (list) => list.map((series) => series.slice(0, days));
  const [returns, realizedVariance, realizedCorrelation] = [
    whole.returns,
    whole.realizedVariance,
    whole.realizedCorrelation,
  ].map(cut);
  return { ...whole, dates: whole.dates.slice(0, days), returns, realizedVariance, realizedCorrelation };
}

const run = (panel, choices = {}, request = {}) =>
  crsv.forecast(
    { panel, settings: modelSettingsSchema.parse(choices), ...request },
    { runner: inlineRunner },
  );

const SHORT = { chains: 2, draws: 20, burnIn: 20 };

describe('a fit to simulated data', async () => {
  const result = await run(whole, { horizon: 10 });
  const { forecast, detail } = result;

  test('converges and recovers the parameters', () => {
    const steps = TRUTH.mu.map((_, a) => Math.sqrt(TRUTH.psi[a][a] + TRUTH.lambda[a][a] ** 2));
    const truth = {
      mu: TRUTH.mu,
      xi: TRUTH.x.bias,
      phi: TRUTH.phi,
      sigmaEta: steps,
      sigmaU: TRUTH.x.variance.map(Math.sqrt),
      leverageCorrelation: steps.map((step, a) => TRUTH.lambda[a][a] / step),
      sigmaM: TRUTH.m.variance.map(Math.sqrt),
      coefficientLevel: TRUTH.g.level,
      delta: TRUTH.w.bias,
      coefficientPersistence: TRUTH.g.persistence,
      sigmaZeta: TRUTH.g.variance.map(Math.sqrt),
      sigmaV: TRUTH.w.variance.map(Math.sqrt),
    };
    const scores = Object.entries(detail.parameters).flatMap(([family, list]) =>
      list.map(({ mean, sd }, n) => (mean - truth[family][n]) / sd),
    );
    expect(scores).toHaveLength(36);
    expect(Math.max(...scores.map(Math.abs))).toBeLessThan(3.5);
    // From below too, or a vague posterior would pass.
    expect(meanOf(scores.map((score) => score ** 2))).toBeGreaterThan(0.4);
    expect(meanOf(scores.map((score) => score ** 2))).toBeLessThan(2);
    expect(forecast.convergence.converged).toBe(true);
    expectSound(result);
  });

  test('mixes well on the biases', () => {
    const { xi, delta } = detail.parameters;
    expect(Math.max(...[...xi, ...delta].map(({ inefficiency }) => inefficiency))).toBeLessThan(5);
  });

  test('has bands that cover the true volatility', () => {
    const { lower, upper } = detail.paths.volatility[2];
    const covered = whole.dates.map((_, t) => {
      const [h, g] = [state.h, state.g].map((paths) => paths.map((path) => path[t]));
      const volatility = Math.sqrt(plainCovariance(h, g).get(2, 2));
      return Number(lower[t] < volatility && volatility < upper[t]);
    });
    expect(Math.abs(meanOf(covered) - 0.95)).toBeLessThan(0.04);
  });

  test("has return draws with the horizon's moments", () => {
    const centred = detail.returnDraws.map((draws, a) => [...draws].map((draw) => draw - forecast.mean[a]));
    const drawn = (i, j) => meanOf(detail.covarianceDraws.map((draw) => draw[3 * i + j]));
    centred.forEach((first, i) =>
      centred.forEach((second, j) => {
        const uncertainty = i === j ? (10 * forecast.meanSd[i]) ** 2 : 0;
        expectMean(
          first.map((value, n) => value * second[n]),
          drawn(i, j) + uncertainty,
        );
        expect(Math.abs(drawn(i, j) - forecast.covariance[i][j])).toBeLessThan(0.05 * drawn(i, i));
      }),
    );
    expect(detail.daysAhead).toHaveLength(21);
  });

  test('goes on from its memory', async () => {
    const again = await run(whole, { horizon: 10 }, { memory: result.memory });
    expect(again.start).toBe('warm');
    expect(again.forecast.convergence.converged).toBe(true);
    forecast.volatility.forEach(({ value }, a) =>
      expect(Math.abs(again.forecast.volatility[a].value / value - 1)).toBeLessThan(0.03),
    );
  });
});

test('a brief day is one short chain, and depends only on the request and the memory', async () => {
  const { memory } = await run(firstDays(1000), {}, { brief: true });
  const kept = structuredClone(memory);
  const first = await run(firstDays(1001), {}, { brief: true, memory });
  expect(await run(firstDays(1001), {}, { brief: true, memory: kept })).toEqual(first);
  expect(memory).toEqual(kept);
  expect(first.start).toBe('warm');
  expect(first.memory.snapshots.map(({ sweeps }) => sweeps - memory.snapshots[0].sweeps)).toEqual([10]);
  expect(first.detail).toMatchObject({ parameters: {}, paths: null, covarianceDraws: [] });
  expect(first.detail.returnDraws[0]).toHaveLength(4000);
});

test('it neither starts from an MRSV memory nor serves as one', async () => {
  const panel = firstDays(100);
  const choices = { ...SHORT, model: 'mrsv-lfull-c' };
  const ours = await run(panel, SHORT, { memory: (await forecastWith(panel, choices)).memory });
  expect(ours.start).toBe('cold');
  expect((await forecastWith(panel, choices, { memory: ours.memory })).start).toBe('cold');
});

test('broken matrices are missing measures, missing returns are drawn, and a short run says so', async () => {
  const panel = firstDays(200);
  [0.9, 0.9, -0.9].forEach((rho, pair) => (panel.realizedCorrelation[pair][199] = rho));
  panel.realizedVariance[1][50] = panel.realizedCorrelation[2][60] = NaN;
  panel.returns[0][100] = panel.returns[2][199] = NaN;
  const result = await run(panel, { ...SHORT, zeroPairs: [['A', 'B']] });
  const { y } = result.memory.snapshots[0].state;
  expectSound(result);
  expect(y[0][100] + y[0][101]).toBeCloseTo(panel.returns[0][101], 10);
  expect(y[2][199]).not.toBe(result.memory.snapshots[1].state.y[2][199]);
  expect(result.forecast.warnings.join(' ')).toMatch(
    /not converged.*on 3 of 200 days, including the last.*not applied/,
  );
});

test('too few whole matrices are refused', async () => {
  const panel = firstDays(200);
  panel.realizedCorrelation[1].fill(NaN, 29);
  await expect(run(panel)).rejects.toThrow(UnsuitedError);
});

test('one asset is enough', async () => {
  expectSound(await run(selectAssets(firstDays(200), ['B']), SHORT));
});
