import { both, minus, offsetOf, over, plus, read, times, TWO_DAYS, within, write } from './lanes';

const MOST_ITERATIONS = 40;

function seriesAt(table: usize, index: usize): usize {
  return load<u32>(table + 4 * index);
}

/**
 * Each day's largest eigenvalue of a correlation matrix, and its eigenvector over the value's root, signed to a
 * positive sum. `matrix` and `out` are tables of addresses; `scratch` holds size·(size + 2) pairs of days.
 *
 * Power iteration from equal weights, shifted by the mean of the other eigenvalues. The value is written as zero
 * unless it has converged and outweighs all the others together, which proves it the largest.
 * A day stops changing once it has converged, so its result does not depend on the day beside it.
 */
export function leadingEigen(
  values: usize,
  out: usize,
  matrix: usize,
  size: usize,
  scratch: usize,
  from: i32,
  to: i32,
): void {
  const row = size * TWO_DAYS;
  const vector = scratch + size * row;
  const image = vector + row;
  const others = both(max<f64>(<f64>size - 1, 1));
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    let squares = both(0);
    for (let a: usize = 0; a < size; a++) {
      let total = both(0);
      for (let b: usize = 0; b < size; b++) {
        const entry = a === b ? both(1) : within(read(seriesAt(matrix, a * size + b), at), at, end, 0);
        v128.store(scratch + a * row + b * TWO_DAYS, entry);
        total = plus(total, entry);
        squares = plus(squares, times(entry, entry));
      }
      v128.store(vector + a * TWO_DAYS, total);
    }

    let value = both(0);
    let settled = i64x2.splat(0);
    for (let iteration = 0; iteration < MOST_ITERATIONS && !i64x2.all_true(settled); iteration++) {
      multiply(image, scratch, vector, row);
      const length = innerProduct(vector, vector, row);
      value = v128.bitselect(value, over(innerProduct(vector, image, row), length), settled);
      const shift = f64x2.pmin(over(minus(both(<f64>size), value), others), over(value, both(3)));
      const scale = over(both(1), times(minus(value, shift), f64x2.sqrt(length)));
      let change = both(0);
      for (let a: usize = 0; a < row; a += TWO_DAYS) {
        const old = read(vector, a);
        const residual = times(minus(read(image, a), times(value, old)), scale);
        const next = times(minus(read(image, a), times(shift, old)), scale);
        change = plus(change, times(residual, residual));
        v128.store(vector + a, v128.bitselect(old, next, settled));
      }
      settled = v128.or(settled, f64x2.lt(change, both(1e-18)));
    }

    const inverseRoot = over(both(1), f64x2.sqrt(value));
    let total = both(0);
    for (let a: usize = 0; a < size; a++) {
      total = plus(total, read(vector, a * TWO_DAYS));
      write(seriesAt(out, a), at, end, times(read(vector, a * TWO_DAYS), inverseRoot));
    }
    const isLargest = f64x2.gt(times(plus(value, value), value), squares);
    const isSigned = f64x2.gt(total, both(1e-6));
    write(values, at, end, v128.and(value, v128.and(settled, v128.and(isLargest, isSigned))));
  }
}

function innerProduct(a: usize, b: usize, bytes: usize): v128 {
  let total = both(0);
  for (let at: usize = 0; at < bytes; at += TWO_DAYS) total = plus(total, times(read(a, at), read(b, at)));
  return total;
}

/** Three rows at a time keep three sums in flight. */
function multiply(out: usize, matrix: usize, vector: usize, row: usize): void {
  let a: usize = 0;
  for (; a + 3 * TWO_DAYS <= row; a += 3 * TWO_DAYS, matrix += 3 * row) {
    const secondRow = matrix + row;
    const thirdRow = secondRow + row;
    let sum0 = both(0);
    let sum1 = both(0);
    let sum2 = both(0);
    for (let b: usize = 0; b < row; b += TWO_DAYS) {
      const element = read(vector, b);
      sum0 = plus(sum0, times(read(matrix, b), element));
      sum1 = plus(sum1, times(read(secondRow, b), element));
      sum2 = plus(sum2, times(read(thirdRow, b), element));
    }
    v128.store(out + a, sum0);
    v128.store(out + a + TWO_DAYS, sum1);
    v128.store(out + a + 2 * TWO_DAYS, sum2);
  }
  for (; a < row; a += TWO_DAYS, matrix += row) v128.store(out + a, innerProduct(matrix, vector, row));
}
