// Sums over days.
import { both, bothAdded, DAY, minus, offsetOf, plus, read, Series, times, TWO_DAYS, within } from './lanes';

export function sumOfDays(a: Series, from: i32, to: i32): f64 {
  let total = both(0);
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    total = plus(total, within(read(a, at), at, end, 0));
  }
  return bothAdded(total);
}

/** Two totals, so that one addition need not wait for the last. */
export function dot(a: Series, b: Series, from: i32, to: i32): f64 {
  const end = offsetOf(to);
  let at = offsetOf(from);
  let total = both(0);
  let other = both(0);
  for (; at + 2 * TWO_DAYS <= end; at += 2 * TWO_DAYS) {
    total = plus(total, times(read(a, at), read(b, at)));
    other = plus(other, times(v128.load(a + at, TWO_DAYS), v128.load(b + at, TWO_DAYS)));
  }
  for (; at < end; at += TWO_DAYS) total = plus(total, within(times(read(a, at), read(b, at)), at, end, 0));
  return bothAdded(plus(total, other));
}

export function allAbove(a: Series, limit: f64, from: i32, to: i32): bool {
  const limits = both(limit);
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    if (!i64x2.all_true(f64x2.gt(within(read(a, at), at, end, Infinity), limits))) return false;
  }
  return true;
}

/** Σ (a_t − factor·a_{t−1} − constant)², from a day after the first. */
export function sumSquaredSteps(a: Series, factor: f64, constant: f64, from: i32, to: i32): f64 {
  let total = both(0);
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    const step = minus(minus(read(a, at), times(both(factor), read(a, at - DAY))), both(constant));
    total = plus(total, within(times(step, step), at, end, 0));
  }
  return bothAdded(total);
}

/** Writes the count, the sum and the sum of squares of a − b, over the days on which that is not NaN. */
export function differenceMoments(out: Series, a: Series, b: Series, from: i32, to: i32): void {
  const one = both(1);
  let count = both(0);
  let total = both(0);
  let squares = both(0);
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    const difference = within(minus(read(a, at), read(b, at)), at, end, NaN);
    const isKnown = f64x2.eq(difference, difference);
    const known = v128.and(difference, isKnown);
    count = plus(count, v128.and(one, isKnown));
    total = plus(total, known);
    squares = plus(squares, times(known, known));
  }
  store<f64>(out, bothAdded(count));
  store<f64>(out + DAY, bothAdded(total));
  store<f64>(out + 2 * DAY, bothAdded(squares));
}

/** Σ (1 − ρ²)(a·b − k)/2: the slope of a Gaussian log likelihood in the Fisher transform of one correlation. */
export function correlationSlope(rho: Series, k: Series, a: Series, b: Series, from: i32, to: i32): f64 {
  const one = both(1);
  let total = both(0);
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    const weight = minus(one, times(read(rho, at), read(rho, at)));
    const slope = times(weight, minus(times(read(a, at), read(b, at)), read(k, at)));
    total = plus(total, within(slope, at, end, 0));
  }
  return bothAdded(total) / 2;
}
