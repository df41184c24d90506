import { both, offsetOf, over, plus, read, Series, times, TWO_DAYS, write } from './lanes';

export function fill(out: Series, value: f64, from: i32, to: i32): void {
  const lanes = both(value);
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) write(out, at, end, lanes);
}

/** out = factor·a + constant */
export function setAffine(out: Series, factor: f64, a: Series, constant: f64, from: i32, to: i32): void {
  const scale = both(factor);
  const shift = both(constant);
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    write(out, at, end, plus(times(scale, read(a, at)), shift));
  }
}

/** As `setAffine`, but zero where a is NaN. */
export function setWhereKnown(out: Series, factor: f64, a: Series, constant: f64, from: i32, to: i32): void {
  const scale = both(factor);
  const shift = both(constant);
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    const value = read(a, at);
    write(out, at, end, v128.and(plus(times(scale, value), shift), f64x2.eq(value, value)));
  }
}

/** out = a + factor·b */
export function setSum(out: Series, a: Series, factor: f64, b: Series, from: i32, to: i32): void {
  const scale = both(factor);
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    write(out, at, end, plus(read(a, at), times(scale, read(b, at))));
  }
}

/** out_t = a_{t+lead} + factor·b_t */
export function setLeadingSum(
  out: Series,
  a: Series,
  lead: i32,
  factor: f64,
  b: Series,
  from: i32,
  to: i32,
): void {
  setSum(out, a + offsetOf(lead), factor, b, from, to);
}

/** out = factor·a·b */
export function setProduct(out: Series, factor: f64, a: Series, b: Series, from: i32, to: i32): void {
  const scale = both(factor);
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    write(out, at, end, times(times(scale, read(a, at)), read(b, at)));
  }
}

/** out += factor·a·b */
export function addProduct(out: Series, factor: f64, a: Series, b: Series, from: i32, to: i32): void {
  const scale = both(factor);
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    write(out, at, end, plus(read(out, at), times(times(scale, read(a, at)), read(b, at))));
  }
}

export function setReciprocal(out: Series, a: Series, from: i32, to: i32): void {
  const one = both(1);
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    write(out, at, end, over(one, read(a, at)));
  }
}

export function copy(out: Series, a: Series, from: i32, to: i32): void {
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS)
    write(out, at, end, read(a, at));
}
