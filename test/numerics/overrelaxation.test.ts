import { inverse, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { Overrelaxation } from '../../core/numerics/overrelaxation.ts';
import { Random } from '../../core/numerics/random.ts';
import { drawInverseWishart } from '../support/mrsv/wishart.ts';
import { drawMany, expectLaw, expectMean, meanOf } from '../support/laws.ts';

const scale = [
  [2, 0.8, -0.3],
  [0.8, 1, 0.2],
  [-0.3, 0.2, 3],
];

describe.each([0, -0.9])('a step with correlation %d, from an exact draw', (correlation) => {
  const random = new Random(1);
  const relaxed = new Overrelaxation(random, correlation);

  it.each([
    [1, (x) => 1 - Math.exp(-x)],
    [3, (x) => 1 - Math.exp(-x) * (1 + x + (x * x) / 2)],
  ])('keeps a gamma(%d), over many steps too', (shape, cdf) => {
    const walk = () => drawMany(10, () => 0).reduce((x) => relaxed.gamma(shape, x), random.gamma(shape));
    expectLaw(drawMany(20_000, walk), cdf);
  });

  it('has that correlation when the gamma is nearly normal', () => {
    const products = drawMany(20_000, () => {
      const x = random.gamma(1000);
      return ((x - 1000) * (relaxed.gamma(1000, x) - 1000)) / 1000;
    });
    expectMean(products, correlation);
  });

  it("gives a Gaussian's conditional mean and covariance", () => {
    const [linear, current] = [
      [1, -2, 0.5],
      [3, 0, -1],
    ];
    const covariance = inverse(new Matrix(scale));
    const mean = covariance.mmul(Matrix.columnVector(linear)).to1DArray();
    const deviations = drawMany(10_000, () =>
      relaxed
        .gaussian({ precision: scale, linear }, current)
        .map((x, a) => x - mean[a] - correlation * (current[a] - mean[a])),
    );
    for (const a of [0, 1, 2]) {
      expectMean(
        deviations.map((x) => x[a]),
        0,
      );
      expectMean(
        deviations.map((x) => x[a] * x[0]),
        (1 - correlation ** 2) * covariance.get(a, 0),
      );
    }
  });

  it('keeps an inverse Wishart, and is reversible for it', () => {
    const pairs = drawMany(5000, () => {
      const before = drawInverseWishart(random, 10.5, new Matrix(scale)).to2DArray();
      return [before, relaxed.inverseWishart(10.5, scale, before)];
    });
    for (let i = 0; i < 3; i++) {
      for (let j = 0; j <= i; j++) {
        expectMean(
          pairs.map(([, after]) => after[i][j]),
          scale[i][j] / (10.5 - 3 - 1),
        );
        expectMean(
          pairs.map(
            ([before, after]) => before[i][j] * Math.log(after[2][2]) - after[i][j] * Math.log(before[2][2]),
          ),
          0,
        );
      }
    }
    const logs = pairs.map((pair) => pair.map((matrix) => Math.log(matrix[1][1])));
    const centre = meanOf(logs.flat());
    const together = meanOf(logs.map(([a, b]) => (a - centre) * (b - centre)));
    expect(together / meanOf(logs.map(([a]) => (a - centre) ** 2))).toBeLessThan(0.05 + correlation / 2);
  });
});
