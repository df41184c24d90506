import { addProduct, newSeries, type Series, seriesList } from '../../numerics/series.ts';
import type { MovingFactors } from './factors.ts';

/** The covariance whose entry (i, j) is scale[i]·scale[j]·matrix[i][j]. Without a matrix it is diagonal. */
export interface Term {
  matrix?: Series[];
  scale: Series;
}

/** A weighted sum of terms. Covariances are kept in this form so that days and variants can share their matrices. */
export type Sum = { term: Term; weight: number }[];

export const unweighted = (terms: Term[]): Sum => terms.map((term) => ({ term, weight: 1 }));

export function scaleOf(size: number, valueOf: (asset: number) => number): Series {
  const scale = newSeries(size);
  for (let i = 0; i < size; i++) scale[i] = valueOf(i);
  return scale;
}

/** Adds the sum to `total`, or else to zeros. */
export function matrixOfSum(sum: Sum, total?: Series[]): Series[] {
  const { length } = sum[0].term.scale;
  const rows = total ?? seriesList(length, length);
  rows.forEach((row, i) => {
    for (const {
      term: { matrix, scale },
      weight,
    } of sum) {
      if (matrix) addProduct(row, weight * scale[i], matrix[i], scale, 0, length);
      else row[i] += weight * scale[i] ** 2;
    }
  });
  return rows;
}

export function diagonalOfSum(sum: Sum): number[] {
  return Array.from(sum[0].term.scale, (_, i) =>
    sum.reduce(
      (total, { term, weight }) => total + weight * term.scale[i] ** 2 * (term.matrix?.[i][i] ?? 1),
      0,
    ),
  );
}

/** The factors' correlation, with these volatilities. */
export function correlatedTerms(
  { common, specific, specificLevel }: MovingFactors,
  volatility: (asset: number) => number,
): Term[] {
  const size = common.length;
  const scale = scaleOf(
    size,
    (i) => volatility(i) / Math.sqrt(common[i][i] + specificLevel * specific[i][i]),
  );
  return [
    { matrix: common, scale },
    { matrix: specific, scale: scaleOf(size, (i) => Math.sqrt(specificLevel) * scale[i]) },
  ];
}
