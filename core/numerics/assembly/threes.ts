// Three entries of a vector at once share the loop's overhead and some of its loads and stores.
import { both, offsetOf, plus, read, times, TWO_DAYS, write } from './lanes';

/** outK += factor·scale·aK */
export function addScaledThree(
  out0: usize,
  out1: usize,
  out2: usize,
  factor: f64,
  scale: usize,
  a0: usize,
  a1: usize,
  a2: usize,
  from: i32,
  to: i32,
): void {
  const factors = both(factor);
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    const weight = times(factors, read(scale, at));
    write(out0, at, end, plus(read(out0, at), times(weight, read(a0, at))));
    write(out1, at, end, plus(read(out1, at), times(weight, read(a1, at))));
    write(out2, at, end, plus(read(out2, at), times(weight, read(a2, at))));
  }
}

/** out += Σ aK·bK */
export function addThreeProducts(
  out: usize,
  a0: usize,
  b0: usize,
  a1: usize,
  b1: usize,
  a2: usize,
  b2: usize,
  from: i32,
  to: i32,
): void {
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    const two = plus(times(read(a0, at), read(b0, at)), times(read(a1, at), read(b1, at)));
    write(out, at, end, plus(plus(read(out, at), times(read(a2, at), read(b2, at))), two));
  }
}

/** out += Σ weightK·aK */
export function addThreeWeighted(
  out: usize,
  weight0: f64,
  a0: usize,
  weight1: f64,
  a1: usize,
  weight2: f64,
  a2: usize,
  from: i32,
  to: i32,
): void {
  const w0 = both(weight0);
  const w1 = both(weight1);
  const w2 = both(weight2);
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    const two = plus(times(w0, read(a0, at)), times(w1, read(a1, at)));
    write(out, at, end, plus(plus(read(out, at), times(w2, read(a2, at))), two));
  }
}
