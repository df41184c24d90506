import { inverse, Matrix } from 'ml-matrix';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { selectAssets, sliceDays } from '../../../core/market/select.ts';
import { priorsSchema } from '../../../core/forecast/priors.ts';
import { Random } from '../../../core/numerics/random.ts';
import { pastAverage } from '../../../core/numerics/moving-average.ts';
import { descriptor as mrsv } from '../../../core/models/mrsv/descriptor.ts';
import { blendTask } from '../../../core/models/plus/pairwise/blend.ts';
import { learnWeights } from '../../../core/models/plus/pairwise/mixing.ts';
import { degreesOf } from '../../../core/models/wide/tails.ts';
import { expectSound, forecastWith, samplePanel } from '../../support/forecasting.ts';
import { drawMany, expectMean, meanOf } from '../../support/laws.ts';
import { steadyBook } from '../../support/steady-books.ts';
import { modelVariant } from '../../support/model-variant.ts';
import { largestRelativeGap, volatilitiesOf } from '../../support/real-data.ts';

describe("the blend's pieces", () => {
  it('average only the known values before each day', () => {
    expect([...pastAverage(Float64Array.of(NaN, 4, NaN, 1), 1, 9)]).toEqual([
      9,
      9,
      4,
      4,
      (0.5 * 4 + 1) / 1.5,
    ]);
  });

  it('learn the weights of a mix of variances, scale included', () => {
    const random = new Random(1);
    const days = drawMany(20_000, () => drawMany(2, () => Math.exp(1.5 * random.normal())));
    const squares = days.map(([a, b]) => (2 * a + 0.5 * b) * random.normal() ** 2);
    const weights = learnWeights(2, ([u, v]) =>
      [0, 1].map((k) => ({
        seen: meanOf(days.map((parts, t) => (squares[t] * parts[k]) / (u * parts[0] + v * parts[1]) ** 2)),
        expected: meanOf(days.map((parts) => parts[k] / (u * parts[0] + v * parts[1]))),
      })),
    );
    expect(largestRelativeGap(weights, [2, 0.5])).toBeLessThan(0.06);
  });

  it('tell heavy tails from thin ones', () => {
    const random = new Random(2);
    const errors = (draw) => drawMany(8000, () => ({ value: draw(), weight: 1 }));
    expect(degreesOf(errors(() => random.normal() * Math.sqrt(2 / random.gamma(3))))).toBe(6);
    expect(degreesOf(errors(() => random.normal()))).toBe(40);
  });

  it('find a known covariance from measures that are biased low', () => {
    const random = new Random(3);
    const [days, sd, rho] = [1000, [1, 2, 3], 0.6];
    const common = drawMany(days, () => random.normal());
    const noisy = (centre) => Float64Array.from(common, () => centre + 0.3 * random.normal());
    const data = {
      days,
      y: sd.map((size) =>
        Float64Array.from(common, (z) => size * (Math.sqrt(rho) * z + Math.sqrt(1 - rho) * random.normal())),
      ),
      x: sd.map((size) => noisy(Math.log(0.4 * size * size))),
      w: sd.map(() => noisy(0.6)),
      gaps: [],
    };
    const { covariance } = blendTask.run({ model: modelVariant(3, priorsSchema.parse({})), data });
    const truth = new Matrix(sd.map((a, i) => sd.map((b, j) => a * b * (i === j ? 1 : rho))));
    expect(inverse(truth).mmul(covariance).sub(Matrix.eye(3)).abs().max()).toBeLessThan(0.25);
  });
});

