/**
 * Plain rows, for the matrices that a sampler makes thousands of times a second. At nine rows, making an
 * ml-matrix object costs ten times the arithmetic done on it.
 */
export type Rows = number[][];

export function rowsOf(rows: number, columns: number, entry: (i: number, j: number) => number): Rows {
  const matrix: Rows = [];
  for (let i = 0; i < rows; i++) {
    const row: number[] = [];
    for (let j = 0; j < columns; j++) row.push(entry(i, j));
    matrix.push(row);
  }
  return matrix;
}

export function transposed(matrix: Rows): Rows {
  return rowsOf(matrix[0].length, matrix.length, (i, j) => matrix[j][i]);
}

/** a·b' */
export function timesTransposed(a: Rows, b: Rows): Rows {
  return rowsOf(a.length, b.length, (i, j) => leadingProduct(a[i], b[j], b[j].length));
}

export function timesVector(matrix: Rows, vector: number[]): number[] {
  return matrix.map((row) => leadingProduct(row, vector, row.length));
}

/** w'·matrix·w */
export const quadraticForm = (matrix: Rows, w: number[]) =>
  leadingProduct(w, timesVector(matrix, w), w.length);

/** Cholesky's L, with LL' the matrix, if that is positive definite. Only the lower triangle is read. */
export function tryLowerFactor(matrix: Rows): Rows | undefined {
  const root: Rows = [];
  for (let i = 0; i < matrix.length; i++) {
    const row: number[] = [];
    for (let j = 0; j < i; j++) row.push((matrix[i][j] - leadingProduct(row, root[j], j)) / root[j][j]);
    const pivot = matrix[i][i] - leadingProduct(row, row, i);
    if (!(pivot > 0)) return undefined;
    row.push(Math.sqrt(pivot));
    while (row.length < matrix.length) row.push(0);
    root.push(row);
  }
  return root;
}

export function lowerFactor(matrix: Rows): Rows {
  const root = tryLowerFactor(matrix);
  if (!root) throw new RangeError('A covariance matrix is not positive definite.');
  return root;
}

/** L⁻¹·right */
export function solveLower(root: Rows, right: number[]): number[] {
  const solution: number[] = [];
  for (let i = 0; i < root.length; i++)
    solution.push((right[i] - leadingProduct(root[i], solution, i)) / root[i][i]);
  return solution;
}

/** L'⁻¹·right */
export function solveUpper(root: Rows, right: number[]): number[] {
  const solution = right.slice();
  for (let i = root.length - 1; i >= 0; i--) {
    const value = (solution[i] /= root[i][i]);
    for (let j = 0; j < i; j++) solution[j] -= root[i][j] * value;
  }
  return solution;
}

/** Of a positive definite matrix, and exactly symmetric. */
export function inverseOf(matrix: Rows): Rows {
  const root = lowerFactor(matrix);
  const columns = rowsOf(root.length, root.length, (i, j) => Number(i === j)).map((unit) =>
    solveLower(root, unit),
  );
  return timesTransposed(columns, columns);
}

function leadingProduct(a: number[], b: number[], count: number): number {
  let total = 0;
  for (let k = 0; k < count; k++) total += a[k] * b[k];
  return total;
}
