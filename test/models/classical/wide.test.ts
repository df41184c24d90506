import { describe, expect, it } from 'vitest';
import { modelSettingsSchema } from '../../../core/forecast/settings.ts';
import { lastDays, sliceDays } from '../../../core/market/select.ts';
import { modelFor } from '../../../core/models/registry.ts';
import { indicesTo } from '../../../core/numerics/lists.ts';
import { Random } from '../../../core/numerics/random.ts';
import { inverseOf } from '../../../core/numerics/small-matrix.ts';
import { pack, unpack } from '../../../core/store/codec.ts';
import { inlineRunner } from '../../../core/tasks.ts';
import { expectSound, forecastWith } from '../../support/forecasting.ts';
import { distance } from './simulate.ts';

function panelOf(assets, days, valueAt) {
  return {
    assets: indicesTo(assets).map((i) => `A${i}`),
    dates: indicesTo(days).map((t) => new Date(Date.UTC(2000, 0, 1 + t)).toISOString().slice(0, 10)),
    returns: indicesTo(assets).map((i) => Float64Array.from(indicesTo(days), (t) => valueAt(i, t))),
    realizedVariance: indicesTo(assets).map(() => new Float64Array(days).fill(NaN)),
    realizedCorrelation: [],
  };
}

/** Every variance is 2, and every correlation a half. */
function market(assets, days, change = (_) => {}) {
  const random = new Random(1);
  const common = indicesTo(days).map(() => random.normal());
  const panel = panelOf(assets, days, (_, t) => common[t] + random.normal());
  change(panel.returns);
  return panel;
}

const correlationOf = (covariance, i, j) => covariance[i][j] / Math.sqrt(covariance[i][i] * covariance[j][j]);

const briefly = async (model, panel, memory = undefined, choices = {}) =>
  (await modelFor(model)).forecast(
    { panel, settings: modelSettingsSchema.parse({ model, ...choices }), brief: true, memory },
    { runner: inlineRunner },
  );

// From a NumPy implementation of each paper's formulas, on the same returns.
it.each([
  [
    'ledoit-wolf',
    [
      [2.90985, 2.04683, 3.37833],
      [2.04683, 6.00177, 4.21114],
      [3.37833, 4.21114, 12.15006],
    ],
    1e-5,
  ],
  [
    'cm-iewma',
    [
      [0.41879, 0.34284, 0.34332],
      [0.34284, 1.21486, 0.60186],
      [0.34332, 0.60186, 1.48948],
    ],
    2e-3,
  ],
])('%s gives the reference covariance', async (model, expected, tolerance) => {
  const panel = panelOf(3, 604, (i, t) => {
    const shock = Math.sin(0.37 * t * t) + Math.sin((0.11 + 0.23 * i) * t * t + i);
    return shock * (1 + i / 2) * (1.5 + Math.sin(t / 25));
  });
  expect(distance((await forecastWith(panel, { model })).forecast.covariance, expected)).toBeLessThan(
    tolerance,
  );
});

