// Documented where they are typed, in ../series.ts.
import { both, offsetOf, over, plus, read, times, TWO_DAYS, write } from './lanes';

export function fill(out: usize, value: f64, from: i32, to: i32): void {
  const lanes = both(value);
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) write(out, at, end, lanes);
}

export function setAffine(out: usize, factor: f64, a: usize, constant: f64, from: i32, to: i32): void {
  const scale = both(factor);
  const shift = both(constant);
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    write(out, at, end, plus(times(scale, read(a, at)), shift));
  }
}

export function setWhereKnown(out: usize, factor: f64, a: usize, constant: f64, from: i32, to: i32): void {
  const scale = both(factor);
  const shift = both(constant);
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    const value = read(a, at);
    write(out, at, end, v128.and(plus(times(scale, value), shift), f64x2.eq(value, value)));
  }
}

export function setSum(out: usize, a: usize, factor: f64, b: usize, from: i32, to: i32): void {
  const scale = both(factor);
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    write(out, at, end, plus(read(a, at), times(scale, read(b, at))));
  }
}

export function setProduct(out: usize, factor: f64, a: usize, b: usize, from: i32, to: i32): void {
  const scale = both(factor);
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    write(out, at, end, times(times(scale, read(a, at)), read(b, at)));
  }
}

export function addProduct(out: usize, factor: f64, a: usize, b: usize, from: i32, to: i32): void {
  const scale = both(factor);
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    write(out, at, end, plus(read(out, at), times(times(scale, read(a, at)), read(b, at))));
  }
}

export function setReciprocal(out: usize, a: usize, from: i32, to: i32): void {
  const one = both(1);
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    write(out, at, end, over(one, read(a, at)));
  }
}

export function copy(out: usize, a: usize, from: i32, to: i32): void {
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS)
    write(out, at, end, read(a, at));
}
