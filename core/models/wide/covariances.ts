import { choleskyOf, rowsOf } from '../../numerics/dense.ts';
import { indicesTo, median, nearestQuantile } from '../../numerics/lists.ts';
import { type Series, seriesList, setAffine, setSum } from '../../numerics/series.ts';
import { inWorkspace } from '../../numerics/workspace.ts';
import type { Basis } from './basis.ts';
import { allowForLagErrors, synchronise } from './lags.ts';
import { diagonalOfSum, matrixOfSum, scaleOf, type Sum } from './terms.ts';

/**
 * A new asset is taken to be `size` times as risky, in variance, as three in four of the others. That counts as
 * `days` of its own returns at first, and halves every `halfLife` of them.
 */
const CAUTION = { size: 2, days: 10, halfLife: 6 };

/** A model's covariance of each day ahead, where 0 is tomorrow. */
export interface Source {
  sumOn(day: number): Sum;
  /** Of a return that all assets earn each day, such as interest. Moments are about zero, so over a horizon it adds up. */
  squaredDrift?: number;
  /** A last change to any whole matrix, in place. */
  adjust?(covariance: Series[]): void;
}

export interface Request {
  horizon: number;
  daysAhead: number;
  /** Whether each day's whole matrix is wanted. */
  keepsMatrices: boolean;
  /** The pairs whose correlation is fixed at zero. */
  zeros: { i: number; j: number }[];
}

export interface Covariances {
  covariance: number[][];
  synchronised?: number[][];
  /** Per day ahead. Its `covariance` is empty unless matrices are kept. */
  days: { variances: number[]; covariance: number[][] }[];
}

/**
 * A few returns say little of a beta, so a new asset's is drawn towards the others' median. Far above it the asset
 * would look like a good hedge, and far below it like a diversifier. The caution is all specific risk.
 */
function withCaution(sum: Sum, { newMoves }: Pick<Basis, 'newMoves'>): Sum {
  if (newMoves.every((moves) => moves === null)) return sum;
  const variances = diagonalOfSum(sum);
  const others = variances.filter((_, i) => newMoves[i] === null);
  const [typical, assumed] = [median(others), CAUTION.size * nearestQuantile(others, 0.75)];
  const size = variances.length;
  const [kept, own] = seriesList(2, size);
  newMoves.forEach((moves, i) => {
    kept[i] = 1;
    if (moves === null) return;
    const [variance, days] = [variances[i], CAUTION.days * 0.5 ** (moves / CAUTION.halfLife)];
    const trust = moves / (days + moves);
    // Either mean is the one that a wild first return sways least.
    const shared =
      variance < typical
        ? trust * variance + (1 - trust) * typical
        : 1 / (trust / variance + (1 - trust) / typical);
    const caution = (days * assumed + 2 * Math.min(moves, 1) * variance) / (days + moves);
    kept[i] = Math.sqrt(shared / variance);
    own[i] = Math.sqrt(caution + Math.max(variance - shared, 0));
  });
  return [
    ...sum.map(({ term, weight }) => ({
      term: { ...term, scale: scaleOf(size, (i) => kept[i] * term.scale[i]) },
      weight,
    })),
    { term: { scale: own }, weight: 1 },
  ];
}

/** Zeros may leave the other correlations at odds, so those are then shrunk until they fit with room to spare. */
function imposeZeros(covariance: Series[], zeros: Request['zeros']): void {
  if (zeros.length === 0) return;
  for (const { i, j } of zeros) covariance[i][j] = covariance[j][i] = 0;
  const shrink = () =>
    covariance.forEach((row, i) => {
      const variance = row[i];
      setAffine(row, 0.95, row, 0, 0, row.length);
      row[i] = variance;
    });
  let steps = 0;
  for (; !inWorkspace(() => choleskyOf(covariance)); steps++) shrink();
  if (steps > 0) shrink();
}

/** Rounding leaves the two triangles a hair apart. */
function symmetricRows(matrix: Series[]): number[][] {
  const rows = rowsOf(matrix);
  for (let i = 0; i < rows.length; i++) for (let j = 0; j < i; j++) rows[j][i] = rows[i][j];
  return rows;
}

export function covariancesOf(
  source: Source,
  basis: Pick<Basis, 'newMoves' | 'lags'>,
  request: Request,
): Covariances {
  const { horizon, daysAhead, keepsMatrices, zeros } = request;
  const size = basis.newMoves.length;
  const finish = (matrix: Series[]) => {
    inWorkspace(() => source.adjust?.(matrix));
    imposeZeros(matrix, zeros);
    return matrix;
  };
  const total = seriesList(size, size);
  /** What finishing adds to tomorrow's variances stands in for later days', where those have no matrix. */
  let finishing: number[] = [];
  const days = indicesTo(daysAhead).map((day) =>
    inWorkspace(() => {
      const sum = withCaution(source.sumOn(day), basis);
      const plain = diagonalOfSum(sum);
      if (!keepsMatrices && day > 0 && day >= horizon)
        return { variances: plain.map((value, i) => value * finishing[i]), covariance: [] };
      const matrix = finish(matrixOfSum(sum));
      if (day < horizon) total.forEach((row, i) => setSum(row, row, 1, matrix[i], 0, size));
      const variances = matrix.map((row, i) => row[i]);
      if (day === 0) finishing = variances.map((value, i) => value / plain[i]);
      return { variances, covariance: keepsMatrices ? symmetricRows(matrix) : [] };
    }),
  );
  const drift = zeros.length > 0 ? 0 : horizon * (horizon - 1) * (source.squaredDrift ?? 0);
  if (drift > 0) for (const row of total) setAffine(row, 1, row, drift, 0, size);
  if (!basis.lags) return { covariance: symmetricRows(total), days };

  // Of the horizon's days, all but the last have their answer within it.
  const synchronised = synchronise(total, basis.lags);
  allowForLagErrors(synchronised);
  imposeZeros(synchronised, zeros);
  total.forEach((row, i) => {
    setAffine(row, 1 / horizon, row, 0, 0, size);
    setSum(row, row, 1 - 1 / horizon, synchronised[i], 0, size);
  });
  return { covariance: symmetricRows(total), synchronised: symmetricRows(synchronised), days };
}
