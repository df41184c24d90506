/**
 * Eigenpairs of a small symmetric matrix without allocating, since the sampler needs them for every day.
 * Rows are stored separately; `vectors[k]` is the eigenvector of `values[k]`, largest first.
 */
export class SymmetricEigen {
  readonly size: number;
  /** The caller fills both triangles. Solving overwrites it. */
  readonly matrix: Float64Array[];
  readonly values: Float64Array;
  readonly vectors: Float64Array[];
  private readonly beside: Float64Array;
  private readonly work: Float64Array;

  constructor(size: number) {
    this.size = size;
    this.matrix = Array.from({ length: size }, () => new Float64Array(size));
    this.vectors = Array.from({ length: size }, () => new Float64Array(size));
    this.values = new Float64Array(size);
    this.beside = new Float64Array(size);
    this.work = new Float64Array(size);
  }

  /** Its tolerance suits entries of order one, as in a correlation matrix. */
  solve(): void {
    this.tridiagonalise();
    this.diagonalise();
    this.sortDownwards();
  }

  /** Householder reflections leave `values` on the diagonal, `beside` next to it, and their product in `vectors`. */
  private tridiagonalise(): void {
    const { size, matrix, vectors, values, beside, work } = this;
    for (let a = 0; a < size; a++) {
      vectors[a].fill(0);
      vectors[a][a] = 1;
    }
    for (let k = size - 1; k >= 0; k--) {
      const axis = matrix[k];
      values[k] = axis[k];
      if (k === 0) break;
      const outer = dotTo(axis, axis, k - 1);
      const last = axis[k - 1];
      if (outer === 0) {
        beside[k - 1] = last;
        continue;
      }
      const length = Math.sqrt(outer + last * last);
      beside[k - 1] = last > 0 ? -length : length;
      axis[k - 1] -= beside[k - 1];
      const weight = 2 / (outer + axis[k - 1] * axis[k - 1]);

      for (let a = 0; a < k; a++) work[a] = weight * dotTo(matrix[a], axis, k);
      const along = 0.5 * weight * dotTo(work, axis, k);
      for (let a = 0; a < k; a++) work[a] -= along * axis[a];
      for (let a = 0; a < k; a++) {
        const row = matrix[a];
        for (let b = 0; b < k; b++) row[b] -= axis[a] * work[b] + work[a] * axis[b];
      }

      work.fill(0);
      for (let a = 0; a < k; a++) addMultiple(work, axis[a], vectors[a]);
      for (let a = 0; a < k; a++) addMultiple(vectors[a], -weight * axis[a], work);
    }
  }

  /** Implicit QR steps with Wilkinson's shift, deflating from the bottom. */
  private diagonalise(): void {
    const { values, beside } = this;
    let end = this.size - 1;
    while (end > 0) {
      let start = end;
      while (start > 0 && Math.abs(beside[start - 1]) > 1e-14) start--;
      if (start === end) {
        end--;
        continue;
      }
      const half = (values[end - 1] - values[end]) / 2;
      const squared = beside[end - 1] ** 2;
      const root = Math.sqrt(half * half + squared);
      let x = values[start] - values[end] + squared / (half < 0 ? half - root : half + root);
      let bulge = beside[start];
      for (let k = start; k < end; k++) {
        const radius = Math.sqrt(x * x + bulge * bulge);
        const cos = radius > 0 ? x / radius : 1;
        const sin = radius > 0 ? bulge / radius : 0;
        if (k > start) beside[k - 1] = radius;
        const turn = sin * (values[k + 1] - values[k]) + 2 * cos * beside[k];
        values[k] += sin * turn;
        values[k + 1] -= sin * turn;
        x = beside[k] = cos * turn - beside[k];
        if (k + 1 < end) {
          bulge = sin * beside[k + 1];
          beside[k + 1] *= cos;
        }
        rotate(this.vectors[k], this.vectors[k + 1], cos, sin);
      }
    }
  }

  private sortDownwards(): void {
    const { values, vectors } = this;
    for (let k = 1; k < this.size; k++) {
      const value = values[k];
      const vector = vectors[k];
      let place = k;
      for (; place > 0 && values[place - 1] < value; place--) {
        values[place] = values[place - 1];
        vectors[place] = vectors[place - 1];
      }
      values[place] = value;
      vectors[place] = vector;
    }
  }
}

function dotTo(a: Float64Array, b: Float64Array, count: number): number {
  let total = 0;
  for (let k = 0; k < count; k++) total += a[k] * b[k];
  return total;
}

function addMultiple(out: Float64Array, factor: number, values: Float64Array): void {
  for (let k = 0; k < out.length; k++) out[k] += factor * values[k];
}

function rotate(a: Float64Array, b: Float64Array, cos: number, sin: number): void {
  for (let k = 0; k < a.length; k++) {
    const first = a[k];
    a[k] = cos * first + sin * b[k];
    b[k] = cos * b[k] - sin * first;
  }
}
