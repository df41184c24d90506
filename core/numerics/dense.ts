/**
 * Linear algebra for matrices of up to a few thousand rows. A matrix is the list of its rows, which are series.
 * Results are made in the workspace, so call these within `inWorkspace`. No function changes its arguments.
 */
import { dot, type Series, seriesList, seriesOf } from './series.ts';
import { sharedArrays } from './shared-arrays.ts';
import { argumentTable, inWorkspace, kernels, newTable } from './workspace.ts';

export { eigenOf } from './dense-eigen.ts';

/** Four rows of this many terms fit the first-level cache, and a block of such rows fits the second. */
const TERMS = 512;
const BLOCK = 48;
/** The columns that a factorisation finishes at a time. The rest of its work is products. */
const PANEL = 8;

export const matrixOf = (rows: ArrayLike<number>[]): Series[] => rows.map((row) => seriesOf(row));

export function rowsOf(matrix: Series[]): number[][] {
  return matrix.map((row) => {
    // Several times quicker than Array.from.
    const values = new Array<number>(row.length);
    for (let j = 0; j < row.length; j++) values[j] = row[j];
    return values;
  });
}

/** A copy that outlives the workspace and can cross threads. */
export function copyOfRows(matrix: Series[]): Float64Array[] {
  const copy = sharedArrays(matrix.length, matrix[0].length);
  copy.forEach((row, i) => row.set(matrix[i]));
  return copy;
}

const widthOf = (matrix: Series[]) => matrix[0]?.length ?? 0;

export function transposeOf(matrix: Series[]): Series[] {
  const out = seriesList(widthOf(matrix), matrix.length);
  inWorkspace(() => kernels.setTransposed(newTable(out), newTable(matrix), matrix.length, out.length, 0));
  return out;
}

/** Writes AB' over zeros. `isUpper` says that A is upper triangular. */
function setProducts(out: Series[], a: Series[], b: Series[], from: number, to: number, isUpper = false) {
  const isSymmetric = a === b;
  inWorkspace(() => {
    const [sums, left, right] = [out, a, b].map(newTable);
    const [lower, upper] = [Number(isSymmetric), Number(isUpper)];
    for (let t = from; t < to; t += TERMS) {
      const end = Math.min(t + TERMS, to);
      for (let j = 0; j < b.length; j += BLOCK) {
        const last = Math.min(j + BLOCK, b.length);
        kernels.addProducts(sums, 1, left, right, lower * j, a.length, j, last, t, end, lower, upper);
      }
    }
    if (isSymmetric) kernels.setTransposed(sums, sums, a.length, a.length, 1);
  });
  return out;
}

/** AB', over columns `from` to `to − 1` of both. */
export const productsOf = (a: Series[], b: Series[], from = 0, to = widthOf(a)): Series[] =>
  setProducts(seriesList(a.length, b.length), a, b, from, to);

/** AA', over columns `from` to `to − 1`. It is exactly symmetric. */
export const gramOf = (a: Series[], from = 0, to = widthOf(a)): Series[] => productsOf(a, a, from, to);

/** The lower factor L with LL' = A, if A is positive definite. Only the lower triangle of A is read. */
export function choleskyOf(a: Series[]): Series[] | undefined {
  const size = a.length;
  const lower = seriesList(size, size);
  lower.forEach((row, i) => kernels.copy(row, a[i], 0, i + 1));
  const rows = argumentTable(0, lower);
  for (let j = 0; j < size; j += PANEL) {
    const end = Math.min(j + PANEL, size);
    kernels.addProducts(rows, -1, rows, rows, j, size, j, end, 0, j, 1, 0);
    if (!kernels.factorBlock(rows, j, end)) return undefined;
    kernels.substituteColumns(rows, rows, end, size, j, end);
  }
  return lower;
}

/** Of LL'. */
export const logDeterminantOf = (lower: Series[]): number =>
  lower.reduce((total, row, i) => total + 2 * Math.log(row[i]), 0);

/** L⁻¹b */
export function solveLower(lower: Series[], b: ArrayLike<number>): Series {
  const x = seriesOf(b);
  lower.forEach((row, i) => (x[i] = (x[i] - dot(row, x, 0, i)) / row[i]));
  return x;
}

/** (LL')⁻¹b */
export function solveFactored(lower: Series[], b: ArrayLike<number>): Series {
  const x = solveLower(lower, b);
  for (let i = lower.length - 1; i >= 0; i--) {
    x[i] /= lower[i][i];
    kernels.addMultiple(x, -x[i], lower[i], 0, i);
  }
  return x;
}

/** The transpose of L⁻¹. Its rows are the solutions for the unit vectors. */
function upperInverseOf(lower: Series[]): Series[] {
  const upper = seriesList(lower.length, lower.length);
  upper.forEach((row, i) => (row[i] = 1));
  const [rows, factor] = [argumentTable(0, upper), argumentTable(1, lower)];
  for (let j = 0; j < lower.length; j += PANEL) {
    const end = Math.min(j + PANEL, lower.length);
    kernels.addProducts(rows, -1, rows, factor, 0, j, j, end, 0, j, 0, 1);
    kernels.substituteColumns(rows, factor, 0, end, j, end);
  }
  return upper;
}

/** L⁻¹ */
export function lowerInverseOf(lower: Series[]): Series[] {
  const size = lower.length;
  const out = seriesList(size, size);
  inWorkspace(() => {
    const upper = upperInverseOf(lower);
    kernels.setTransposed(newTable(out), newTable(upper), size, size, 0);
  });
  return out;
}

/** (LL')⁻¹, exactly symmetric. */
export function inverseOf(lower: Series[]): Series[] {
  const size = lower.length;
  const out = seriesList(size, size);
  return inWorkspace(() => {
    const upper = upperInverseOf(lower);
    return setProducts(out, upper, upper, 0, size, true);
  });
}
