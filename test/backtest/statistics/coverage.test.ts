import { expect, it } from 'vitest';
import { coverageTests } from '../../../core/backtest/statistics/coverage.ts';
import { Random } from '../../../core/numerics/random.ts';
import { shareOf } from './simulate.ts';

/** The rejection rate of each test over 500 days whose chance of a breach may depend on the day before. */
function rejections(stated, chanceAfter) {
  const random = new Random(1);
  const results = Array.from({ length: 2000 }, () => {
    let last = false;
    return coverageTests(
      Array.from({ length: 500 }, () => (last = random.uniform() < chanceAfter(last))),
      stated,
    );
  });
  const rate = (test) => shareOf(2000, (_, n) => (results[n][test] ?? 1) < 0.05);
  return {
    kupiec: rate('kupiec'),
    independence: rate('independence'),
    christoffersen: rate('christoffersen'),
  };
}

it.each([
  [0.05, 0.02],
  [0.01, 0.002],
])('rejects a right value at risk no more than it should, at a chance of %f', (chance, least) => {
  for (const rate of Object.values(rejections(chance, () => chance))) {
    expect(rate).toBeGreaterThan(least);
    expect(rate).toBeLessThan(0.06);
  }
});

it('detects too many breaches', () => {
  expect(rejections(0.05, () => 0.1).kupiec).toBeGreaterThan(0.97);
  expect(rejections(0.01, () => 0.03).kupiec).toBeGreaterThan(0.8);
});

it('detects breaches that cluster, even in the right number', () => {
  const { independence, christoffersen } = rejections(0.05, (last) => (last ? 0.3 : 0.037));
  expect(independence).toBeGreaterThan(0.88);
  expect(christoffersen).toBeGreaterThan(0.85);
});

it('matches a case worked by hand', () => {
  const result = coverageTests([true, true, true, true, false], 0.5);
  // 0, 1, 4 or 5 heads in five tosses
  expect(result).toMatchObject({ breaches: 4, expected: 2.5, kupiec: expect.closeTo(12 / 32, 12) });
  // After a breach 1 of 2, after a quiet day 0 of 1, and 1 of 3 in all. The count is as expected.
  const ratio = 2 * Math.log(0.25 / (4 / 27));
  expect(coverageTests([true, true, false, false], 0.5).christoffersen).toBeCloseTo(Math.exp(-ratio / 2), 12);
});

it('does not join the days on either side of one that was not scored', () => {
  expect(coverageTests([false, true, null, true, null, false, false], 0.1)).toMatchObject({
    breaches: 2,
    expected: 0.5,
    independence: null,
  });
});
