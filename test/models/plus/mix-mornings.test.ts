import { describe, expect, it } from 'vitest';
import { selectAssets, sliceDays } from '../../../core/market/select.ts';
import { Random } from '../../../core/numerics/random.ts';
import { forecastWith } from '../../support/forecasting.ts';
import { largestRelativeGap, volatilitiesOf } from '../../support/real-data.ts';
import {
  correlationOf,
  covarianceGap,
  halt,
  leastRiskyOf,
  listLate,
  steadyBook,
  UNSAMPLED,
} from '../../support/steady-books.ts';

const book = steadyBook(6, 200, { ranged: 3 });
const FIVE = book.assets.slice(0, 5);
const asOf = (days, assets = FIVE) => selectAssets(sliceDays(book, 0, days), assets);
const mix = (panel, earlier = undefined) => forecastWith(panel, UNSAMPLED, { memory: earlier?.memory });
const gapOf = (result, reference) => covarianceGap(result.forecast.covariance, reference.forecast.covariance);

describe('the mix from morning to morning', () => {
  it('learns day by day what it learns at once, within 2%', async () => {
    const first = await mix(asOf(130));
    let result = first;
    for (let days = 131; days <= 145; days++) result = await mix(asOf(days), result);
    const atOnce = await mix(asOf(145));
    const weightsOf = ({ memory }) => memory.learned.weights;
    expect([result.start, atOnce.start]).toEqual(['warm', 'cold']);
    expect(largestRelativeGap(weightsOf(result), weightsOf(atOnce))).toBeLessThan(0.02);
    expect(largestRelativeGap(weightsOf(first), weightsOf(atOnce))).toBeGreaterThan(0.04);
    expect(gapOf(result, atOnce)).toBeLessThan(0.02);
  });

  it('learns nothing twice, and keeps nothing in the workspace', async () => {
    const first = await mix(asOf(130));
    const copy = structuredClone(first);
    await mix(steadyBook(3, 100, { seed: 5 }));
    const again = await mix(asOf(130), first);
    expect(again.start).toBe('warm');
    expect([again.forecast, again.memory]).toEqual([copy.forecast, copy.memory]);
    expect(first.detail.returnDraws.some(({ buffer }) => buffer instanceof SharedArrayBuffer)).toBe(false);
  });

  it.each([
    ['a missed week', asOf(135)],
    ['a missed quarter', asOf(195)],
    ['reordering', asOf(131, FIVE.toReversed())],
    ['an added asset', asOf(131, book.assets)],
    ['a dropped asset', asOf(131, FIVE.slice(1))],
  ])('goes on after %s, near to where a fresh start would be', async (_, panel) => {
    const warm = await mix(panel, await mix(asOf(130)));
    expect(warm.start).toBe('warm');
    expect(gapOf(warm, await mix(panel))).toBeLessThan(0.1);
  });

  it.each([
    ['an earlier day', asOf(129)],
    ['mostly other assets', asOf(131, ['S0', 'S1', 'S5'])],
  ])('starts afresh for %s', async (_, panel) => {
    expect((await mix(panel, await mix(asOf(130)))).forecast).toEqual((await mix(panel)).forecast);
  });

  it('forgets a wrong price once it is put right, but goes on when prices are only rounded', async () => {
    const [wrong, rounded] = [asOf(130), asOf(130)];
    wrong.returns[2][127] = 25;
    rounded.returns = rounded.returns.map((y) => y.map((value) => Number(value.toFixed(2))));
    expect((await mix(asOf(131), await mix(wrong))).forecast).toEqual((await mix(asOf(131))).forecast);
    expect((await mix(asOf(131), await mix(rounded))).start).toBe('warm');
  });
});

