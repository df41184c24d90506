// The recursions of ../gaussian-path.ts. Each step waits for just one product and one sum of the step before.
import { setAffine, setProduct } from './elementwise';
import {
  both,
  DAY,
  minus,
  offsetOf,
  over,
  plus,
  read,
  Series,
  times,
  TWO_DAYS,
  valueAt,
  write,
} from './lanes';
import { fillNormal } from './normals';

/** The series of a `GaussianPath`. */
@unmanaged
export class Path {
  diagonal: Series;
  linear: Series;
  variance: Series;
  forward: Series;
  days: i32;
}

/** Left by `factorPath`: linear'Q⁻¹linear, and |Q| as minor·1e100^overflows / unit^days. */
let quadratic: f64 = 0;
let lastMinor: f64 = 0;
let overflows: i32 = 0;

/**
 * Factors Q = LDL', leaving 1/D in `variance` and L⁻¹·linear in `forward`.
 * Pivots are taken as ratios of leading minors, whose recursion has no division to wait for.
 */
export function factorPath(path: Path, coupling: f64, before: f64, after: f64, from: i32, to: i32): void {
  const diagonal = path.diagonal;
  const linear = path.linear;
  const variance = path.variance;
  const forward = path.forward;
  const unit = 1 / valueAt(diagonal, from);
  const couplingSquared = coupling * unit * coupling * unit;
  const end = offsetOf(to);
  let previousMinor: f64 = 0;
  let minor: f64 = 1;
  let gain = coupling;
  let f = before;
  let total: f64 = 0;
  overflows = 0;
  for (let at = offsetOf(from); at < end;) {
    // Sixteen pivots, each within 1e±12 of the first, cannot carry a minor out of range.
    for (const stop = min(at + 16 * DAY, end); at < stop; at += DAY) {
      const nextMinor = load<f64>(diagonal + at) * unit * minor - couplingSquared * previousMinor;
      const v = (unit * minor) / nextMinor;
      f = load<f64>(linear + at) - gain * f;
      gain = coupling * v;
      total += f * f * v;
      store<f64>(variance + at, v);
      store<f64>(forward + at, f);
      previousMinor = minor;
      minor = nextMinor;
    }
    while ((minor > 1e100 && minor < Infinity) || (minor < 1e-100 && minor > 0)) {
      const shrink = minor > 1 ? 1e-100 : 1e100;
      overflows += minor > 1 ? 1 : -1;
      previousMinor *= shrink;
      minor *= shrink;
    }
  }
  store<f64>(forward + end - DAY, f - coupling * after);
  quadratic = total;
  lastMinor = minor;
}

/** Factors the whole path and returns the log of its density's integral. */
export function integratePath(path: Path, coupling: f64): f64 {
  factorPath(path, coupling, 0, 0, 0, path.days);
  const logUnits = <f64>path.days * Math.log(valueAt(path.diagonal, 0));
  return 0.5 * (quadratic - Math.log(lastMinor) - 100 * Math.LN10 * overflows - logUnits);
}

/** x_t = values_t − coupling·variance_t·x_{t+1}, in place, two days to a wait. */
function substituteBack(values: usize, variance: usize, coupling: f64, from: i32, to: i32): void {
  let next: f64 = 0;
  let t = to - 1;
  for (; t > from; t -= 2) {
    const at = offsetOf(t - 1);
    const earlierGain = coupling * load<f64>(variance + at);
    const laterGain = coupling * load<f64>(variance + at, DAY);
    const later = load<f64>(values + at, DAY);
    store<f64>(values + at, later - laterGain * next, DAY);
    next = load<f64>(values + at) - earlierGain * later + earlierGain * laterGain * next;
    store<f64>(values + at, next);
  }
  if (t === from)
    store<f64>(values + offsetOf(t), valueAt(values, t) - coupling * valueAt(variance, t) * next);
}

export function colourPath(values: Series, path: Path, coupling: f64, from: i32, to: i32): void {
  const variance = path.variance;
  const forward = path.forward;
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    const v = read(variance, at);
    write(values, at, end, plus(times(read(forward, at), v), times(read(values, at), f64x2.sqrt(v))));
  }
  substituteBack(values, variance, coupling, from, to);
}

export function writePathMean(out: Series, path: Path, coupling: f64, from: i32, to: i32): void {
  factorPath(path, coupling, 0, 0, from, to);
  setProduct(out, 1, path.forward, path.variance, from, to);
  substituteBack(out, path.variance, coupling, from, to);
}

function factorBetween(current: usize, path: Path, coupling: f64, from: i32, to: i32): void {
  const before = from > 0 ? valueAt(current, from - 1) : 0;
  factorPath(path, coupling, before, to < path.days ? valueAt(current, to) : 0, from, to);
}

export function drawPathBlock(
  out: Series,
  current: Series,
  path: Path,
  coupling: f64,
  from: i32,
  to: i32,
): void {
  factorBetween(current, path, coupling, from, to);
  fillNormal(out, from, to);
  colourPath(out, path, coupling, from, to);
}

/** (1 − correlation)·mean + √(1 − correlation²)·noise */
export function stepPathBlock(
  out: Series,
  current: Series,
  path: Path,
  coupling: f64,
  correlation: f64,
  from: i32,
  to: i32,
): void {
  factorBetween(current, path, coupling, from, to);
  fillNormal(out, from, to);
  setAffine(out, sqrt(1 - correlation * correlation), out, 0, from, to);
  setAffine(path.forward, 1 - correlation, path.forward, 0, from, to);
  colourPath(out, path, coupling, from, to);
}

/** The mean of one day given its neighbours in `current`. */
export function dayMean(current: Series, path: Path, coupling: f64, t: i32): f64 {
  const neighbours =
    (t > 0 ? valueAt(current, t - 1) : 0) + (t + 1 < path.days ? valueAt(current, t + 1) : 0);
  return (valueAt(path.linear, t) - coupling * neighbours) / valueAt(path.diagonal, t);
}

/** The day after the last is read as zero, which a series' padding is. */
export function whitenPath(out: Series, values: Series, path: Path, coupling: f64): void {
  const variance = path.variance;
  const forward = path.forward;
  for (let at: usize = 0, end = offsetOf(path.days); at < end; at += TWO_DAYS) {
    const v = read(variance, at);
    const mean = times(minus(read(forward, at), times(both(coupling), read(values, at + DAY))), v);
    write(out, at, end, over(minus(read(values, at), mean), f64x2.sqrt(v)));
  }
}