describe('MRSV-plus', () => {
  const QUICK = { model: 'mrsv-plus', chains: 2, draws: 40, burnIn: 150 };
  let panel, result;
  beforeAll(async () => {
    panel = await samplePanel(3, 250);
    result = await forecastWith(panel, { ...QUICK, horizon: 5 });
  });

  it('keeps the plain MRSV-L1-S forecast beside its own', async () => {
    const { covariance, volatility, mean } = (
      await forecastWith(panel, { ...QUICK, model: 'mrsv-l1-s', horizon: 5 })
    ).forecast;
    expect([result.forecast.base, result.forecast.mean]).toEqual([
      { model: 'mrsv-l1-s', covariance, volatility },
      mean,
    ]);
    expect(result.forecast.covariance).not.toEqual(covariance);
    expect(largestRelativeGap(volatilitiesOf(result.forecast), volatilitiesOf({ covariance }))).toBeLessThan(
      0.3,
    );
  });

  it("has draws with the horizon's covariance, and intervals around its values", () => {
    const { forecast, detail } = result;
    expectSound(result);
    const [a, b] = detail.returnDraws.map((draws, i) => [...draws].map((value) => value - forecast.mean[i]));
    expectMean(
      a.map((value, n) => value * b[n]),
      forecast.covariance[0][1],
    );
    expect(meanOf(detail.covarianceDraws.map((draw) => draw[4])) / forecast.covariance[1][1]).toBeCloseTo(
      1,
      1,
    );
    const intervals = detail.daysAhead.flatMap((day) => [...day.volatility, ...day.correlation]);
    expect(intervals.filter(({ lower, value, upper }) => !(lower < value && value < upper))).toEqual([]);
  });

  it('starts warm the next day', async () => {
    const { memory } = await forecastWith(sliceDays(panel, 0, 249), QUICK);
    expect((await forecastWith(panel, QUICK, { memory })).start).toBe('warm');
  });

  it.each([
    [
      'daily returns alone',
      (data) => [...data.realizedVariance, ...data.realizedCorrelation].forEach((series) => series.fill(NaN)),
    ],
    [
      'a late listing and a halt',
      ({ returns, realizedVariance }) => [
        returns[2].fill(NaN, 0, 150),
        realizedVariance[2].fill(NaN, 0, 150),
        returns[0].fill(NaN, 200, 205),
      ],
    ],
    [
      'pairs that contradict each other',
      ({ realizedCorrelation }) =>
        realizedCorrelation.forEach((series, pair) => series.fill(pair ? 0.9 : -0.9, 100, 140)),
    ],
  ])('copes with %s', async (_, change) => {
    const data = sliceDays(panel, 0);
    change(data);
    const changed = await forecastWith(data, { ...QUICK, horizon: 5 });
    expectSound(changed);
    expect(
      largestRelativeGap(volatilitiesOf(changed.forecast), volatilitiesOf(changed.forecast.base)),
    ).toBeLessThan(0.5);
  });

  it('keeps a zero correlation at zero, and forecasts one asset', async () => {
    const { forecast } = await forecastWith(panel, { ...QUICK, zeroPairs: [panel.assets.slice(0, 2)] });
    expect([forecast.covariance[0][1], forecast.covariance[0][2] > 0]).toEqual([0, true]);
    expectSound(await forecastWith(selectAssets(panel, panel.assets.slice(0, 1)), QUICK));
  });
});

describe("the default's choice of sampled model", () => {
  const QUICK = { chains: 1, draws: 10, burnIn: 5 };
  const sampledModelOf = async (panel) => (await forecastWith(panel, QUICK)).forecast.base.model;
  let measured;
  beforeAll(async () => {
    measured = await samplePanel(4, 130);
  });

  it.each([
    ['intraday measures of every asset and pair', 'mrsv-l1-s', () => {}],
    ['daily prices alone', 'mrsv-factor', (panel) => (panel.realizedCorrelation = [])],
    [
      'measures that have stopped',
      'mrsv-factor',
      ({ realizedVariance }) => realizedVariance[1].fill(NaN, 115),
    ],
    ['a new listing', 'mrsv-factor', ({ returns }) => returns[3].fill(NaN, 0, 120)],
    [
      'correlations near to singular',
      'mrsv-factor',
      ({ realizedCorrelation }) => realizedCorrelation.forEach((series) => series.fill(0.95)),
    ],
  ])('is, with %s, %s', async (_, model, change) => {
    const panel = sliceDays(measured, 0);
    change(panel);
    expect(await sampledModelOf(panel)).toBe(model);
  });

  it('is the factor model once the pairwise one has failed to converge, which it says and remembers', async () => {
    const sample = mrsv.forecast;
    const cutShort = vi
      .spyOn(mrsv, 'forecast')
      .mockImplementation((request, context) =>
        sample({ ...request, settings: { ...request.settings, ...QUICK } }, context),
      );
    const first = await forecastWith(sliceDays(measured, 0, 70));
    const next = await forecastWith(sliceDays(measured, 0, 71), {}, { memory: first.memory });
    expect(cutShort).toHaveBeenCalledOnce();
    cutShort.mockRestore();
    for (const { forecast, startReason, detail } of [first, next]) {
      expect([forecast.base.model, forecast.convergence.converged]).toEqual(['mrsv-factor', true]);
      expect(startReason).toContain(`MRSV-L1-S did not converge on this book as of ${measured.dates[69]}`);
      expect(detail.parameters.sigmaZeta).toEqual([]);
    }
    expect(next.start).toBe('warm');
  });
});

it('converges soon after a bid has calmed one asset, which the chains then leave to the regression', async () => {
  const panel = steadyBook(5, 300);
  for (let t = 270; t < 300; t++) panel.returns[2][t] /= 30;
  const { convergence } = (await forecastWith(panel)).forecast;
  expect([convergence.converged, convergence.volatilityError.indexOf(null)]).toEqual([true, 2]);
});
