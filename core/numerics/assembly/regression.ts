import {
  both,
  first,
  minus,
  offsetOf,
  over,
  plus,
  read,
  second,
  times,
  TWO_DAYS,
  within,
  write,
} from './lanes';

/** Days between logarithms. Their ratios lie within 1e±8, so a lane's product cannot overflow. */
const RUN: usize = 32 * TWO_DAYS;

/**
 * A regression has residual r with variance s. Moving one correlation by d makes them r − d·b and
 * s − d(2v + d·a). Writes those and returns the gain in Gaussian log likelihood, or −∞ if a variance falls to `least`.
 */
export function moveRegression(
  nextS: usize,
  nextR: usize,
  s: usize,
  r: usize,
  d: usize,
  a: usize,
  v: usize,
  b: usize,
  least: f64,
  from: i32,
  to: i32,
): f64 {
  const limit = both(least);
  let total: f64 = 0;
  for (let at = offsetOf(from), end = offsetOf(to); at < end;) {
    let squares = both(0);
    let ratio = both(1);
    for (const stop = min(at + RUN, end); at < stop; at += TWO_DAYS) {
      const change = read(d, at);
      const oldS = read(s, at);
      const oldR = read(r, at);
      const slope = read(v, at);
      const newS = minus(oldS, times(change, plus(plus(slope, slope), times(change, read(a, at)))));
      if (!i64x2.all_true(f64x2.gt(within(newS, at, end, 1), limit))) return -Infinity;
      const newR = minus(oldR, times(change, read(b, at)));
      write(nextS, at, end, newS);
      write(nextR, at, end, newR);
      const growth = over(newS, oldS);
      const added = over(minus(times(newR, newR), times(times(oldR, oldR), growth)), newS);
      squares = plus(squares, within(added, at, end, 0));
      ratio = times(ratio, within(growth, at, end, 1));
    }
    total += first(squares) + second(squares) + Math.log(first(ratio)) + Math.log(second(ratio));
  }
  return -0.5 * total;
}