describe('the mix of a ragged book', () => {
  function raggedBook(seed) {
    const panel = steadyBook(7, 110, { seed, ranged: 3 });
    halt(panel, 1, 60, 63);
    listLate(panel, 6, 5 * seed);
    return panel;
  }

  it.each([1, 2, 3])('does not depend on the order of the assets, with seed %i', async (seed) => {
    const [panel, random] = [raggedBook(seed), new Random(seed)];
    const keys = panel.assets.map(() => random.uniform());
    const order = [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
    const { covariance } = (await mix(panel)).forecast;
    const shuffled = await mix(
      selectAssets(
        panel,
        order.map((i) => panel.assets[i]),
      ),
    );
    const expected = order.map((i) => order.map((j) => covariance[i][j]));
    expect(covarianceGap(shuffled.forecast.covariance, expected)).toBeLessThan(1e-8);
  });

  function scaled(panel, sizeOf) {
    const scale = (family, power) =>
      family.map((series, i) => series.map((value) => value * sizeOf(i) ** power));
    return { ...panel, returns: scale(panel.returns, 1), rangeVariance: scale(panel.rangeVariance, 2) };
  }

  it.each([0.01, 30])('scales with returns %d times as large', async (size) => {
    const { covariance } = (await mix(raggedBook(1))).forecast;
    const { forecast } = await mix(scaled(raggedBook(1), () => size));
    expect(
      covarianceGap(
        forecast.covariance,
        covariance.map((row) => row.map((value) => value * size ** 2)),
      ),
    ).toBeLessThan(1e-8);
  });

  // The calibration is of portfolios, and so does depend on each asset's size.
  it.each([1, 2, 3])("learns the same weights whatever each asset's size, with seed %i", async (seed) => {
    const random = new Random(seed);
    const sizes = raggedBook(seed).assets.map(() => 10 ** (3 * random.uniform() - 2));
    const [plain, resized] = [
      await mix(raggedBook(seed)),
      await mix(scaled(raggedBook(seed), (i) => sizes[i])),
    ];
    expect(largestRelativeGap(resized.memory.learned.weights, plain.memory.learned.weights)).toBeLessThan(
      1e-8,
    );
  });
});

describe('the default with its chains', () => {
  it('converges on an awkward book, cold and after assets come, go and change places', async () => {
    const panel = steadyBook(7, 130, { ranged: 1 });
    panel.returns[2] = panel.returns[1].slice();
    panel.returns[3] = panel.returns[3].map((_, t) => (t % 3 === 0 ? 0.01 : 0));
    halt(panel, 0, 80, 92);
    listLate(panel, 4, 7);
    const cold = await forecastWith(
      selectAssets(sliceDays(panel, 0, 125), ['S0', 'S1', 'S2', 'S3', 'S4', 'S5']),
    );
    const changed = selectAssets(panel, ['S1', 'S2', 'S6', 'S4', 'S3', 'S0']);
    const { forecast, start, startReason } = await forecastWith(changed, {}, { memory: cold.memory });
    expect([cold.forecast.convergence.converged, forecast.convergence.converged]).toEqual([true, true]);
    expect(start).toBe('warm');
    expect(startReason).toContain('afresh for S6 alone');
    expect(
      largestRelativeGap(volatilitiesOf(forecast), volatilitiesOf((await mix(changed)).forecast)),
    ).toBeLessThan(0.2);
    const [twin, other] = leastRiskyOf(forecast.covariance);
    expect(twin).toBeCloseTo(other, 5);
    expect(correlationOf(forecast.covariance, 0, 1)).toBeGreaterThan(0.99999);
  });

  const briefly = { burnIn: 400, draws: 50, chains: 2 };

  it('keeps a lasting part that lasts, where volatility is steady and ranges follow the returns', async () => {
    const { detail } = await forecastWith(steadyBook(6, 700, { ranged: 6 }), briefly);
    expect(detail.parameters.phi[0].lower).toBeGreaterThan(0.8);
  });

  it('does not sample an asset that is just back from years of halt', async () => {
    const panel = steadyBook(2, 1100);
    halt(panel, 0, 90, 1099);
    const { forecast, detail } = await forecastWith(panel, { ...briefly, burnIn: 20 });
    expect(detail.parameters.mu.map(({ name }) => name)).toEqual(['S1']);
    expect(forecast.volatility[0].value).toBeLessThan(2);
  });
});
