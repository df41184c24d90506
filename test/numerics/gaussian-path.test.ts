import { CholeskyDecomposition, inverse, Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { GaussianPath } from '../../core/numerics/gaussian-path.ts';
import { Random } from '../../core/numerics/random.ts';
import { newSeries, seriesOf } from '../../core/numerics/series.ts';
import { denseOf } from '../support/block-check.ts';
import { dayMean } from '../support/inner-kernels.ts';
import { drawMany, expectMean } from '../support/laws.ts';

function randomPath(days, coupling, noise, random) {
  const path = new GaussianPath(days);
  path.coupling = coupling;
  path.diagonal.set(drawMany(days, () => 2 * Math.abs(coupling) + noise * random.uniform()));
  path.linear.set(drawMany(days, () => random.normal()));
  return path;
}

describe('a Gaussian path', () => {
  it.each([
    [1, -1, 1],
    [7, 2, 3],
    [400, -1e6, 1],
    [400, -1e-3, 1e3],
  ])('integrates as the dense formula does: %i days, coupling %d', (days, coupling, noise) => {
    const path = randomPath(days, coupling, noise, new Random(days));
    const { precision, linear } = denseOf(path);
    const cholesky = new CholeskyDecomposition(precision);
    const column = Matrix.columnVector(linear);
    const halfLogDeterminant = cholesky.lowerTriangularMatrix
      .diag()
      .reduce((sum, root) => sum + Math.log(root), 0);
    expect(path.integrate()).toBeCloseTo(column.dot(cholesky.solve(column)) / 2 - halfLogDeterminant, 8);
  });

  it.each([0, -0.6])(
    'draws a block given the days on either side, with correlation %d to zero',
    (correlation) => {
      const random = new Random(1);
      const path = randomPath(6, -2, 1, random);
      const current = seriesOf([1, -2, 0, 0, 0, 3]);
      const { precision, linear } = denseOf(path);
      const inner = precision.subMatrix(2, 4, 2, 4);
      const pulled = Matrix.columnVector(linear).sub(precision.mmul(Matrix.columnVector([...current])));
      const [mean, covariance] = [solve(inner, pulled.subMatrix(2, 4, 0, 0)).to1DArray(), inverse(inner)];
      const out = newSeries(6);
      const deviations = drawMany(20_000, () => {
        if (correlation === 0) path.drawBlock(out, current, 2, 5, random);
        else path.stepFromZero(out, current, correlation, 2, 5, random);
        return mean.map((value, n) => out[2 + n] - (1 - correlation) * value);
      });
      for (const a of [0, 1, 2]) {
        expectMean(
          deviations.map((draw) => draw[a]),
          0,
        );
        expectMean(
          deviations.map((draw) => draw[a] * draw[0]),
          (1 - correlation ** 2) * covariance.get(a, 0),
        );
      }
      expect(dayMean(current.byteOffset, path.record, path.coupling, 4)).toBeCloseTo(
        pulled.get(4, 0) / precision.get(4, 4),
        12,
      );
    },
  );

  it('colours what it has whitened back to the same path', () => {
    const random = new Random(2);
    const path = randomPath(9, -3, 1, random);
    const [values, noise] = [seriesOf(drawMany(9, () => random.normal())), newSeries(9)];
    path.integrate();
    path.whiten(noise, values);
    path.colour(noise, 0, 9);
    values.forEach((value, t) => expect(noise[t]).toBeCloseTo(value, 12));
  });
});
