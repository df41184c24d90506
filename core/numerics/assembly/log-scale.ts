// The part of a log density that is not Gaussian when some variables' log variances gain an offset a_t:
//   Σ_t drift_t·a_t − f_t·(cross_t + ½ own_t·f_t − ahead_t·a_{t+1} + behind_t·a_t),  with f = exp(−a/2) − 1.
// Offsets are zero outside the days in hand, as is a series' padding.
import { setAffine } from './elementwise';
import { setExp } from './exp';
import {
  both,
  bothAdded,
  DAY,
  first,
  minus,
  offsetOf,
  over,
  plus,
  read,
  second,
  Series,
  times,
  TWO_DAYS,
  valueAt,
  within,
  write,
} from './lanes';
import { Path } from './tridiagonal';

@unmanaged
export class Line {
  path: Path;
  drift: Series;
  cross: Series;
  own: Series;
  ahead: Series;
  behind: Series;
  /** The expansion slope·a − ½ curvature·a², which the path holds beside the Gaussian part. */
  slope: Series;
  curvature: Series;
}

function writeF(f: usize, offset: usize, from: i32, to: i32): void {
  setExp(f, -0.5, offset, from, to);
  setAffine(f, 1, f, -1, from, to);
}

/**
 * Replaces the expansion with the one at `mode`, the path's mean as last factored, and writes its `f`.
 * Returns roughly how far that mean would now move on the day where it moves most.
 */
export function expandLine(line: Line, mode: Series, f: Series, from: i32, to: i32): f64 {
  const drift = line.drift;
  const cross = line.cross;
  const own = line.own;
  const ahead = line.ahead;
  const behind = line.behind;
  const slope = line.slope;
  const curvature = line.curvature;
  const diagonal = line.path.diagonal;
  const linear = line.path.linear;
  const variance = line.path.variance;
  let longest = both(0);
  writeF(f, mode, from, to);
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    const a = read(mode, at);
    const scale = plus(read(f, at), both(1));
    const carried = minus(times(read(ahead, at), read(mode, at + DAY)), times(read(behind, at), a));
    const force = times(scale, minus(plus(read(cross, at), times(read(f, at), read(own, at))), carried));
    const lagged = minus(
      times(read(f, at - DAY), read(ahead, at - DAY)),
      times(read(f, at), read(behind, at)),
    );
    const gradient = plus(plus(read(drift, at), lagged), times(both(0.5), force));
    // The true curvature takes the force whatever its sign, and can be negative.
    const bend = times(
      both(0.25),
      plus(times(times(scale, scale), read(own, at)), f64x2.pmax(force, both(0))),
    );
    const addedBend = minus(bend, read(curvature, at));
    const addedSlope = minus(plus(gradient, times(bend, a)), read(slope, at));
    write(diagonal, at, end, plus(read(diagonal, at), addedBend));
    write(linear, at, end, plus(read(linear, at), addedSlope));
    write(curvature, at, end, bend);
    write(slope, at, end, plus(read(slope, at), addedSlope));
    const stiffening = plus(both(1), times(addedBend, read(variance, at)));
    const step = over(times(minus(addedSlope, times(addedBend, a)), read(variance, at)), stiffening);
    longest = f64x2.pmax(longest, within(f64x2.abs(step), at, end, 0));
  }
  return max(first(longest), second(longest));
}

/**
 * What these days' offsets add, beyond the expansion, and their `f`. The offset of the day after them and the `f` of
 * the day before must stand beside them.
 */
export function lineLogRatio(line: Line, offset: Series, f: Series, from: i32, to: i32): f64 {
  const drift = line.drift;
  const cross = line.cross;
  const own = line.own;
  const ahead = line.ahead;
  const behind = line.behind;
  const slope = line.slope;
  const curvature = line.curvature;
  const half = both(0.5);
  let total = both(0);
  writeF(f, offset, from, to);
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    const a = read(offset, at);
    const carried = minus(times(read(ahead, at), read(offset, at + DAY)), times(read(behind, at), a));
    const force = minus(plus(read(cross, at), times(times(half, read(own, at)), read(f, at))), carried);
    const unexpanded = plus(
      minus(read(drift, at), read(slope, at)),
      times(times(half, read(curvature, at)), a),
    );
    total = plus(total, within(minus(times(a, unexpanded), times(read(f, at), force)), at, end, 0));
  }
  return (
    bothAdded(total) +
    (from > 0 ? valueAt(f, from - 1) * valueAt(ahead, from - 1) * valueAt(offset, from) : 0)
  );
}
