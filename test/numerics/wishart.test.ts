import { inverse, Matrix } from 'ml-matrix';
import { expect, it } from 'vitest';
import { Random } from '../../core/numerics/random.ts';
import { drawInverseWishart } from '../support/mrsv/wishart.ts';
import { drawMany, expectLaw, expectMean } from '../support/laws.ts';

const scale = new Matrix([
  [2, 0.8, -0.3],
  [0.8, 1, 0.2],
  [-0.3, 0.2, 3],
]);

it('is symmetric, with the means of an inverse Wishart and of its inverse', () => {
  const random = new Random(1);
  const draws = drawMany(5000, () => drawInverseWishart(random, 10.5, scale));
  expect(draws.every((draw) => draw.isSymmetric())).toBe(true);
  const inverses = draws.map((draw) => inverse(draw));
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j <= i; j++) {
      expectMean(
        draws.map((draw) => draw.get(i, j)),
        scale.get(i, j) / (10.5 - 3 - 1),
      );
      expectMean(
        inverses.map((draw) => draw.get(i, j)),
        10.5 * inverse(scale).get(i, j),
      );
    }
  }
});

it('has inverse exponential variances at p + 1 degrees', () => {
  const random = new Random(2);
  const draws = drawMany(5000, () => drawInverseWishart(random, 4, scale).diag());
  for (let i = 0; i < 3; i++)
    expectLaw(
      draws.map((draw) => draw[i]),
      (x) => Math.exp(-scale.get(i, i) / (2 * x)),
    );
});

it('refuses an improper law', () => {
  expect(() => drawInverseWishart(new Random(1), 2, scale)).toThrow(/degrees/);
  expect(() => drawInverseWishart(new Random(1), 5, Matrix.mul(scale, -1))).toThrow(/positive definite/);
});
