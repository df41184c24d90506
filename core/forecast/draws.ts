import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { UnsuitedError } from '../errors.ts';
import { Random } from '../numerics/random.ts';
import { fillNormal, newSeries, seriesList, setAffine, setWeightedSum } from '../numerics/series.ts';
import type { Moments } from './forecast.ts';

export function gaussianDraws({ mean, covariance }: Moments, count: number, seed: number): Float32Array[] {
  const cholesky = new CholeskyDecomposition(new Matrix(covariance));
  if (!cholesky.isPositiveDefinite()) {
    throw new UnsuitedError(
      `This model's covariance of ${mean.length} assets is singular to working precision. Choose fewer assets, or another model.`,
    );
  }
  const random = new Random(seed);
  const normals = seriesList(mean.length, count);
  const draws = newSeries(count);
  return cholesky.lowerTriangularMatrix.to2DArray().map((row, i) => {
    fillNormal(normals[i], random, 0, count);
    setWeightedSum(draws, row, normals.slice(0, i + 1), 0, count);
    setAffine(draws, 1, draws, mean[i], 0, count);
    return new Float32Array(draws);
  });
}
