import { both, minus, offsetOf, over, plus, read, Series, times, TWO_DAYS, write } from './lanes';

// Loading a constant is cheaper than building it in a register on every pass of a loop.
const INVERSE_FACTORIALS = memory.data<f64>([
  1,
  1,
  0.5,
  1.0 / 6,
  1.0 / 24,
  1.0 / 120,
  1.0 / 720,
  1.0 / 5040,
  1.0 / 40320,
  1.0 / 362880,
  1.0 / 3628800,
  1.0 / 39916800,
  1.0 / 479001600,
]);
const LIMITS = memory.data<f64>([-700, 700]);
const LOG2_E = memory.data<f64>([1.4426950408889634]);
/** ln 2 in two parts; multiples of the first are exact. */
const LN_2 = memory.data<f64>([0.6931471803691238, 1.9082149292705877e-10]);
/** 1.5·2⁵² + 1023: adding it rounds to a whole number and leaves a biased exponent in the low bits. */
const ROUNDER = memory.data<f64>([6755399441056767]);

function constant(table: usize, index: usize): v128 {
  return v128.load64_splat(table + 8 * index);
}

function twoTerms(order: usize, r: v128): v128 {
  return plus(constant(INVERSE_FACTORIALS, order), times(constant(INVERSE_FACTORIALS, order + 1), r));
}

/** out = exp(factor·a), to within a few units in the last place. NaN stays NaN; exponents are held to ±700. */
export function setExp(out: Series, factor: f64, a: Series, from: i32, to: i32): void {
  const scale = both(factor);
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    const x = f64x2.pmin(f64x2.pmax(times(scale, read(a, at)), constant(LIMITS, 0)), constant(LIMITS, 1));
    // exp x = 2^k·exp r with |r| ≤ ln 2 / 2, and exp r by its Taylor series, grouped to shorten the waits.
    const rounded = plus(times(x, constant(LOG2_E, 0)), constant(ROUNDER, 0));
    const k = minus(rounded, constant(ROUNDER, 0));
    const r = minus(minus(x, times(k, constant(LN_2, 0))), times(k, constant(LN_2, 1)));
    const r2 = times(r, r);
    const r4 = times(r2, r2);
    const low = plus(twoTerms(0, r), times(r2, twoTerms(2, r)));
    const middle = plus(twoTerms(4, r), times(r2, twoTerms(6, r)));
    const high = plus(
      plus(twoTerms(8, r), times(r2, twoTerms(10, r))),
      times(r4, constant(INVERSE_FACTORIALS, 12)),
    );
    const series = plus(low, times(r4, plus(middle, times(r4, high))));
    write(out, at, end, times(series, i64x2.shl(rounded, 52)));
  }
}

/** out = tanh(a/2) */
export function setHalfTanh(out: usize, a: usize, from: i32, to: i32): void {
  const one = constant(INVERSE_FACTORIALS, 0);
  setExp(out, 1, a, from, to);
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    const exp = read(out, at);
    write(out, at, end, over(minus(exp, one), plus(exp, one)));
  }
}
