import { expect, it } from 'vitest';
import { eigenOf, gramOf, matrixOf } from '../../core/numerics/dense.ts';
import { indicesTo, meanOf, sum } from '../../core/numerics/lists.ts';
import { Random } from '../../core/numerics/random.ts';
import { shrunkSpectrum } from '../../core/numerics/shrinkage.ts';
import { inWorkspace } from '../../core/numerics/workspace.ts';

// From a NumPy implementation of the paper's formulas.
it.each([
  [[9, 4, 2, 1, 0.5], 20, [7.78923898, 4.02928448, 2.37385589, 1.40588219, 0.90173846]],
  [
    [9, 4, 2, 0, 0, 0, 0],
    3,
    [2.63350291, 1.55136423, 1.03063684, 2.44612401, 2.44612401, 2.44612401, 2.44612401],
  ],
])('shrinks %j from %d days', (values, days, expected) => {
  expect(shrunkSpectrum(values, days)).toEqual(expected.map((value) => expect.closeTo(value, 7)));
});

it.each([25, 99, 100, 101, 400])(
  'brings the spectrum of 100 unrelated assets near one, from %d days',
  (days) => {
    const random = new Random(days);
    const returns = indicesTo(100).map(() => indicesTo(days).map(() => random.normal() / Math.sqrt(days)));
    const values = inWorkspace(() => eigenOf(gramOf(matrixOf(returns))).values);
    const error = (spectrum) => meanOf(spectrum.map((value) => (value - 1) ** 2));
    const shrunk = shrunkSpectrum(values, days);
    expect(error(shrunk)).toBeLessThan(error(values) / 4);
    expect(Math.min(...shrunk)).toBeGreaterThan(0.2);
  },
);

it('keeps the trace and stays positive at every edge', () => {
  for (const values of [[2], [2, 0], [1, 1], [3, 1, -1e-17], [5, 2, 1], [1e-20, 1e-22]])
    for (const days of [0.4, 1, 1.999999, 2, 2.5, 3, 1e6]) {
      const shrunk = shrunkSpectrum(values, days);
      expect(sum(shrunk) / sum(values)).toBeCloseTo(1, 12);
      expect(Math.min(...shrunk) / values[0]).toBeGreaterThan(1e-4);
    }
});
