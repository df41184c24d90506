// Large matrices, each a table of its rows.
import { both, bothAdded, DAY, entry, offsetOf, plus, read, setValueAt, Table, times } from './lanes';
import { Series, TWO_DAYS, valueAt, write } from './lanes';
import { dot } from './totals';

function addPair(row: usize, column: i32, endColumn: i32, factor: f64, one: v128, two: v128): void {
  if (column < endColumn) setValueAt(row, column, valueAt(row, column) + factor * bothAdded(one));
  if (column + 1 < endColumn) setValueAt(row, column + 1, valueAt(row, column + 1) + factor * bothAdded(two));
}

/**
 * out[i][j] += factor·Σ a[i][t]·b[j][t], over these rows and columns. Four rows by two columns keep eight sums in
 * registers. `onlyLower` leaves j > i alone, and `isUpper` says that a[i][t] is zero for t < i.
 */
export function addProducts(
  out: Table,
  factor: f64,
  a: Table,
  b: Table,
  firstRow: i32,
  endRow: i32,
  firstColumn: i32,
  endColumn: i32,
  from: i32,
  to: i32,
  onlyLower: bool,
  isUpper: bool,
): void {
  const end = offsetOf(to);
  for (let i = firstRow; i < endRow; i += 4) {
    const start = offsetOf(isUpper ? max(from, i) : from);
    if (start >= end) return;
    // A tile that overhangs the edge repeats the last row or column, and drops those sums.
    const a0 = entry(a, i);
    const a1 = entry(a, min(i + 1, endRow - 1));
    const a2 = entry(a, min(i + 2, endRow - 1));
    const a3 = entry(a, min(i + 3, endRow - 1));
    const columns = onlyLower ? min(endColumn, i + 4) : endColumn;
    for (let j = firstColumn; j < columns; j += 2) {
      const b0 = entry(b, j);
      const b1 = entry(b, min(j + 1, endColumn - 1));
      let s00 = both(0);
      let s01 = both(0);
      let s10 = both(0);
      let s11 = both(0);
      let s20 = both(0);
      let s21 = both(0);
      let s30 = both(0);
      let s31 = both(0);
      let at = start;
      for (; at + DAY < end; at += TWO_DAYS) {
        const y0 = read(b0, at);
        const y1 = read(b1, at);
        let x = read(a0, at);
        s00 = plus(s00, times(x, y0));
        s01 = plus(s01, times(x, y1));
        x = read(a1, at);
        s10 = plus(s10, times(x, y0));
        s11 = plus(s11, times(x, y1));
        x = read(a2, at);
        s20 = plus(s20, times(x, y0));
        s21 = plus(s21, times(x, y1));
        x = read(a3, at);
        s30 = plus(s30, times(x, y0));
        s31 = plus(s31, times(x, y1));
      }
      if (at < end) {
        const y0 = v128.load64_zero(b0 + at);
        const y1 = v128.load64_zero(b1 + at);
        let x = v128.load64_zero(a0 + at);
        s00 = plus(s00, times(x, y0));
        s01 = plus(s01, times(x, y1));
        x = v128.load64_zero(a1 + at);
        s10 = plus(s10, times(x, y0));
        s11 = plus(s11, times(x, y1));
        x = v128.load64_zero(a2 + at);
        s20 = plus(s20, times(x, y0));
        s21 = plus(s21, times(x, y1));
        x = v128.load64_zero(a3 + at);
        s30 = plus(s30, times(x, y0));
        s31 = plus(s31, times(x, y1));
      }
      const lag = onlyLower ? i : columns;
      addPair(entry(out, i), j, min(columns, lag + 1), factor, s00, s01);
      if (i + 1 < endRow) addPair(entry(out, i + 1), j, min(columns, lag + 2), factor, s10, s11);
      if (i + 2 < endRow) addPair(entry(out, i + 2), j, min(columns, lag + 3), factor, s20, s21);
      if (i + 3 < endRow) addPair(entry(out, i + 3), j, columns, factor, s30, s31);
    }
  }
}

/**
 * Forward substitution in a few columns of these rows, from which the earlier columns' part is already taken:
 * x[i][j] = (x[i][j] − Σ x[i][t]·lower[j][t]) / lower[j][j], for t from `firstColumn` to j − 1.
 */
export function substituteColumns(
  x: Table,
  lower: Table,
  firstRow: i32,
  endRow: i32,
  firstColumn: i32,
  endColumn: i32,
): void {
  // Rows do not wait for each other, so the inner loop runs down as many as the cache holds.
  for (let top = firstRow; top < endRow; top += 32) {
    for (let j = firstColumn; j < endColumn; j++) {
      const pivots = entry(lower, j);
      const reciprocal = 1 / valueAt(pivots, j);
      for (let i = top, bottom = min(top + 32, endRow); i < bottom; i++) {
        const row = entry(x, i);
        let rest = valueAt(row, j);
        for (let t = firstColumn; t < j; t++) rest -= valueAt(row, t) * valueAt(pivots, t);
        setValueAt(row, j, rest * reciprocal);
      }
    }
  }
}

/** Factors the diagonal block from `from` to `to − 1` in place, if it is positive definite. */
export function factorBlock(lower: Table, from: i32, to: i32): bool {
  for (let j = from; j < to; j++) {
    const pivots = entry(lower, j);
    const square = valueAt(pivots, j) - dot(pivots, pivots, from, j);
    if (!(square > 0 && square < Infinity)) return false;
    const root = Math.sqrt(square);
    setValueAt(pivots, j, root);
    for (let i = j + 1; i < to; i++) {
      const row = entry(lower, i);
      setValueAt(row, j, (valueAt(row, j) - dot(row, pivots, from, j)) / root);
    }
  }
  return true;
}

/** out[j][i] = a[i][j], or only for j < i. Eight rows at a time fill a cache line of `out`. */
export function setTransposed(out: Table, a: Table, rows: i32, columns: i32, onlyLower: bool): void {
  for (let top = 0; top < rows; top += 8) {
    const bottom = min(top + 8, rows);
    for (let j = 0, end = onlyLower ? bottom : columns; j < end; j++) {
      const row = entry(out, j);
      for (let i = onlyLower ? max(top, j + 1) : top; i < bottom; i++)
        setValueAt(row, i, valueAt(entry(a, i), j));
    }
  }
}

/** out += factor·a */
export function addMultiple(out: Series, factor: f64, a: Series, from: i32, to: i32): void {
  const factors = both(factor);
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS)
    write(out, at, end, plus(read(out, at), times(factors, read(a, at))));
}