describe.each(['ledoit-wolf', 'cm-iewma'])('%s', (model) => {
  async function run(panel, choices = {}) {
    const result = await forecastWith(panel, { model, ...choices });
    expectSound(result);
    return result.forecast;
  }

  it('gives the same from its stored memory as from cold, and leaves the memory as it was', async () => {
    const panel = market(4, 302);
    const { memory } = await briefly(model, sliceDays(panel, 0, 300));
    const stored = unpack(pack(memory));
    const [cold, warm] = [await briefly(model, panel), await briefly(model, panel, stored)];
    expect([cold.start, warm.start]).toEqual(['cold', 'warm']);
    expect(distance(warm.forecast.covariance, cold.forecast.covariance)).toBeLessThan(1e-6);
    expect(pack(stored).equals(pack(memory))).toBe(true);
  });

  it('starts cold after a revision, on other assets or another window, and from a later or an old memory', async () => {
    const panel = market(4, 302);
    const memoryAt = async (days) => (await briefly(model, sliceDays(panel, 0, days))).memory;
    const memory = await memoryAt(300);
    const results = [
      await briefly(
        model,
        market(4, 302, (returns) => (returns[2][100] += 0.01)),
        memory,
      ),
      await briefly(model, { ...panel, assets: ['W', 'X', 'Y', 'Z'] }, memory),
      await briefly(model, panel, memory, { window: 200 }),
      await briefly(model, sliceDays(panel, 0, 290), memory),
      await briefly(model, panel, await memoryAt(250)),
      await briefly(model, panel, 'junk'),
    ];
    expect(results.map(({ start }) => start)).toEqual(results.map(() => 'cold'));
  });

  it('sees only its window, and adds days over a horizon', async () => {
    const panel = market(3, 200);
    const { covariance } = await run(lastDays(panel, 100));
    const week = await run(panel, { window: 100, horizon: 5 });
    expect(
      distance(
        week.covariance,
        covariance.map((row) => row.map((value) => 5 * value)),
      ),
    ).toBeLessThan(1e-12);
  });

  it('is cautious with a listing of three calm days, or of none, and leaves the rest as they were', async () => {
    const plain = await run(market(8, 400));
    const { covariance, warnings } = await run(
      market(10, 400, (returns) => {
        returns[8].fill(NaN).set([0.1, -0.1, 0.1], 397);
        returns[9].fill(0);
      }),
    );
    expect(warnings).toEqual([expect.stringContaining('fewer than 20 returns for A8, A9')]);
    for (const i of [8, 9]) {
      expect(covariance[i][i]).toBeGreaterThan(1.3 * plain.covariance[0][0]);
      expect(correlationOf(covariance, i, 0)).toBeGreaterThan(0.3);
    }
    expect(
      distance(
        covariance.slice(0, 8).map((row) => row.slice(0, 8)),
        plain.covariance,
      ),
    ).toBeLessThan(0.1);
  });

  it('takes a late listing, a halt and holidays as unknown, not as calm or as unrelated', async () => {
    const { covariance, warnings } = await run(
      market(10, 600, (returns) => {
        returns[1].fill(NaN, 0, 520);
        returns[2].fill(0, 450);
        for (let t = 3; t < 598; t += 4) returns[3].set([NaN, returns[3][t] + returns[3][t + 1]], t);
        for (const series of returns) series[200] = NaN;
      }),
    );
    expect(warnings).toEqual([expect.stringMatching(/no new price on 2001-08-22 for A2\./)]);
    for (const i of [1, 2, 3]) {
      expect(Math.abs(Math.log(covariance[i][i] / 2))).toBeLessThan(0.4);
      expect(Math.abs(correlationOf(covariance, i, 0) - 0.5)).toBeLessThan(0.17);
    }
  });

  it('keeps the risk of an asset that seldom moves, and takes twins and a lone asset', async () => {
    const { covariance } = await run(
      market(4, 400, (returns) => {
        returns[1].set(returns[0]);
        returns[2].forEach((_, t) => (returns[2][t] = t % 8 === 0 ? (t % 16) / 2 - 2 : 0));
      }),
    );
    expect(Math.abs(Math.log(covariance[2][2] / 0.5))).toBeLessThan(0.5);
    expect(correlationOf(covariance, 0, 1)).toBeGreaterThan(0.7);
    await run(market(1, 60));
    await expect(run(market(2, 60, (returns) => returns.forEach((y) => y.fill(0))))).rejects.toThrow(
      /No asset has 20/,
    );
  });

  it('stays far from singular with more assets than days, and holds no matrices in its detail', async () => {
    const { forecast, detail } = await forecastWith(market(90, 70), { model });
    const least =
      1 /
      inverseOf(forecast.covariance)
        .flat()
        .reduce((a, b) => a + b);
    // The true least variance is 1 + 1/90, and the sample's is zero.
    expect(least).toBeGreaterThan(0.1);
    expect(detail.daysAhead.flatMap((day) => [...day.covariance, ...day.correlation])).toEqual([]);
    expect([detail.daysAhead[20].volatility.length, detail.paths.volatility.length]).toEqual([90, 90]);
    expect(detail.paths.correlation).toEqual([]);
  });

  it('draws paths that end near its forecast', async () => {
    const { forecast, detail } = await forecastWith(market(3, 600), { model });
    expect(detail.paths.volatility[1].value.at(-1) / forecast.volatility[1].value).toBeCloseTo(1, 1);
    expect(detail.paths.correlation[2].value.at(-1)).toBeCloseTo(correlationOf(forecast.covariance, 2, 1), 1);
  });
});

it("holds Ledoit-Wolf for five days in a backtest, but never in a day's own forecast", async () => {
  const panel = market(3, 104);
  const at = async (days) => (await briefly('ledoit-wolf', sliceDays(panel, 0, days))).forecast.covariance;
  expect(await at(103)).toEqual(await at(99));
  expect(await at(104)).not.toEqual(await at(103));
  const own = await forecastWith(sliceDays(panel, 0, 103), { model: 'ledoit-wolf' });
  expect(own.forecast.covariance).not.toEqual(await at(103));
});

describe('a covariance that would be singular', () => {
  it('is refused for its size, with the model that can', async () => {
    await expect(forecastWith(market(200, 400), { model: 'ewma' })).rejects.toThrow(
      /remembers about 74 days.*200 assets.*--model mrsv-plus/,
    );
    for (const model of ['dcc', 'heavy', 'har', 'ewma']) {
      await expect(forecastWith(market(58, 60), { model })).rejects.toThrow(
        /window of 73 days for 58 assets.*--model mrsv-plus/,
      );
    }
  });

  it('is refused when two assets have become twins', async () => {
    const merged = market(3, 500, (returns) => returns[2].set(returns[0].subarray(100), 100));
    await expect(forecastWith(merged, { model: 'ewma' })).rejects.toThrow(
      /remembers, the returns of A2.*--model mrsv-plus/,
    );
  });
});
