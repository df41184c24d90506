import { expect, it } from 'vitest';
import { confidenceSetPValues } from '../../../core/backtest/statistics/confidence-set.ts';
import { giacominiWhite } from '../../../core/backtest/statistics/giacomini-white.ts';
import { Random } from '../../../core/numerics/random.ts';
import { overlapping, shareOf } from './simulate.ts';

it('keeps the tests near their size when horizons overlap', () => {
  const random = new Random(1);
  const series = Array.from({ length: 1000 }, () => overlapping(random, 210, 7));
  const rate = (field, horizon) => shareOf(1000, (_, n) => giacominiWhite(series[n], horizon)[field] < 0.05);
  expect(rate('pValue', 7)).toBeLessThan(Math.min(0.08, rate('pValue', 1)));
  expect(rate('pValue', 7)).toBeGreaterThan(0.03);
  expect([rate('conditionalPValue', 7) < 0.07, rate('conditionalPValue', 1) > 0.9]).toEqual([true, true]);
  const drops = (horizon) =>
    shareOf(250, (_, n) =>
      confidenceSetPValues(series.slice(4 * n, 4 * n + 4), new Random(n), { resamples: 99, horizon }).some(
        (p) => p < 0.1,
      ),
    );
  expect(drops(7)).toBeLessThan(Math.min(0.18, drops(1)));
});

it('tests nothing over fewer than ten horizons', () => {
  const losses = overlapping(new Random(1), 210, 21);
  expect(giacominiWhite(losses.slice(1), 21)).toBeNull();
  expect(giacominiWhite(losses, 21)).toMatchObject({ pValue: expect.any(Number), conditionalPValue: null });
});
