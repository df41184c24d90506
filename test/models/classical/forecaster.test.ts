import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { CancelledError, UnsuitedError } from '../../../core/errors.ts';
import { cutAsOf, lastDays } from '../../../core/market/select.ts';
import { findModelTask, modelFor } from '../../../core/models/registry.ts';
import { modelSettingsSchema } from '../../../core/forecast/settings.ts';
import { inlineRunner } from '../../../core/tasks.ts';
import { expectSound, forecastWith } from '../../support/forecasting.ts';
import { distance, mix, simulateHeavy } from './simulate.ts';

const { panel } = simulateHeavy(3, 300, 3);
const wide = simulateHeavy(40, 150, 4).panel;

function changed(change) {
  const copy = structuredClone(panel);
  change(copy);
  return copy;
}

describe.each(['dcc', 'heavy', 'har', 'ewma'])('%s', (model) => {
  const run = (data = panel, choices = {}, context = {}) =>
    forecastWith(data, { model, ...choices }, context);

  it('sums the days over a horizon, and draws from those moments', async () => {
    const { forecast, detail } = await run(panel, { horizon: 5 });
    const days = detail.daysAhead.slice(0, 5).map(({ covariance }) => [1, new Matrix(covariance)]);
    expect(distance(forecast.covariance, mix(...days))).toBeLessThan(1e-12);
    expect(forecast.mean).toEqual(detail.daysAhead[0].mean.map((value) => 5 * value));
    const draws = new Matrix(detail.returnDraws.map((each) => [...each]));
    draws
      .mean('row')
      .forEach((mean, i) =>
        expect(Math.abs(mean - forecast.mean[i])).toBeLessThan(0.04 * Math.sqrt(forecast.covariance[i][i])),
      );
    draws.center('row');
    expect(distance(draws.mmul(draws.transpose()).div(draws.columns), forecast.covariance)).toBeLessThan(
      0.05,
    );
  });

  it('claims no intervals', async () => {
    const { forecast, detail } = await run();
    const intervals = [...forecast.volatility, ...Object.values(detail.parameters).flat()];
    expect(intervals.filter(({ lower, upper }) => lower !== upper)).toEqual([]);
    expect([forecast.convergence, detail.covarianceDraws]).toEqual([null, []]);
  });

  it('draws a path of the forecasts that it would have made', async () => {
    const { forecast, detail } = await run();
    const { volatility, correlation } = detail.paths;
    expect(correlation.map(({ name }) => name)).toEqual(['A1:A0', 'A2:A0', 'A2:A1']);
    const earlier = await run(cutAsOf(panel, panel.dates.at(-2)));
    forecast.assets.forEach((_, i) =>
      expect(volatility[i].value.at(-1) / earlier.forecast.volatility[i].value).toBeCloseTo(1, 1),
    );
    expect(correlation[2].value.at(-1)).toBeCloseTo(earlier.detail.daysAhead[0].correlation[2].value, 1);
  });

  it('gives the same moments when brief, by a task that workers know', async () => {
    const runner = {
      run: async (task, input) => inlineRunner.run(await findModelTask(task.name), structuredClone(input)),
    };
    for (const horizon of [1, 3]) {
      const settings = modelSettingsSchema.parse({ model, horizon });
      const { forecast, detail } = await (
        await modelFor(model)
      ).forecast({ panel, settings, brief: true }, { runner });
      expect(forecast).toEqual((await run(panel, { horizon })).forecast);
      expect([detail.paths, detail.daysAhead, detail.returnDraws[0].length]).toEqual([null, [], 4000]);
    }
  });

  it('reaches the cold answer from its memory, repeatably, and ignores any other memory', async () => {
    const { memory } = await run(cutAsOf(panel, panel.dates.at(-2)));
    const [cold, warm] = [await run(), await run(panel, {}, { memory })];
    expect(warm.start).toBe(model === 'ewma' ? 'cold' : 'warm');
    expect(distance(warm.forecast.covariance, cold.forecast.covariance)).toBeLessThan(1e-3);
    expect(await run(panel, {}, { memory })).toEqual(warm);
    for (const other of ['junk', { ...memory, model: 'msv' }, { ...memory, assets: ['X', 'Y', 'Z'] }])
      expect((await run(panel, {}, { memory: other })).forecast).toEqual(cold.forecast);
  });

  it('sees only its window', async () => {
    expect((await run(panel, { window: 100 })).forecast).toEqual((await run(lastDays(panel, 100))).forecast);
  });

  it('is sound with 40 assets on 150 days, and with any few', async () => {
    expectSound(await run(wide, { horizon: 21 }));
    const shapes = fc.tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 60, max: 120 }), fc.nat());
    await fc.assert(
      fc.asyncProperty(shapes, async (shape) => {
        const result = await run(simulateHeavy(...shape).panel);
        expectSound(result);
        expect(result.forecast.warnings).toEqual([]);
      }),
      { seed: 1, numRuns: 25, examples: [[[1, 60, 1]]] },
    );
  });

  it('takes missing returns as unknown, not as calm', async () => {
    const plain = (await run()).forecast;
    const result = await run(
      changed(({ returns }) => {
        returns[0].fill(NaN, 0, 100);
        returns[1].fill(NaN, 270);
      }),
    );
    expectSound(result);
    expect(result.forecast.warnings.join()).toContain('There is no return on 2000-10-26 for A1');
    const usual = new Matrix([[...panel.returns[1]]]).standardDeviation('row')[0];
    expect(result.forecast.volatility[1].value).toBeGreaterThan(
      0.7 * Math.min(usual, plain.volatility[1].value),
    );
  });

  it('refuses twins and too few shared days, with the cure', async () => {
    const twins = changed(({ returns }) => returns[2].set(returns[0]));
    await expect(run(twins)).rejects.toThrow(/A2 are a combination.*Leave it out/);
    const young = changed(({ returns }) => returns[0].fill(NaN, 0, 270));
    await expect(run(young)).rejects.toThrow(/30 days on which every asset has a return/);
  });

  it('says that it fixes no correlation, and can be cancelled', async () => {
    expect((await run(panel, { zeroPairs: [['A0', 'A1']] })).forecast.warnings[0]).toContain('cannot fix');
    await expect(run(panel, {}, { signal: AbortSignal.abort() })).rejects.toThrow(CancelledError);
  });
});

