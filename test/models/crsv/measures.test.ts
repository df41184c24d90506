import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Composer } from '../../../core/models/crsv/covariance.ts';
import { decompose } from '../../../core/models/crsv/measures.ts';
import { pairsOf } from '../../../core/numerics/pairs.ts';
import { plainCovariance } from './plain.ts';

const numbers = (length) =>
  fc.array(fc.double({ min: -2, max: 2, noNaN: true }), { minLength: length, maxLength: length });

test('composing and decomposing agree with plain matrices', () => {
  const property = fc.property(numbers(4), numbers(6), (h, g) => {
    const plain = plainCovariance(h, g);
    const composer = new Composer(4);
    const covariances = pairsOf(4).map(({ i, j }) => plain.get(i, j));
    expect(decompose(plain.diag(), covariances, composer.residuals, composer.coefficients)).toBe(true);
    h.forEach((value, a) => expect(Math.log(composer.residuals[a])).toBeCloseTo(value, 6));
    g.forEach((value, pair) => expect(composer.coefficients[pair]).toBeCloseTo(value, 6));
    plain.to1DArray().forEach((value, n) => expect(composer.covariance()[n]).toBeCloseTo(value, 6));
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  ['indefinite', [0.9, 0.9, -0.9]],
  ['singular', [0.5, 0.5, -0.5]],
  ['incomplete', [0.2, NaN, 0.2]],
])('a matrix that is %s has no decomposition', (_, correlations) => {
  expect(decompose([1, 1, 1], correlations, new Float64Array(3), new Float64Array(3))).toBe(false);
});
