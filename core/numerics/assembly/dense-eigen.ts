// The steps of a large symmetric eigenproblem. The eigenvectors are built in strips: eight columns of every row, laid
// end to end, so that a strip stays in the cache while many reflections or rotations pass over it.
import { both, bothAdded, DAY, entry, Integers, minus, offsetOf, plus, read, Series } from './lanes';
import { setValueAt, Table, times, TWO_DAYS, valueAt } from './lanes';

const STRIP_ROW: usize = 8 * DAY;

/** In one pass over the lower triangle of its first `size` rows: A −= uw' + wu', and then product = A·v. */
export function updateAndMultiply(
  product: Series,
  a: Table,
  size: i32,
  u: Series,
  w: Series,
  v: Series,
): void {
  for (let i = 0; i < size; i++) {
    const row = entry(a, i);
    const ui = valueAt(u, i);
    const wi = valueAt(w, i);
    const vi = valueAt(v, i);
    const us = both(ui);
    const ws = both(wi);
    const vs = both(vi);
    const paired = i & ~1;
    let sums = both(0);
    for (let at: usize = 0, end = offsetOf(paired); at < end; at += TWO_DAYS) {
      const x = minus(read(row, at), plus(times(us, read(w, at)), times(ws, read(u, at))));
      v128.store(row + at, x);
      sums = plus(sums, times(x, read(v, at)));
      v128.store(product + at, plus(read(product, at), times(x, vs)));
    }
    let sum = bothAdded(sums);
    for (let j = paired; j <= i; j++) {
      const x = valueAt(row, j) - (ui * valueAt(w, j) + wi * valueAt(u, j));
      setValueAt(row, j, x);
      sum += x * valueAt(v, j);
      setValueAt(product, j, j < i ? valueAt(product, j) + x * vi : sum);
    }
  }
}

/** Applies I − vv' for v the first k entries of axes[k], from the last k down. */
export function reflectStrip(strip: Series, axes: Table, size: i32): void {
  for (let k = size - 1; k > 1; k--) {
    const axis = entry(axes, k);
    const end = strip + STRIP_ROW * <usize>k;
    let s0 = both(0);
    let s1 = both(0);
    let s2 = both(0);
    let s3 = both(0);
    for (let row = strip, at = axis; row < end; row += STRIP_ROW, at += DAY) {
      const v = v128.load64_splat(at);
      s0 = plus(s0, times(v, v128.load(row, 0)));
      s1 = plus(s1, times(v, v128.load(row, 16)));
      s2 = plus(s2, times(v, v128.load(row, 32)));
      s3 = plus(s3, times(v, v128.load(row, 48)));
    }
    for (let row = strip, at = axis; row < end; row += STRIP_ROW, at += DAY) {
      const v = v128.load64_splat(at);
      v128.store(row, minus(v128.load(row, 0), times(v, s0)), 0);
      v128.store(row, minus(v128.load(row, 16), times(v, s1)), 16);
      v128.store(row, minus(v128.load(row, 32), times(v, s2)), 32);
      v128.store(row, minus(v128.load(row, 48), times(v, s3)), 48);
    }
  }
}

/**
 * A sweep, given by its first and last row, rotates each row with the next, which then stays in registers.
 * `rotations` holds the cosine and the sine of each in turn.
 */
export function rotateStrip(strip: Series, rotations: Series, sweeps: Integers, count: i32): void {
  let at = rotations;
  for (let sweep = 0; sweep < count; sweep++) {
    let row = strip + STRIP_ROW * entry(sweeps, 2 * sweep);
    const last = strip + STRIP_ROW * entry(sweeps, 2 * sweep + 1);
    let x0 = v128.load(row, 0);
    let x1 = v128.load(row, 16);
    let x2 = v128.load(row, 32);
    let x3 = v128.load(row, 48);
    for (; row < last; row += STRIP_ROW, at += TWO_DAYS) {
      const cos = v128.load64_splat(at);
      const sin = v128.load64_splat(at, 8);
      let y = v128.load(row, 64);
      v128.store(row, plus(times(cos, x0), times(sin, y)), 0);
      x0 = minus(times(cos, y), times(sin, x0));
      y = v128.load(row, 80);
      v128.store(row, plus(times(cos, x1), times(sin, y)), 16);
      x1 = minus(times(cos, y), times(sin, x1));
      y = v128.load(row, 96);
      v128.store(row, plus(times(cos, x2), times(sin, y)), 32);
      x2 = minus(times(cos, y), times(sin, x2));
      y = v128.load(row, 112);
      v128.store(row, plus(times(cos, x3), times(sin, y)), 48);
      x3 = minus(times(cos, y), times(sin, x3));
    }
    v128.store(row, x0, 0);
    v128.store(row, x1, 16);
    v128.store(row, x2, 32);
    v128.store(row, x3, 48);
  }
}
