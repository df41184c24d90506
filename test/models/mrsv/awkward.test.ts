import { beforeAll, describe, expect, it } from 'vitest';
import { selectAssets, sliceDays } from '../../../core/market/select.ts';
import { listModels } from '../../../core/models/registry.ts';
import { variantOf } from '../../../core/models/mrsv/variants.ts';
import { Random } from '../../../core/numerics/random.ts';
import { expectSound, forecastWith, samplePanel } from '../../support/forecasting.ts';
import { largestRelativeGap, readPanel, volatilitiesOf } from '../../support/real-data.ts';
import { describeWithShared, sharedPath } from '../../support/shared.ts';

const modelChoices = await listModels();

const QUICK = { model: 'mrsv-l1-s', chains: 2, draws: 100 };

let panel, plain;
beforeAll(async () => {
  panel = await samplePanel(3, 300);
  plain = volatilitiesOf((await forecastWith(panel, QUICK)).forecast);
});

async function soundForecast(change, choices = {}) {
  const copy = sliceDays(panel, 0);
  const result = await forecastWith(change(copy) ?? copy, { ...QUICK, ...choices });
  expectSound(result);
  return result;
}

/** Makes the second asset the first one, plus noise of this relative size. */
const twin = (noise) => (data) => {
  const random = new Random(1);
  const near = (value, size) => value + noise * size * random.normal();
  data.returns[1] = data.returns[0].map((value, t) => near(value, Math.sqrt(data.realizedVariance[0][t])));
  data.realizedVariance[1] = data.realizedVariance[0].map((value) => near(value, 0.2 * value));
  data.realizedCorrelation[0] = data.returns[0].map(
    () => 1 - 0.5 * noise ** 2 * Math.exp(0.2 * random.normal()),
  );
  data.realizedCorrelation[2] = data.realizedCorrelation[1].map((value) => near(value, 0.1));
};

describe('awkward data', () => {
  it.each([1, 2])('fits %i assets, much as it does among three', async (count) => {
    const { forecast } = await soundForecast((data) => selectAssets(data, data.assets.slice(0, count)));
    expect(largestRelativeGap(volatilitiesOf(forecast), plain)).toBeLessThan(0.15);
  });

  it.each([0.03, 0.001, 0])('fits two assets that differ by %d of their size', async (noise) => {
    const { forecast } = await soundForecast(twin(noise));
    const volatilities = volatilitiesOf(forecast);
    expect(forecast.covariance[0][1] / (volatilities[0] * volatilities[1])).toBeGreaterThan(0.98);
    expect(largestRelativeGap(volatilities, [plain[0], plain[0], plain[2]])).toBeLessThan(0.25);
  });

  it('fits an asset listed late and a pair without measures', async () => {
    const { forecast, detail } = await soundForecast(({ returns, realizedVariance, realizedCorrelation }) => {
      for (const series of [returns[2], realizedVariance[2], realizedCorrelation[1]])
        series.fill(NaN, 0, 180);
      realizedCorrelation[2].fill(NaN);
    });
    expect(largestRelativeGap(volatilitiesOf(forecast), plain)).toBeLessThan(0.15);
    expect(detail.parameters.delta).toHaveLength(2);
  });

  it('takes a large return after a long halt as many ordinary days', async () => {
    const fall = ({ returns, realizedVariance }) => {
      returns[0][299] = -12;
      realizedVariance[0].fill(NaN, 260);
    };
    const oneDay = await soundForecast(fall);
    const halt = await soundForecast((data) => {
      fall(data);
      data.returns[0].fill(NaN, 260, 299);
    });
    expect(volatilitiesOf(halt.forecast)[0]).toBeLessThan(0.8 * volatilitiesOf(oneDay.forecast)[0]);
  });

  it.each([0.01, 20])('scales its forecast with returns %d times the size', async (scale) => {
    const { forecast } = await soundForecast((data) => {
      data.returns[0] = data.returns[0].map((value) => value * scale);
      data.realizedVariance[0] = data.realizedVariance[0].map((value) => value * scale * scale);
    });
    expect(largestRelativeGap(volatilitiesOf(forecast), [scale * plain[0], plain[1], plain[2]])).toBeLessThan(
      0.15,
    );
  });

  it('survives a crash and stale prices', async () => {
    await soundForecast(({ returns }) => {
      returns[0][150] = -90;
      returns[1].fill(0, 200, 230);
    });
  });

  it('does not take a price that has stopped for a calm one', async () => {
    const { forecast } = await soundForecast(({ returns }) => void returns[0].fill(0, 280), { model: 'msv' });
    expect(volatilitiesOf(forecast)[0]).toBeGreaterThan(0.5 * plain[0]);
    expect(forecast.warnings.join()).toContain('look stale');
  });

  it('forecasts from returns alone through MSV, and says so', async () => {
    const { forecast, detail } = await soundForecast(({ realizedVariance, realizedCorrelation }) => {
      for (const series of [...realizedVariance, ...realizedCorrelation]) series.fill(NaN);
    });
    expect(forecast.model).toBe('msv');
    expect(forecast.warnings[0]).toContain('daily returns alone');
    expect(Object.keys(detail.parameters)).toEqual(['mu', 'phi', 'sigmaM', 'psi', 'sigmaZeta']);
  });

  it.each(modelChoices.filter(({ id }) => variantOf(id)?.realized))(
    '$label is near MRSV-L1-S',
    async ({ id }) => {
      const { forecast } = await soundForecast(() => undefined, { model: id });
      expect(largestRelativeGap(volatilitiesOf(forecast), plain)).toBeLessThan(0.15);
    },
  );
});

describeWithShared('real data', () => {
  it.each(['nss_heavy_10', 'us_stocks_3_15min', 'us_etf_5min', 'crypto_10_30min', 'us_stocks_40_5min'])(
    '%s gives a sound forecast',
    async (set) => {
      const choices = { ...QUICK, chains: 1, burnIn: 30, draws: 20 };
      expectSound(await forecastWith(await readPanel(sharedPath('data', set)), choices));
    },
  );
});
