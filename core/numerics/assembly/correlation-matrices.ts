import { setAffine, setProduct, setReciprocal } from './elementwise';
import { setHalfTanh } from './exp';
import { entry, Integers, setValueAt, Table, tail, valueAt } from './lanes';
import { leadingEigen } from './leading-eigen';
import { allAbove } from './totals';
import { addScaled, setInnerProduct } from './vectors';

/** A variable that the others explain more closely than this counts as singular: K would have few digits left. */
export const LEAST_UNEXPLAINED: f64 = 1e-8;

/**
 * Each day's correlation matrix R and its inverse K, as tables. Variables are ordered so that
 * R is block diagonal, and a block is called a cluster.
 */
@unmanaged
export class Matrices {
  size: i32;
  /** Per variable: where its cluster starts and ends. */
  starts: Integers;
  ends: Integers;
  rho: Table;
  inverse: Table;
  unexplained: Table;
  regression: Table;
  /** The pairs that move, row by row, with i > j, and the Fisher transform g of each. */
  pairs: i32;
  pairI: Integers;
  pairJ: Integers;
  g: Table;
  /** Square: where to write rows of L⁻¹, for R = LL'. A row of zeros is not wanted. */
  choleskyRows: Table;
  /** Per variable: where `leadingEigen` writes its cluster's value and its own element. Empty if not wanted. */
  leadingValues: Table;
  leadingVector: Table;

  @inline start(a: i32): i32 {
    return <i32>entry(this.starts, a);
  }

  @inline end(a: i32): i32 {
    return <i32>entry(this.ends, a);
  }

  /** Row a of a square table, from column b on. */
  @inline row(table: usize, a: i32, b: i32): usize {
    return tail(table, a * this.size + b);
  }

  @inline at(table: usize, a: i32, b: i32): usize {
    return entry(table, a * this.size + b);
  }
}

/** Grows the inverse of the earlier variables' matrix by variable i. False if that is not positive definite. */
function border(matrices: Matrices, i: i32, from: i32, to: i32): bool {
  const inverse = matrices.inverse;
  const start = matrices.start(i);
  const earlier = i - start;
  const rho = matrices.row(matrices.rho, i, start);
  const row = matrices.row(inverse, i, start);
  const regression = tail(matrices.regression, start);
  const unexplained = entry(matrices.unexplained, i);
  const own = entry(row, earlier);
  for (let n = 0; n < earlier; n++) {
    setInnerProduct(entry(regression, n), matrices.row(inverse, start + n, start), rho, earlier, from, to);
  }
  setInnerProduct(unexplained, regression, rho, earlier, from, to);
  setAffine(unexplained, -1, unexplained, 1, from, to);
  if (!allAbove(unexplained, LEAST_UNEXPLAINED, from, to)) return false;
  setReciprocal(own, unexplained, from, to);
  for (let n = 0; n < earlier; n++) {
    setProduct(entry(row, n), -1, entry(regression, n), own, from, to);
    addScaled(matrices.row(inverse, start + n, start), -1, entry(regression, n), row, n + 1, from, to);
  }
  return true;
}

/** Row i of L⁻¹ is the last row of the bordered inverse, scaled to unit variance. */
function writeCholeskyRow(matrices: Matrices, i: i32, from: i32, to: i32): void {
  const unexplained = entry(matrices.unexplained, i);
  for (let a = matrices.start(i); a <= i; a++) {
    const out = matrices.at(matrices.choleskyRows, i, a);
    const element = matrices.at(matrices.inverse, i, a);
    for (let t = from; t < to; t++) setValueAt(out, t, valueAt(element, t) * sqrt(valueAt(unexplained, t)));
  }
}

/** Recomputes all that follows from ρ. False if some day is not positive definite. */
export function decomposeDays(from: i32, to: i32, scratch: usize, matrices: Matrices): bool {
  for (let i = 0; i < matrices.size; i++) {
    if (!border(matrices, i, from, to)) return false;
    if (matrices.at(matrices.choleskyRows, i, i)) writeCholeskyRow(matrices, i, from, to);
  }
  for (let start = 0; matrices.leadingValues && start < matrices.size; start = matrices.end(start)) {
    leadingEigen(
      entry(matrices.leadingValues, start),
      tail(matrices.leadingVector, start),
      matrices.row(matrices.rho, start, start),
      matrices.size,
      matrices.end(start) - start,
      scratch,
      from,
      to,
    );
  }
  return true;
}

/** As `decomposeDays`, from g. */
export function rebuildDays(from: i32, to: i32, scratch: usize, matrices: Matrices): bool {
  for (let pair = 0; pair < matrices.pairs; pair++) {
    const rho = matrices.at(matrices.rho, <i32>entry(matrices.pairI, pair), <i32>entry(matrices.pairJ, pair));
    setHalfTanh(rho, entry(matrices.g, pair), from, to);
  }
  return decomposeDays(from, to, scratch, matrices);
}
