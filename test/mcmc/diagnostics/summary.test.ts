import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ascendingOrder, fold, normalScores } from '../../../core/numerics/ranks.ts';
import { batchStandardError, meanStandardError, summarise } from '../../../core/mcmc/diagnostics/summary.ts';
import { normalQuantile } from '../../../core/numerics/normal.ts';
import { Random } from '../../../core/numerics/random.ts';
import { drawMany } from '../../support/laws.ts';
import { describeWithShared, sharedPath } from '../../support/shared.ts';

function autoregression(length, persistence) {
  const random = new Random(1);
  let value = 0;
  return drawMany(length, () => (value = persistence * value + random.normal()));
}

describeWithShared("agreement with R's posterior package", () => {
  it.each(['sticky', 'oneChainShifted', 'oneChainWider', 'antithetic'])('%s', (name) => {
    const reference = JSON.parse(readFileSync(sharedPath('reference', 'diagnostics.json'), 'utf8')).cases[
      name
    ];
    const summary = summarise(name, reference.chains);
    expect(summary.rhat).toBeCloseTo(reference.rhat, 6);
    expect(summary.ess).toBeCloseTo(reference.essBulk, 6);
    expect(summary.essTail).toBeCloseTo(reference.essTail, 6);
    expect(meanStandardError(reference.chains)).toBeCloseTo(reference.mcseMean, 6);
  });
});

it('gives the moments and interval of all draws, the middle of an odd chain included', () => {
  const summary = summarise('a', [
    [5, 1, 3],
    [2, 6, 4],
  ]);
  expect(summary).toMatchObject({ name: 'a', mean: 3.5, sd: Math.sqrt(3.5), lower: 1.125, upper: 5.875 });
});

it('finds the inefficiency and standard error of one AR(1) chain, counted in sweeps', () => {
  const chain = autoregression(100_001, 0.8);
  const { inefficiency, rhat } = summarise('a', [chain], 3);
  expect(inefficiency / (3 * (1.8 / 0.2))).toBeCloseTo(1, 1);
  expect(rhat).toBeLessThan(1.001);
  expect(meanStandardError([chain]) * 0.2 * Math.sqrt(chain.length)).toBeCloseTo(1, 1);
});

it('notices a single chain that drifts', () => {
  expect(summarise('a', [autoregression(400, 0).map((x, t) => x + t / 100)]).rhat).toBeGreaterThan(1.3);
});

it.each([
  ['constant', [Array(100).fill(0.1), Array(100).fill(0.1)]],
  ['short', [autoregression(11, 0)]],
  ['single', [[1]]],
  ['NaN', [[...autoregression(99, 0), NaN]]],
  ['infinite', [[...autoregression(99, 0), Infinity]]],
])('has no diagnostics for %s draws', (name, chains) => {
  expect(summarise(name, chains)).toMatchObject({ ess: null, essTail: null, rhat: null, inefficiency: null });
  expect(meanStandardError(chains)).toBeNull();
});

it('counts chains stuck at different values as about one draw each', () => {
  const { ess, rhat } = summarise('a', [Array(100).fill(0.1), Array(100).fill(0.7)]);
  expect(rhat).toBeNull();
  expect(ess).toBeLessThan(3);
});

it('refuses missing or ragged chains', () => {
  for (const chains of [[], [[]], [[1, 2], [1]]]) expect(() => summarise('a', chains)).toThrow(RangeError);
});

it('ranks ties, outliers and distances from the median as plain counting does', () => {
  const value = fc.oneof(fc.nat(5), fc.double({ noNaN: true, noDefaultInfinity: true }));
  const property = fc.property(fc.array(value, { minLength: 2, maxLength: 120, size: 'max' }), (list) => {
    const plain = { values: Float64Array.from(list), order: ascendingOrder(Float64Array.from(list)) };
    for (const { values, order } of [plain, fold(plain.values, plain.order)]) {
      const kept = values.slice(0, -1);
      const rank = (x) => (kept.filter((y) => y < x).length + kept.filter((y) => y <= x).length + 1) / 2;
      const expected = kept.map((x) => normalQuantile((rank(x) - 0.375) / (kept.length + 0.25)));
      expect(normalScores(values, order, kept.length)).toEqual(expected);
    }
  });
  fc.assert(property, { seed: 1 });
});

it.each([1, 2, 4])('takes the batch error from eight batches, with %i chains', (count) => {
  const draws = Float64Array.from([1, 5, 3, 7, 1, 5, 3, 7].flatMap((mean) => [mean - 2, mean + 2]));
  const chains = Array.from({ length: count }, (_, n) =>
    draws.subarray((16 * n) / count, (16 * (n + 1)) / count),
  );
  // The means' variance is 40/7.
  expect(batchStandardError(chains)).toBeCloseTo(Math.sqrt(40 / 7 / 8), 12);
});
