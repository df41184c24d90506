import { expect, it } from 'vitest';
import { stoppedIn, withoutStopped } from '../../core/desk/weighing/stopped.ts';
import { dateOf } from './fixtures.ts';

it('gives no weight to a stopped asset that an earlier release kept in its forecast, unless it has bounds', () => {
  const dates = Array.from({ length: 60 }, (_, t) => dateOf(t));
  const returns = [59, 20].map((last) => Float64Array.from(dates, (_, t) => (t <= last ? 1 : NaN)));
  const assets = ['AAA', 'OLD'];
  const panel = { assets, dates, returns, realizedVariance: returns, realizedCorrelation: [] };
  expect(stoppedIn(panel, { assets, asOf: dateOf(30) })).toEqual([]);

  const stopped = stoppedIn(panel, { assets, asOf: dateOf(50) });
  expect(withoutStopped({}, stopped)).toMatchObject({
    settings: { constraints: { excluded: ['OLD'] } },
    warnings: [expect.stringContaining(`OLD since ${dateOf(20)}`)],
  });
  const bounded = { constraints: { assetBounds: [{ asset: 'OLD', min: 0.1 }] } };
  expect(withoutStopped(bounded, stopped).settings).toEqual(bounded);
});
