// A vector that changes daily is a table of `count` series. Eight days at a time fill four registers,
// which shares each look into a table and keeps four sums in flight.
import { both, DAY, entry, offsetOf, plus, Series, Table, times, TWO_DAYS, valueAt, write } from './lanes';

const EIGHT_DAYS: usize = 4 * TWO_DAYS;

/** Fewer than eight days are left. Days from `end` on are dropped. */
function writeLastDays(series: usize, at: usize, end: usize, a: v128, b: v128, c: v128, d: v128): void {
  write(series, at, end, a);
  if (at + 2 * DAY < end) write(series, at + 2 * DAY, end, b);
  if (at + 4 * DAY < end) write(series, at + 4 * DAY, end, c);
  if (at + 6 * DAY < end) write(series, at + 6 * DAY, end, d);
}

/** A class, because TypeScript's syntax allows `@inline` on a method but not on a function. */
class Eight {
  @inline static write(series: usize, at: usize, end: usize, a: v128, b: v128, c: v128, d: v128): void {
    if (at + EIGHT_DAYS > end) return writeLastDays(series, at, end, a, b, c, d);
    v128.store(series + at, a);
    v128.store(series + at, b, TWO_DAYS);
    v128.store(series + at, c, 2 * TWO_DAYS);
    v128.store(series + at, d, 3 * TWO_DAYS);
  }
}

/** out = Σ a[k]·b[k] */
export function setInnerProduct(out: Series, a: Table, b: Table, count: i32, from: i32, to: i32): void {
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += EIGHT_DAYS) {
    let sum0 = both(0);
    let sum1 = both(0);
    let sum2 = both(0);
    let sum3 = both(0);
    for (let k = 0; k < count; k++) {
      const x = entry(a, k) + at;
      const y = entry(b, k) + at;
      sum0 = plus(sum0, times(v128.load(x, 0), v128.load(y, 0)));
      sum1 = plus(sum1, times(v128.load(x, 16), v128.load(y, 16)));
      sum2 = plus(sum2, times(v128.load(x, 32), v128.load(y, 32)));
      sum3 = plus(sum3, times(v128.load(x, 48), v128.load(y, 48)));
    }
    Eight.write(out, at, end, sum0, sum1, sum2, sum3);
  }
}

/** out = Σ weights[k]·a[k] */
export function setWeightedSum(out: Series, weights: Series, a: Table, count: i32, from: i32, to: i32): void {
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += EIGHT_DAYS) {
    let sum0 = both(0);
    let sum1 = both(0);
    let sum2 = both(0);
    let sum3 = both(0);
    for (let k = 0; k < count; k++) {
      const x = entry(a, k) + at;
      const weight = both(valueAt(weights, k));
      sum0 = plus(sum0, times(weight, v128.load(x, 0)));
      sum1 = plus(sum1, times(weight, v128.load(x, 16)));
      sum2 = plus(sum2, times(weight, v128.load(x, 32)));
      sum3 = plus(sum3, times(weight, v128.load(x, 48)));
    }
    Eight.write(out, at, end, sum0, sum1, sum2, sum3);
  }
}

/** out[k] += factor·x·a[k] */
export function addScaled(
  out: Table,
  factor: f64,
  x: Series,
  a: Table,
  count: i32,
  from: i32,
  to: i32,
): void {
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += EIGHT_DAYS) {
    const x0 = times(both(factor), v128.load(x + at, 0));
    const x1 = times(both(factor), v128.load(x + at, 16));
    const x2 = times(both(factor), v128.load(x + at, 32));
    const x3 = times(both(factor), v128.load(x + at, 48));
    for (let k = 0; k < count; k++) {
      const series = entry(out, k);
      const old = series + at;
      const term = entry(a, k) + at;
      Eight.write(
        series,
        at,
        end,
        plus(v128.load(old, 0), times(x0, v128.load(term, 0))),
        plus(v128.load(old, 16), times(x1, v128.load(term, 16))),
        plus(v128.load(old, 32), times(x2, v128.load(term, 32))),
        plus(v128.load(old, 48), times(x3, v128.load(term, 48))),
      );
    }
  }
}

/** out[k] += x·a[k] + y·b[k]. If x is itself among `out`, its old value counts throughout. */
export function addTwoScaled(
  out: usize,
  x: usize,
  a: usize,
  y: usize,
  b: usize,
  count: i32,
  from: i32,
  to: i32,
): void {
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += EIGHT_DAYS) {
    const x0 = v128.load(x + at, 0);
    const x1 = v128.load(x + at, 16);
    const x2 = v128.load(x + at, 32);
    const x3 = v128.load(x + at, 48);
    const y0 = v128.load(y + at, 0);
    const y1 = v128.load(y + at, 16);
    const y2 = v128.load(y + at, 32);
    const y3 = v128.load(y + at, 48);
    for (let k = 0; k < count; k++) {
      const series = entry(out, k);
      const old = series + at;
      const one = entry(a, k) + at;
      const two = entry(b, k) + at;
      Eight.write(
        series,
        at,
        end,
        plus(plus(v128.load(old, 0), times(x0, v128.load(one, 0))), times(y0, v128.load(two, 0))),
        plus(plus(v128.load(old, 16), times(x1, v128.load(one, 16))), times(y1, v128.load(two, 16))),
        plus(plus(v128.load(old, 32), times(x2, v128.load(one, 32))), times(y2, v128.load(two, 32))),
        plus(plus(v128.load(old, 48), times(x3, v128.load(one, 48))), times(y3, v128.load(two, 48))),
      );
    }
  }
}