it("gives the window's mean and its standard error", async () => {
  const { mean, meanSd } = (await forecastWith(panel, { model: 'ewma' })).forecast;
  const returns = new Matrix(panel.returns.map((series) => [...series]));
  expect(distance([mean], [returns.mean('row')])).toBeLessThan(1e-12);
  expect(
    distance([meanSd], [returns.standardDeviation('row').map((sd) => sd / Math.sqrt(300))]),
  ).toBeLessThan(1e-12);
});

it("counts a return over four days as one day's of half the size", async () => {
  const halted = changed(({ returns }) => (returns[0].fill(NaN, 296, 299)[299] = 12));
  const { forecast, detail } = await forecastWith(halted, { model: 'ewma' });
  expect(forecast.warnings.join()).toContain('Returns are missing on some days for A0');
  const mean = halted.returns[0].reduce((total, value) => total + (value || 0), 0) / 300;
  expect(forecast.mean[0]).toBeCloseTo(mean, 12);
  const before = detail.paths.volatility[0].value[299] ** 2;
  expect(forecast.covariance[0][0]).toBeCloseTo(0.94 * before + 0.06 * (mean + (12 - 4 * mean) / 2) ** 2, 5);
});

describe.each(['heavy', 'har'])('the realized matrices of %s', (model) => {
  const run = (change) => forecastWith(changed(change), { model });

  it.each([
    ['no correlations', ({ realizedCorrelation }) => realizedCorrelation[1].fill(NaN), /has none/],
    ['singular ones', ({ realizedCorrelation }) => realizedCorrelation[0].fill(1), /has none/],
    [
      'too few',
      ({ realizedVariance }) => realizedVariance[0].fill(NaN, 50, 200),
      /on 225 days.*there are 150/,
    ],
    ['none lately', ({ realizedVariance }) => realizedVariance[0].fill(NaN, 294), /none after 2000-10-20/],
  ])('are unsuited with %s', async (_, change, message) => {
    await expect(run(change)).rejects.toThrow(UnsuitedError);
    await expect(run(change)).rejects.toThrow(message);
  });

  it('are bridged over a few bad days', async () => {
    const result = await run(({ realizedVariance, realizedCorrelation }) => {
      realizedVariance[0][100] = NaN;
      realizedVariance[1][150] = 0;
      [0.9, 0.9, -0.9].forEach((value, pair) => (realizedCorrelation[pair][290] = value));
    });
    expectSound(result);
    expect(result.forecast.warnings).toEqual([expect.stringMatching(/3 of 300 days, last on 2000-10-17/)]);
    expect(result.detail.paths.volatility[2].realized[290]).toBeNaN();
    expect(distance(result.forecast.covariance, (await run(() => {})).forecast.covariance)).toBeLessThan(
      0.05,
    );
  });

  it('shorten the window when they begin late', async () => {
    const { forecast } = await run(({ realizedVariance }) => realizedVariance[0].fill(NaN, 0, 200));
    expect(forecast.warnings).toEqual([expect.stringContaining('only the last 100 days')]);
    expect(forecast.covariance).toEqual(
      (await forecastWith(panel, { model, window: 100 })).forecast.covariance,
    );
  });
});
