// A scalar AR(1) seen through Gaussian noise, as a tridiagonal Gaussian.
import {
  both,
  minus,
  offsetOf,
  plus,
  read,
  Series,
  setValueAt,
  times,
  TWO_DAYS,
  valueAt,
  write,
} from './lanes';
import { Path } from './tridiagonal';

/** The log likelihood −½ precision·s² + linear·s of `measure = bias + s + N(0, variance)`; none where it is NaN. */
export function observe(
  precision: Series,
  linear: Series,
  measure: Series,
  bias: f64,
  variance: f64,
  from: i32,
  to: i32,
): void {
  const weight = both(1 / variance);
  const shift = both(-bias / variance);
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    const value = read(measure, at);
    const isKnown = f64x2.eq(value, value);
    write(precision, at, end, v128.and(weight, isKnown));
    write(linear, at, end, v128.and(plus(times(weight, value), shift), isKnown));
  }
}

/** Adds `measure = bias + current + x + N(0, variance)` to the path of x; nothing where it is NaN. */
export function addMeasures(
  path: Path,
  measure: Series,
  current: Series,
  bias: f64,
  variance: f64,
  from: i32,
  to: i32,
): void {
  const diagonal = path.diagonal;
  const linear = path.linear;
  const weight = both(1 / variance);
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    const error = minus(minus(read(measure, at), read(current, at)), both(bias));
    const isKnown = f64x2.eq(error, error);
    write(diagonal, at, end, plus(read(diagonal, at), v128.and(weight, isKnown)));
    write(linear, at, end, plus(read(linear, at), v128.and(times(weight, error), isKnown)));
  }
}

/**
 * Adds the process's own law to that likelihood, and returns the path's coupling. The first day's precision is
 * `startWeight` times a step's. The likelihood may stand in the path's own series.
 */
export function condition(
  path: Path,
  precision: Series,
  linear: Series,
  level: f64,
  persistence: f64,
  variance: f64,
  startWeight: f64,
  from: i32,
  to: i32,
): f64 {
  const weight = 1 / variance;
  const leaving = weight * persistence * persistence;
  const drift = weight * level * (1 - persistence);
  const start = weight * startWeight;
  const last = path.days - 1;
  const firstPrecision = valueAt(precision, from) + start + leaving;
  const firstLinear = valueAt(linear, from) + start * level - persistence * drift;
  const lastPrecision = valueAt(precision, to - 1) + weight;
  const lastLinear = valueAt(linear, to - 1) + drift;
  const diagonal = path.diagonal;
  const out = path.linear;
  const innerPrecision = both(weight + leaving);
  const innerLinear = both(drift * (1 - persistence));
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    write(diagonal, at, end, plus(read(precision, at), innerPrecision));
    write(out, at, end, plus(read(linear, at), innerLinear));
  }
  if (from === 0) {
    setValueAt(diagonal, 0, firstPrecision);
    setValueAt(out, 0, firstLinear);
  }
  if (to > last) {
    setValueAt(diagonal, last, lastPrecision);
    setValueAt(out, last, lastLinear);
  }
  return -weight * persistence;
}
