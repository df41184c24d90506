import { describe, expect, it } from 'vitest';
import { selectAssets } from '../../../core/market/select.ts';
import { grossOf, indicesTo, meanOf } from '../../../core/numerics/lists.ts';
import { Random } from '../../../core/numerics/random.ts';
import { expectSound, forecastWith } from '../../support/forecasting.ts';
import { largestRelativeGap, volatilitiesOf } from '../../support/real-data.ts';
import {
  correlationOf,
  halt,
  leastRiskyOf,
  listLate,
  normals,
  steadyBook,
  trueVolatility,
  UNSAMPLED,
  varianceOf,
} from '../../support/steady-books.ts';

const DAYS = 150;

/** Of a steady book after `change`. It must be finite and positive definite. */
async function forecastOf(change = undefined, { assets = 5, days = DAYS, settings = {}, ...options } = {}) {
  const panel = steadyBook(assets, days, options);
  const { forecast, detail } = await forecastWith(change?.(panel) ?? panel, { ...UNSAMPLED, ...settings });
  // A pair's path is blank until both assets have a return, and a wide book's days have no matrices.
  expectSound({
    forecast,
    detail: {
      ...detail,
      paths: null,
      daysAhead: detail.daysAhead.filter(({ covariance }) => covariance.length > 0),
    },
  });
  return { ...forecast, volatilities: volatilitiesOf(forecast), weights: leastRiskyOf(forecast.covariance) };
}

const gapOfOthers = ({ volatilities }, reference) =>
  largestRelativeGap(volatilities.slice(1), reference.volatilities.slice(1));

function holidays(panel, assets, first = 5) {
  for (let t = first; t < DAYS - 1; t += 17) for (const asset of assets) halt(panel, asset, t, t + 1);
}

describe('a steady book keeps its true volatilities and correlations with', () => {
  it.each([
    ['one asset', undefined, { assets: 1 }],
    ['two assets', undefined, { assets: 2 }],
    ['three assets', undefined, { assets: 3 }],
    ['60 days', undefined, { days: 60 }],
    ['more assets than days', undefined, { assets: 70, days: 60 }],
    ['a halt of 3 days', (panel) => halt(panel, 0, DAYS - 4, DAYS - 1), {}],
    ['a halt of 12 days', (panel) => halt(panel, 0, DAYS - 13, DAYS - 1), {}],
    ['a halt of 200 days', (panel) => halt(panel, 0, 99, 299), { days: 300 }],
    ['a halt that goes on', (panel) => halt(panel, 0, DAYS - 5, DAYS), {}],
    ['a stale stretch', (panel) => halt(panel, 0, DAYS - 40, DAYS - 3, 0), {}],
    [
      'different holidays',
      (panel) =>
        [
          [0, 1],
          [2, 3],
        ].forEach((market, n) => holidays(panel, market, 5 + 3 * n)),
      {},
    ],
    ['days blank for all', (panel) => holidays(panel, indicesTo(5)), {}],
    ['a blank last day', (panel) => panel.returns.forEach((y) => y.fill(NaN, -1)), {}],
    ['ranges for some', undefined, { ranged: 2 }],
    ['ranges that stop', (panel) => void panel.rangeVariance[0].fill(NaN, -60), { ranged: 5 }],
    ['ranges that start late', (panel) => void panel.rangeVariance[0].fill(NaN, 0, -12), { ranged: 5 }],
    ['seven-day weeks', undefined, { week: 7 }],
  ])('%s', async (_, change, options) => {
    const { volatilities, covariance } = await forecastOf(change, options);
    expect(
      largestRelativeGap(
        volatilities,
        volatilities.map((_, i) => trueVolatility(i)),
      ),
    ).toBeLessThan(0.4);
    const correlations = covariance.flatMap((_, i) =>
      indicesTo(i).map((j) => correlationOf(covariance, i, j)),
    );
    if (correlations.length > 0) expect(Math.abs(meanOf(correlations) - 0.5)).toBeLessThan(0.2);
  });
});

