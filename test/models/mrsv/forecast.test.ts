import { beforeAll, describe, expect, it } from 'vitest';
import { CancelledError } from '../../../core/errors.ts';
import { lastDays, selectAssets, sliceDays } from '../../../core/market/select.ts';
import { pack, unpack } from '../../../core/store/codec.ts';
import { createPool } from '../../../workers/pool.ts';
import { forecastWith, samplePanel } from '../../support/forecasting.ts';
import { largestRelativeGap, volatilitiesOf } from '../../support/real-data.ts';

const QUICK = { model: 'mrsv-l1-s', burnIn: 150, draws: 30, chains: 3, window: 100 };

let panel, yesterday;
beforeAll(async () => {
  panel = await samplePanel(3, 160);
  yesterday = await forecastWith(sliceDays(panel, 0, 159), QUICK);
});

describe('an MRSV forecast', () => {
  it('depends on the seed and the chains, not on the threads', async () => {
    const inline = await forecastWith(panel, QUICK);
    for (const threads of [1, 3]) {
      const runner = createPool({ threads });
      expect(pack(await forecastWith(panel, QUICK, { runner })).equals(pack(inline))).toBe(true);
      await runner.close();
    }
    for (const change of [{ seed: 2 }, { chains: 2 }]) {
      const other = await forecastWith(panel, { ...QUICK, ...change });
      expect(other.forecast.covariance).not.toEqual(inline.forecast.covariance);
    }
  });

  it('sees nothing before its window', async () => {
    const [long, short] = [await forecastWith(panel, QUICK), await forecastWith(lastDays(panel, 100), QUICK)];
    expect(long.forecast).toEqual(short.forecast);
  });

  it('reports progress up to the end, and stops when cancelled', async () => {
    const shares = [];
    await forecastWith(panel, QUICK, { onProgress: ({ done }) => shares.push(done) });
    expect(shares).toEqual([...shares].sort((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);

    const controller = new AbortController();
    const context = { signal: controller.signal, onProgress: ({ done }) => done > 0.1 && controller.abort() };
    await expect(forecastWith(panel, QUICK, context)).rejects.toThrow(CancelledError);
  });

  it('says in its warnings that a short fit has not converged', () => {
    const { convergence, warnings } = yesterday.forecast;
    expect(convergence.converged).toBe(false);
    expect(warnings[0]).toMatch(/^The fit has not converged\./);
  });

  it('runs on by default until it has converged', async () => {
    const { convergence } = (await forecastWith(panel, { model: 'mrsv-l1-s' })).forecast;
    expect(convergence.converged).toBe(true);
    expect(Math.max(...convergence.volatilityError)).toBeLessThan(0.01);
    expect(convergence.smallestEss).toBeGreaterThan(100);
  });
});

describe('the next forecast', () => {
  const { burnIn: _, ...automatic } = QUICK;
  const next = (data, change = {}, memory = unpack(pack(yesterday.memory))) =>
    forecastWith(data, { ...automatic, ...change }, { memory });

  it('rolls the window and goes on from the stored chains', async () => {
    const { start, startReason, forecast, detail, memory } = await next(panel);
    expect([start, forecast.convergence.burnIn]).toEqual(['warm', 2]);
    expect(startReason).toContain('1 new day.');
    expect(detail.paths.dates).toEqual(panel.dates.slice(-100));
    expect(memory.snapshots[0].sweeps).toBe(180 + 32);
    expect(memory.snapshots[0].state.y[1]).toEqual(panel.returns[1].slice(-100));
  });

  it('burns in for longer when past values were revised', async () => {
    const revised = sliceDays(panel, 0);
    revised.returns[0][100] += 1;
    revised.realizedCorrelation[2][120] = NaN;
    const { startReason, forecast } = await next(revised);
    expect(startReason).toContain('1 new day, 2 revised days.');
    expect(forecast.convergence.burnIn).toBe(4);
  });

  it('burns in for longer after a crash, and then agrees with a cold fit', async () => {
    const crash = sliceDays(panel, 0);
    crash.returns.forEach((series) => (series[159] = -15));
    crash.realizedVariance.forEach((series) => (series[159] *= 30));
    const [warm, cold] = [
      await next(crash, { draws: 400 }),
      await forecastWith(crash, { ...QUICK, draws: 400 }),
    ];
    expect([warm.startReason, warm.forecast.convergence.burnIn]).toEqual([
      expect.stringContaining('was a shock'),
      14,
    ]);
    expect(largestRelativeGap(volatilitiesOf(warm.forecast), volatilitiesOf(cold.forecast))).toBeLessThan(
      0.1,
    );
  });

  it('drops the earlier draws and runs longer when the estimates have moved', async () => {
    const settings = { model: 'mrsv-l1-s', chains: 2, window: 100 };
    const { memory } = await forecastWith(sliceDays(panel, 0, 159), settings);
    const steady = await forecastWith(panel, settings, { memory });
    for (const { width, values } of memory.carried.traces)
      for (let at = 0; at < values.length; at += width) values[at] += 5;
    const moved = await forecastWith(panel, settings, { memory });
    expect([steady, moved].map(({ startReason }) => startReason.includes('had moved'))).toEqual([
      false,
      true,
    ]);
    expect(Math.abs(moved.detail.parameters.mu[0].mean - steady.detail.parameters.mu[0].mean)).toBeLessThan(
      0.5,
    );
  });

  it('finishes a burn-in that was cut short', async () => {
    const hasty = await forecastWith(panel, { ...QUICK, burnIn: 0 });
    expect((await next(panel, {}, hasty.memory)).forecast.convergence.burnIn).toBe(120);
  });

  it.each([
    ['The assets or their order changed', () => next(selectAssets(panel, [...panel.assets].reverse()))],
    ['The seed or the number of chains changed', () => next(panel, { seed: 5 })],
    ['The priors changed', () => next(panel, { priors: { kappa: 100 } })],
    ['The zero correlations changed', () => next(panel, { zeroPairs: [panel.assets.slice(1)] })],
    ['had seen later days', () => next(sliceDays(panel, 0, 158))],
    ['Too much of the window differs', () => next(panel, { window: 160 })],
    ['a form that this version does not use', () => next(panel, {}, { format: 0 })],
  ])('starts cold: %s', async (reason, run) => {
    const { start, startReason } = await run();
    expect([start, startReason]).toEqual(['cold', expect.stringContaining(reason)]);
  });
});
