// Many series side by side, each the sum of a lasting and a passing AR(1) component. A grid holds them day by day,
// `width` to a day, so the two lanes are two series and no step waits for the one before.
import { both, bothAdded, DAY, minus, over, plus, read, Series, times, TWO_DAYS, valueAt } from './lanes';

@unmanaged
export class Components {
  days: i32;
  /** Even. */
  width: i32;
  /** The persistences of the two components, and then the variances of their daily shocks. */
  law: Series;
  /** Grids: a noisy view of the sum, and its precision, which is zero where there is none. */
  observed: Series;
  precision: Series;
  /** For the start and for each day: two means and three second moments of each series. */
  moments: Series;
  /** One for each series. */
  products: Series;
  /** Grids with a spare day. */
  lasting: Series;
  passing: Series;
}

const MOMENTS: usize = 5 * TWO_DAYS;
/** Too few for a product of variance ratios to overflow. */
const DAYS_A_LOGARITHM = 32;

function takeLogarithms(products: Series, row: usize): f64 {
  let total: f64 = 0;
  for (let at: usize = 0; at < row; at += DAY) {
    total += Math.log(load<f64>(products + at));
    store<f64>(products + at, 1);
  }
  return total;
}

/**
 * Kalman's filter from the stationary law. Returns the log likelihood, less the terms that depend on the precisions
 * alone. Only if it `keeps` each day's moments can paths be drawn.
 */
export function filterComponents(grid: Components, keeps: bool): f64 {
  const row = <usize>grid.width * DAY;
  const products = grid.products;
  const phiA = both(valueAt(grid.law, 0));
  const phiB = both(valueAt(grid.law, 1));
  const shockA = both(valueAt(grid.law, 2));
  const shockB = both(valueAt(grid.law, 3));
  const phiAA = times(phiA, phiA);
  const phiAB = times(phiA, phiB);
  const phiBB = times(phiB, phiB);
  const one = both(1);
  memory.fill(grid.moments, 0, 5 * row);
  for (let at: usize = 0, state = grid.moments; at < row; at += TWO_DAYS, state += MOMENTS) {
    v128.store(state, over(shockA, minus(one, phiAA)), 32);
    v128.store(state, over(shockB, minus(one, phiBB)), 64);
    v128.store(products + at, one);
  }

  const step: usize = keeps ? 5 * row : 0;
  let logs: f64 = 0;
  let squares = both(0);
  for (let t = 0; t < grid.days; t++) {
    const observed = grid.observed + <usize>t * row;
    const precisions = grid.precision + <usize>t * row;
    let state = grid.moments + <usize>t * step;
    for (let at: usize = 0; at < row; at += TWO_DAYS, state += MOMENTS) {
      const a = times(phiA, v128.load(state));
      const b = times(phiB, v128.load(state, 16));
      const aa = plus(times(phiAA, v128.load(state, 32)), shockA);
      const ab = times(phiAB, v128.load(state, 48));
      const bb = plus(times(phiBB, v128.load(state, 64)), shockB);
      const withA = plus(aa, ab);
      const withB = plus(ab, bb);
      const precision = read(precisions, at);
      const ratio = plus(one, times(precision, plus(withA, withB)));
      const gain = over(precision, ratio);
      const error = minus(read(observed, at), plus(a, b));
      const gainA = times(gain, withA);
      const gainB = times(gain, withB);
      const next = state + step;
      v128.store(next, plus(a, times(gainA, error)));
      v128.store(next, plus(b, times(gainB, error)), 16);
      v128.store(next, minus(aa, times(gainA, withA)), 32);
      v128.store(next, minus(ab, times(gainA, withB)), 48);
      v128.store(next, minus(bb, times(gainB, withB)), 64);
      v128.store(products + at, times(read(products, at), ratio));
      squares = plus(squares, times(gain, times(error, error)));
    }
    if (t % DAYS_A_LOGARITHM === DAYS_A_LOGARITHM - 1) logs += takeLogarithms(products, row);
  }
  return -0.5 * (logs + takeLogarithms(products, row) + bothAdded(squares));
}

/** Turns the standard normals in `lasting` and `passing` into a draw of the paths, from the last day back. */
export function drawComponents(grid: Components): void {
  const row = <usize>grid.width * DAY;
  const shockA = both(valueAt(grid.law, 2));
  const shockB = both(valueAt(grid.law, 3));
  for (let t = grid.days - 1; t >= 0; t--) {
    // Without persistence the next day says nothing, which suits the last.
    const isLast = t === grid.days - 1;
    const phiA = both(isLast ? 0 : valueAt(grid.law, 0));
    const phiB = both(isLast ? 0 : valueAt(grid.law, 1));
    const lasting = grid.lasting + <usize>t * row;
    const passing = grid.passing + <usize>t * row;
    let state = grid.moments + <usize>(t + 1) * 5 * row;
    for (let at: usize = 0; at < row; at += TWO_DAYS, state += MOMENTS) {
      let a = v128.load(state);
      let b = v128.load(state, 16);
      let aa = v128.load(state, 32);
      let ab = v128.load(state, 48);
      let bb = v128.load(state, 64);

      let gain = over(phiA, plus(times(times(phiA, phiA), aa), shockA));
      let error = times(gain, minus(read(lasting + row, at), times(phiA, a)));
      gain = times(gain, phiA);
      a = plus(a, times(aa, error));
      b = plus(b, times(ab, error));
      bb = minus(bb, times(times(gain, ab), ab));
      ab = minus(ab, times(times(gain, aa), ab));
      aa = minus(aa, times(times(gain, aa), aa));

      gain = over(phiB, plus(times(times(phiB, phiB), bb), shockB));
      error = times(gain, minus(read(passing + row, at), times(phiB, b)));
      gain = times(gain, phiB);
      a = plus(a, times(ab, error));
      b = plus(b, times(bb, error));
      aa = minus(aa, times(times(gain, ab), ab));
      ab = minus(ab, times(times(gain, bb), ab));
      bb = minus(bb, times(times(gain, bb), bb));

      const deviation = f64x2.sqrt(aa);
      const shared = over(ab, deviation);
      const own = f64x2.sqrt(f64x2.pmax(minus(bb, times(shared, shared)), both(0)));
      const normal = read(lasting, at);
      v128.store(lasting + at, plus(a, times(deviation, normal)));
      v128.store(passing + at, plus(plus(b, times(shared, normal)), times(own, read(passing, at))));
    }
  }
}