describe('a new listing', () => {
  const without = () => forecastOf((panel) => selectAssets(panel, panel.assets.slice(1)));

  it.each([[[]], [[0]], [[1]], [[40]], [[0.001, 0.002]], [[1, -1, 0.5, -2, 0.3]]])(
    'with the returns %j is risky, takes little weight and leaves the others alone',
    async (returns) => {
      const { volatilities, weights, covariance, meanSd } = await forecastOf((panel) => {
        panel.returns[0].fill(NaN).set(returns, DAYS - returns.length);
      });
      const others = await without();
      expect(volatilities[0]).toBeGreaterThan(Math.max(...others.volatilities));
      expect(meanSd[0]).toBeGreaterThan(Math.max(...others.meanSd));
      expect(Math.abs(weights[0])).toBeLessThan(0.1);
      expect(largestRelativeGap(volatilities.slice(1), others.volatilities)).toBeLessThan(0.05);
      expect(varianceOf(covariance, weights) / varianceOf(others.covariance, others.weights)).toBeGreaterThan(
        0.9,
      );
    },
  );

  it('is near its own volatility by its fortieth return, with no leap on that day', async () => {
    const [before, after] = await Promise.all(
      [39, 40].map((kept) => forecastOf((panel) => listLate(panel, 0, kept))),
    );
    expect(largestRelativeGap(before.volatilities, after.volatilities)).toBeLessThan(0.1);
    expect(Math.abs(after.volatilities[0] - 1)).toBeLessThan(0.4);
  });

  it.each([0, 3])('and 19 more, with %i returns each, do not calm a storm', async (kept) => {
    const storm = (panel) => {
      for (const y of panel.returns) for (let t = DAYS - 8; t < DAYS; t++) y[t] *= 4;
      for (let asset = 5; asset < panel.assets.length; asset++) listLate(panel, asset, kept);
    };
    const [alone, crowded] = [await forecastOf(storm), await forecastOf(storm, { assets: 25 })];
    expect(largestRelativeGap(crowded.volatilities.slice(0, 5), alone.volatilities)).toBeLessThan(0.15);
    expect(grossOf(crowded.weights.slice(5)) / 20).toBeLessThan(0.04);
  });
});

describe('twins hedge each other', () => {
  it.each([
    ['when exact', 1, 0, {}],
    ['when they are the whole book', 1, 0, { assets: 2 }],
    ['when near', 1, 0.02, {}],
    ['across their holidays', 1, 0.02, {}, [0, 1]],
    ['across days blank for all', 1, 0.02, {}, indicesTo(5)],
    ['among more assets than days', 1, 0.02, { assets: 70, days: 60 }],
    ['over 21 days', 1, 0.02, { settings: { horizon: 21 } }],
    ['when one is an inverse fund', -1, 0.02, {}],
    ['when one is a triple inverse fund', -3, 0.02, {}],
  ])('%s', async (_, size, noise, options, closed = []) => {
    const { covariance } = await forecastOf((panel) => {
      const [y] = panel.returns;
      panel.returns[1] = normals(y.length, new Random(9)).map((z, t) => size * (y[t] + noise * z));
      holidays(panel, closed);
    }, options);
    const spread = varianceOf(
      covariance,
      covariance.map((_, i) => [1, -1 / size][i] ?? 0),
    );
    expect(spread / covariance[0][0]).toBeLessThan(2 * noise ** 2 + 1e-5);
    expect(Math.abs(Math.log(covariance[0][0] / (options.settings?.horizon ?? 1)))).toBeLessThan(0.6);
  });

  it('and keep their own risk, when a fund and its inverse are the whole book', async () => {
    const inverse = (panel) => void (panel.returns[1] = panel.returns[0].map((y) => -y));
    const { volatilities, covariance } = await forecastOf(inverse, { assets: 2, days: 300 });
    expect(largestRelativeGap(volatilities, [1, 1])).toBeLessThan(0.18);
    expect(varianceOf(covariance, [1, 1])).toBeLessThan(0.01);
  });
});

