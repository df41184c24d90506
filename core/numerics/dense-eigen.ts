import { indicesTo } from './lists.ts';
import { dot, namedSeries, newSeries, type Series, seriesList, setAffine } from './series.ts';
import { inWorkspace, kernels, newTable } from './workspace.ts';

/** The columns of a strip, as ./assembly/dense-eigen.ts lays them out. */
const STRIP = 8;
/** The sweeps whose rotations pass over a strip together. */
const SWEEPS = 64;
/** Beside entries of order one, a sum of squares this small is rounding, and might underflow. */
const NEGLIGIBLE = 1e-40;

interface Tridiagonal {
  diagonal: Float64Array;
  beside: Float64Array;
}

/** Householder's reduction of a lower triangle. Row k is left holding the v of its reflection, I − vv'. */
function tridiagonalise(rows: Series[]): Tridiagonal {
  const size = rows.length;
  const table = newTable(rows);
  const [diagonal, beside] = [new Float64Array(size), new Float64Array(size)];
  // Each reflection's update, −uw' − wu', waits for the pass that multiplies by the next axis.
  let { u, w, product } = namedSeries(size, 'u', 'w', 'product');
  for (let k = size - 1; k >= 0; k--) {
    const axis = rows[k];
    kernels.addMultiple(axis, -u[k], w, 0, k + 1);
    kernels.addMultiple(axis, -w[k], u, 0, k + 1);
    diagonal[k] = axis[k];
    if (k === 0) break;
    const outer = dot(axis, axis, 0, k - 1);
    const last = axis[k - 1];
    if (outer < NEGLIGIBLE) {
      beside[k - 1] = last;
      axis.fill(0);
    } else {
      beside[k - 1] = (last > 0 ? -1 : 1) * Math.sqrt(outer + last * last);
      axis[k - 1] -= beside[k - 1];
      setAffine(axis, Math.sqrt(2 / (outer + axis[k - 1] ** 2)), axis, 0, 0, k);
    }
    kernels.updateAndMultiply(product, table, k, u, w, axis);
    kernels.addMultiple(product, -dot(product, axis, 0, k) / 2, axis, 0, k);
    [u, w, product] = [axis, product, w];
  }
  return { diagonal, beside };
}

/** One implicit QR step with Wilkinson's shift on rows `start` to `end`. Writes its rotations from `at` on. */
function sweep({ diagonal, beside }: Tridiagonal, start: number, end: number, rotations: Series, at: number) {
  const half = (diagonal[end - 1] - diagonal[end]) / 2;
  const squared = beside[end - 1] ** 2;
  const root = Math.sqrt(half * half + squared);
  let x = diagonal[start] - diagonal[end] + squared / (half < 0 ? half - root : half + root);
  let bulge = beside[start];
  for (let k = start; k < end; k++) {
    const radius = Math.sqrt(x * x + bulge * bulge);
    const cos = radius > 0 ? x / radius : 1;
    const sin = radius > 0 ? bulge / radius : 0;
    if (k > start) beside[k - 1] = radius;
    const turn = sin * (diagonal[k + 1] - diagonal[k]) + 2 * cos * beside[k];
    diagonal[k] += sin * turn;
    diagonal[k + 1] -= sin * turn;
    x = beside[k] = cos * turn - beside[k];
    if (k + 1 < end) {
      bulge = sin * beside[k + 1];
      beside[k + 1] *= cos;
    }
    rotations[at++] = cos;
    rotations[at++] = sin;
  }
}

/** Leaves the eigenvalues on the diagonal, deflating from the bottom, and rotates the strips to match. */
function diagonalise(matrix: Tridiagonal, strips: Series[]): void {
  const { diagonal, beside } = matrix;
  const norm = diagonal.reduce((most, value, k) => Math.max(most, Math.abs(value) + Math.abs(beside[k])), 0);
  const rotations = newSeries(2 * SWEEPS * diagonal.length);
  const sweeps = newTable(new Array<number>(2 * SWEEPS).fill(0));
  for (let end = diagonal.length - 1; end > 0;) {
    let count = 0;
    for (let at = 0; end > 0 && count < SWEEPS;) {
      let start = end;
      while (start > 0 && Math.abs(beside[start - 1]) > Number.EPSILON * norm) start--;
      if (start === end) {
        end--;
        continue;
      }
      sweep(matrix, start, end, rotations, at);
      at += 2 * (end - start);
      sweeps.set([start, end], 2 * count++);
    }
    for (const strip of strips) kernels.rotateStrip(strip, rotations, sweeps, count);
  }
}

function largestEntryOf(a: Series[]): number {
  let largest = 0;
  for (let i = 0; i < a.length; i++)
    for (let j = 0, row = a[i]; j <= i; j++) largest = Math.max(largest, Math.abs(row[j]));
  return largest;
}

/** Of a symmetric matrix, of which only the lower triangle is read. `vectors[k]` goes with `values[k]`, largest first. */
export function eigenOf(a: Series[]): { values: number[]; vectors: Series[] } {
  const size = a.length;
  const largest = largestEntryOf(a);
  if (!Number.isFinite(largest)) throw new RangeError('A matrix has an entry that is not a finite number.');
  const scale = largest || 1;
  // These rows hold the reflections until the strips have taken them in.
  const vectors = seriesList(size, size);
  return inWorkspace(() => {
    vectors.forEach((row, i) => setAffine(row, 1 / scale, a[i], 0, 0, i + 1));
    const matrix = tridiagonalise(vectors);
    const axes = newTable(vectors);
    const strips = seriesList(Math.ceil(size / STRIP), STRIP * size);
    for (let i = 0; i < size; i++) strips[Math.floor(i / STRIP)][STRIP * i + (i % STRIP)] = 1;
    for (const strip of strips) kernels.reflectStrip(strip, axes, size);
    diagonalise(matrix, strips);

    const order = indicesTo(size).sort((i, j) => matrix.diagonal[j] - matrix.diagonal[i]);
    strips.forEach((strip, s) => {
      const width = Math.min(STRIP, size - STRIP * s);
      for (let k = 0; k < size; k++)
        for (let j = 0; j < width; j++) vectors[k][STRIP * s + j] = strip[STRIP * order[k] + j];
    });
    return { values: order.map((k) => scale * matrix.diagonal[k]), vectors };
  });
}
