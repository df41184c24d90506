// The recursions of ../gaussian-path.ts.
import { DAY, offsetOf } from './lanes';

/**
 * Factors Q = LDL', leaving 1/D in `variance` and L⁻¹·linear in `forward`, and returns the log of the density's
 * integral. Pivots are taken as ratios of leading minors, whose recursion has no division to wait for.
 */
export function factorPath(
  variance: usize,
  forward: usize,
  diagonal: usize,
  linear: usize,
  coupling: f64,
  before: f64,
  after: f64,
  from: i32,
  to: i32,
): f64 {
  const unit = 1 / load<f64>(diagonal + offsetOf(from));
  const couplingSquared = coupling * unit * coupling * unit;
  let previousMinor: f64 = 0;
  let minor: f64 = 1;
  let logDeterminant: f64 = 0;
  let carried = before;
  let quadratic: f64 = 0;
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += DAY) {
    const nextMinor = load<f64>(diagonal + at) * unit * minor - couplingSquared * previousMinor;
    const v = (unit * minor) / nextMinor;
    let f = load<f64>(linear + at) - coupling * carried;
    if (at + DAY === end) f -= coupling * after;
    store<f64>(variance + at, v);
    store<f64>(forward + at, f);
    carried = f * v;
    quadratic += f * carried;
    previousMinor = minor;
    minor = nextMinor;
    if (minor > 1e100 || minor < 1e-100) {
      const shrink = minor > 1 ? 1e-100 : 1e100;
      logDeterminant += minor > 1 ? 100 * Math.LN10 : -100 * Math.LN10;
      previousMinor *= shrink;
      minor *= shrink;
    }
  }
  return 0.5 * (quadratic - logDeterminant - Math.log(minor) + <f64>(to - from) * Math.log(unit));
}

export function colourPath(
  values: usize,
  variance: usize,
  forward: usize,
  coupling: f64,
  from: i32,
  to: i32,
): void {
  let next: f64 = 0;
  for (let t = to - 1; t >= from; t--) {
    const at = offsetOf(t);
    const v = load<f64>(variance + at);
    next = load<f64>(forward + at) * v + load<f64>(values + at) * Math.sqrt(v) - coupling * v * next;
    store<f64>(values + at, next);
  }
}

export function whitenPath(
  out: usize,
  path: usize,
  variance: usize,
  forward: usize,
  coupling: f64,
  days: i32,
): void {
  let next: f64 = 0;
  for (let t = days - 1; t >= 0; t--) {
    const at = offsetOf(t);
    const v = load<f64>(variance + at);
    const value = load<f64>(path + at);
    store<f64>(out + at, (value - (load<f64>(forward + at) - coupling * next) * v) / Math.sqrt(v));
    next = value;
  }
}