describe('something like cash', () => {
  it.each([
    ['moves by one tick on a third of days', (random) => (random.uniform() < 1 / 3 ? 0.017 : 0)],
    ['earns the same on every day', () => 0.01],
  ])('that %s has its own small risk, and nearly all the weight', async (_, returnOf) => {
    const random = new Random(9);
    const result = await forecastOf((panel) =>
      panel.returns[0].set(indicesTo(DAYS).map(() => returnOf(random))),
    );
    expect(Math.abs(result.volatilities[0] / 0.01 - 1)).toBeLessThan(0.4);
    expect(result.weights[0]).toBeCloseTo(1, 1);
    expect(gapOfOthers(result, await forecastOf())).toBeLessThan(0.1);
  });

  it('whose price never moves is taken for stale and unknown, and the user is told', async () => {
    const { warnings, weights } = await forecastOf((panel) => void panel.returns[0].fill(0));
    expect(warnings).toContainEqual(expect.stringContaining('few price moves so far for S0'));
    expect(warnings).toContainEqual(expect.stringContaining('The prices of S0 look stale'));
    expect(Math.abs(weights[0])).toBeLessThan(0.1);
  });
});

describe("one asset's upheaval", () => {
  it.each([0.1, 4])(
    'to %d times its price raises its own risk, and not that of the others',
    async (ratio) => {
      const options = { assets: 20 };
      const result = await forecastOf(
        (panel) => void panel.returns[0].fill(100 * Math.log(ratio), -1),
        options,
      );
      expect(result.volatilities[0]).toBeGreaterThan(5);
      expect(Math.abs(result.weights[0])).toBeLessThan(0.03);
      expect(gapOfOthers(result, await forecastOf(undefined, options))).toBeLessThan(0.08);
    },
  );

  // A fall is followed slowly, which errs on the safe side.
  it.each([
    [100, 60, 200],
    [0.01, 0.01, 0.35],
  ])('to %d times its volatility is followed', async (size, least, most) => {
    const result = await forecastOf((panel) =>
      panel.returns[0].set(
        panel.returns[0].slice(-70).map((y) => size * y),
        DAYS - 70,
      ),
    );
    expect(result.volatilities[0]).toBeGreaterThan(least);
    expect(result.volatilities[0]).toBeLessThan(most);
    expect(gapOfOthers(result, await forecastOf())).toBeLessThan(0.25);
  });
});

describe('the settings', () => {
  it.each([5, 21])('of a horizon of %i days scale a steady covariance by about as much', async (horizon) => {
    const [day, longer] = [await forecastOf(), await forecastOf(undefined, { settings: { horizon } })];
    expect(
      largestRelativeGap(
        longer.volatilities,
        day.volatilities.map((value) => value * Math.sqrt(horizon)),
      ),
    ).toBeLessThan(0.1);
  });

  it('of zero correlations hold, even between one twin and a third asset', async () => {
    const twins = (panel) => void (panel.returns[1] = panel.returns[0]);
    const { covariance, volatilities } = await forecastOf(twins, { settings: { zeroPairs: [['S0', 'S2']] } });
    expect([covariance[0][2], covariance[2][0]]).toEqual([0, 0]);
    expect(volatilities).toEqual((await forecastOf(twins)).volatilities);
  });
});

it.each([1, 2, 3, 4])(
  'keeps the correlation of two alike assets, whose least risky mix is equal weights (seed %i)',
  async (seed) => {
    const alike = (panel) => void (panel.returns[1] = panel.returns[1].map((y) => y / trueVolatility(1)));
    const { covariance } = await forecastOf(alike, { assets: 2, days: 400, seed });
    expect(Math.abs(correlationOf(covariance, 0, 1) - 0.5)).toBeLessThan(0.17);
  },
);
