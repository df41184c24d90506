import { both, entry, minus, offsetOf, over, plus, read, times, TWO_DAYS, within, write } from './lanes';

/** Real correlations need about this many steps, so the first ones are not tested. */
const UNTESTED_STEPS = 7;
const MOST_TESTED_STEPS = 34;

/**
 * Each day's largest eigenvalue of a correlation matrix, and its eigenvector over the value's root, signed to a
 * positive sum. `matrix` is a table whose rows lie `stride` apart; `scratch` holds size·(size + 2) pairs of days.
 *
 * Power iteration from equal weights, shifted by the mean of the other eigenvalues. The value is written as zero
 * unless it has converged and outweighs all the others together, which proves it the largest.
 * A day stops changing once it has converged, so its result does not depend on the day beside it.
 */
export function leadingEigen(
  values: usize,
  out: usize,
  matrix: usize,
  stride: i32,
  size: i32,
  scratch: usize,
  from: i32,
  to: i32,
): void {
  const row = <usize>size * TWO_DAYS;
  const others = both(max<f64>(size - 1, 1));
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    let vector = scratch + <usize>size * row;
    let image = vector + row;
    let squares = both(0);
    for (let a = 0; a < size; a++) {
      let total = both(0);
      for (let b = 0; b < size; b++) {
        const element = a === b ? both(1) : within(read(entry(matrix, a * stride + b), at), at, end, 0);
        v128.store(scratch + <usize>a * row + <usize>b * TWO_DAYS, element);
        total = plus(total, element);
      }
      v128.store(vector + <usize>a * TWO_DAYS, total);
      squares = plus(squares, innerProduct(scratch + <usize>a * row, scratch + <usize>a * row, row));
    }

    const guess = over(innerProduct(vector, vector, row), sumOf(vector, row));
    const shift = f64x2.pmin(over(minus(both(size), guess), others), over(guess, both(3)));
    for (let a: usize = 0; a < <usize>size; a++)
      v128.store(scratch + a * (row + TWO_DAYS), minus(both(1), shift));
    for (let step = 0; step < UNTESTED_STEPS; step++) {
      multiply(image, scratch, vector, row);
      const spare = vector;
      vector = image;
      image = spare;
    }

    let value = both(0);
    let settled = i64x2.splat(0);
    for (let step = 0; step < MOST_TESTED_STEPS && !i64x2.all_true(settled); step++) {
      multiply(image, scratch, vector, row);
      const growth = over(innerProduct(vector, image, row), innerProduct(vector, vector, row));
      const length = innerProduct(image, image, row);
      const scale = over(both(1), f64x2.sqrt(length));
      let change = both(0);
      for (let a: usize = 0; a < row; a += TWO_DAYS) {
        const residual = minus(read(image, a), times(growth, read(vector, a)));
        change = plus(change, times(residual, residual));
        v128.store(vector + a, v128.bitselect(read(vector, a), times(read(image, a), scale), settled));
      }
      value = v128.bitselect(value, plus(growth, shift), settled);
      settled = v128.or(settled, f64x2.lt(change, times(both(1e-18), length)));
    }

    const inverseRoot = over(both(1), f64x2.sqrt(value));
    for (let a = 0; a < size; a++)
      write(entry(out, a), at, end, times(read(vector, <usize>a * TWO_DAYS), inverseRoot));
    const isLargest = f64x2.gt(times(plus(value, value), value), squares);
    const isSigned = f64x2.gt(sumOf(vector, row), both(1e-6));
    write(values, at, end, v128.and(value, v128.and(settled, v128.and(isLargest, isSigned))));
  }
}

function sumOf(a: usize, bytes: usize): v128 {
  let total = both(0);
  for (let at: usize = 0; at < bytes; at += TWO_DAYS) total = plus(total, read(a, at));
  return total;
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
