import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { cutAsOf } from '../../../core/market/select.ts';
import { createPool } from '../../../workers/pool.ts';
import { forecastWith } from '../../support/forecasting.ts';
import { largestRelativeGap, PAPER_ASSETS, readPanel, volatilitiesOf } from '../../support/real-data.ts';
import { describeWithShared, sharedPath } from '../../support/shared.ts';

describeWithShared("MRSV-L1-S on the paper's data", () => {
  const runner = createPool();
  let panel, reference, cold;

  beforeAll(async () => {
    panel = await readPanel(sharedPath('data', 'nss_heavy_10'), PAPER_ASSETS);
    reference = JSON.parse(readFileSync(sharedPath('reference', 'posterior.json'), 'utf8'));
    cold = await forecastWith(panel, { model: 'mrsv-l1-s' }, { runner });
  });
  afterAll(() => runner.close());

  it('converges by default', () => {
    expect(cold.forecast.convergence.converged).toBe(true);
    expect(cold.forecast.warnings).toEqual([]);
  });

  it("puts every posterior mean within half a deviation of an independent sampler's", () => {
    for (const [family, list] of Object.entries(reference.parameters)) {
      const ours = cold.detail.parameters[family];
      expect(ours.map(({ name }) => name)).toEqual(list.map(({ name }) => name));
      list.forEach(({ name, mean, sd }, n) => {
        expect(Math.abs(ours[n].mean - mean) / sd, `${family} ${name}`).toBeLessThan(0.5);
        expect(Math.abs(ours[n].sd / sd - 1), `${family} ${name}`).toBeLessThan(0.25);
      });
    }
  });

  it('needs at most 25 sweeps for an effective draw of any parameter', () => {
    const summaries = Object.values(cold.detail.parameters).flat();
    expect(Math.max(...summaries.map(({ inefficiency }) => inefficiency))).toBeLessThan(25);
  });

  it('forecasts the same volatilities, correlations and means', () => {
    const { mean, covariance } = cold.forecast;
    const [ours, theirs] = [cold.forecast, reference.forecast].map(volatilitiesOf);
    expect(largestRelativeGap(ours, theirs)).toBeLessThan(0.02);
    reference.forecast.covariance.forEach((row, i) => {
      expect(Math.abs(mean[i] - reference.forecast.mean[i])).toBeLessThan(0.02);
      row.forEach((value, j) =>
        expect(
          Math.abs(covariance[i][j] / (ours[i] * ours[j]) - value / (theirs[i] * theirs[j])),
        ).toBeLessThan(0.015),
      );
    });
  });

  it('refreshes from the day before to within 3% of the cold fit', async () => {
    const before = await forecastWith(
      cutAsOf(panel, '2009-12-30'),
      { model: 'mrsv-l1-s', draws: 20 },
      { runner },
    );
    const warm = await forecastWith(panel, { model: 'mrsv-l1-s' }, { runner, memory: before.memory });
    expect(warm.start).toBe('warm');
    expect(
      largestRelativeGap(volatilitiesOf(before.forecast), volatilitiesOf(cold.forecast)),
    ).toBeGreaterThan(0.1);
    expect(largestRelativeGap(volatilitiesOf(warm.forecast), volatilitiesOf(cold.forecast))).toBeLessThan(
      0.03,
    );
  });
});
