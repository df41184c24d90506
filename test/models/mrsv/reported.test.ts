import { expect, it } from 'vitest';
import { reportedOf } from '../../../core/models/mrsv/reported.ts';
import { modelVariant } from '../../support/model-variant.ts';
import { tightPriors } from '../../support/small-models.ts';

const parameters = {
  mu: [1, 2],
  phi: [0.9, 0.8],
  psi: [
    [11, 0.5],
    [0.5, 15],
  ],
  lambda: [
    [-3, 4],
    [1, 0],
  ],
  x: { bias: [5, 6], variance: [4, 9] },
  w: { bias: [7], variance: [16] },
  m: { level: [0.1, 0.2], persistence: [0.3, 0.4], variance: [25, 36] },
  g: { level: [0.6], persistence: [0.7], variance: [49] },
};

function report(options, measured) {
  const families = reportedOf(modelVariant(2, tightPriors, options), ['A', 'B'], measured);
  const named = ({ names, read }) =>
    Object.fromEntries(read(parameters).map((value, n) => [names[n], value]));
  return Object.fromEntries(families.map((family) => [family.family, named(family)]));
}

it('puts each value under its name, variances as deviations', () => {
  expect(report({ factors: 2, mean: 'ar1', correlation: 'ar1' }, { x: [false, true], w: [true] })).toEqual({
    mu: { A: 1, B: 2 },
    xi: { B: 6 },
    phi: { A: 0.9, B: 0.8 },
    sigmaU: { B: 3 },
    sigmaM: { A: 5, B: 6 },
    lambda: { 'A:1': -3, 'A:2': 4, 'B:1': 1, 'B:2': 0 },
    // The shocks to h have variances 11 + 9 + 16 and 15 + 1.
    leverageCorrelation: { 'A:1': -3 / 6, 'A:2': 4 / 6, 'B:1': 1 / 4, 'B:2': 0 },
    psi: { 'A:A': 11, 'B:A': 0.5, 'B:B': 15 },
    delta: { 'B:A': 7 },
    sigmaV: { 'B:A': 4 },
    sigmaZeta: { 'B:A': 7 },
    meanLevel: { A: 0.1, B: 0.2 },
    meanPersistence: { A: 0.3, B: 0.4 },
    correlationLevel: { 'B:A': 0.6 },
    correlationPersistence: { 'B:A': 0.7 },
  });
});

it('leaves out what the model does not have', () => {
  const bare = report({ factors: 0, mean: 'constant', pairs: [] }, { x: [false, false], w: [] });
  expect(Object.keys(bare)).toEqual(['mu', 'phi', 'psi', 'meanLevel']);
});
