// The passes of the factor model over all its assets' days. Grids are laid out as in ./components.ts.
import { Components } from './components';
import { setExp } from './exp';
import {
  both,
  bothAdded,
  DAY,
  minus,
  over,
  plus,
  read,
  Series,
  setValueAt,
  times,
  TWO_DAYS,
  valueAt,
} from './lanes';
import { uniform } from './normals';

@unmanaged
export class LogVariances {
  own: Components;
  /** Grids, NaN where missing: log squared returns and log realized variances. */
  logSquares: Series;
  x: Series;
  /** Grids: 1 where a return is of the small kind and else 0, and the log variances. */
  isSmall: Series;
  h: Series;
  /** Of the usual and the small kind of return: the means, the precisions, and the log odds of the small at its mean. */
  mixture: Series;
  /** Per asset. */
  mu: Series;
  xi: Series;
  measurePrecision: Series;
  scratch: Series;
  /** Per asset, summed over days: the returns' precisions and weighted errors, x − h, and its square. */
  returnPrecision: Series;
  returnError: Series;
  measureError: Series;
  measureSquares: Series;
  /** Per day: what all assets add to their log variances. */
  common: Series;
  /** Per day, summed over assets: the two own parts, the precisions, and the weighted errors. */
  dayLasting: Series;
  dayPassing: Series;
  dayPrecision: Series;
  dayError: Series;
}

function known(value: v128, series: v128): v128 {
  return v128.and(value, f64x2.eq(series, series));
}

/** The first of a pair of the mixture's values where `isSmall` is 0, and the second where it is 1. */
function ofKind(usual: v128, small: v128, isSmall: v128): v128 {
  return plus(usual, times(isSmall, minus(small, usual)));
}

function addTo(series: Series, at: usize, value: v128): void {
  v128.store(series + at, plus(read(series, at), value));
}

/** Merges each day's return and measure into one Gaussian view of the asset's own parts. */
export function observeOwnParts(book: LogVariances): void {
  const own = book.own;
  const row = <usize>own.width * DAY;
  const usualMean = both(valueAt(book.mixture, 0));
  const smallMean = both(valueAt(book.mixture, 1));
  const usualPrecision = both(valueAt(book.mixture, 2));
  const smallPrecision = both(valueAt(book.mixture, 3));
  const tiny = both(1e-300);
  const mu = book.mu;
  const xi = book.xi;
  const measurePrecision = book.measurePrecision;
  for (let t = 0; t < own.days; t++) {
    const day = <usize>t * row;
    const common = both(valueAt(book.common, t));
    const kinds = book.isSmall + day;
    const logSquares = book.logSquares + day;
    const measures = book.x + day;
    const observed = own.observed + day;
    const precisions = own.precision + day;
    for (let at: usize = 0; at < row; at += TWO_DAYS) {
      const isSmall = read(kinds, at);
      const level = plus(read(mu, at), common);
      const byReturn = minus(minus(read(logSquares, at), ofKind(usualMean, smallMean, isSmall)), level);
      const byMeasure = minus(minus(read(measures, at), read(xi, at)), level);
      const ofReturn = known(ofKind(usualPrecision, smallPrecision, isSmall), byReturn);
      const ofMeasure = known(read(measurePrecision, at), byMeasure);
      const precision = plus(ofReturn, ofMeasure);
      const total = plus(
        known(times(ofReturn, byReturn), byReturn),
        known(times(ofMeasure, byMeasure), byMeasure),
      );
      v128.store(precisions + at, precision);
      v128.store(observed + at, over(total, plus(precision, tiny)));
    }
  }
}

export function sumOverAssets(book: LogVariances): void {
  const own = book.own;
  const row = <usize>own.width * DAY;
  for (let t = 0; t < own.days; t++) {
    let lasting = both(0);
    let passing = both(0);
    let precisions = both(0);
    let errors = both(0);
    for (let at = <usize>t * row, end = at + row; at < end; at += TWO_DAYS) {
      const a = read(own.lasting, at);
      const b = read(own.passing, at);
      const precision = read(own.precision, at);
      lasting = plus(lasting, a);
      passing = plus(passing, b);
      precisions = plus(precisions, precision);
      errors = plus(errors, times(precision, minus(read(own.observed, at), plus(a, b))));
    }
    setValueAt(book.dayLasting, t, bothAdded(lasting));
    setValueAt(book.dayPassing, t, bothAdded(passing));
    setValueAt(book.dayPrecision, t, bothAdded(precisions));
    setValueAt(book.dayError, t, bothAdded(errors));
  }
}

/** Sets h from its parts, draws the kind of each return given h, and adds to the sums over days. */
export function drawReturnKinds(book: LogVariances): void {
  const own = book.own;
  const row = <usize>own.width * DAY;
  const usualMean = both(valueAt(book.mixture, 0));
  const smallMean = both(valueAt(book.mixture, 1));
  const usualPrecision = both(valueAt(book.mixture, 2));
  const smallPrecision = both(valueAt(book.mixture, 3));
  const twiceLogOdds = both(2 * valueAt(book.mixture, 4));
  const odds = book.scratch;
  for (let t = 0; t < own.days; t++) {
    const day = <usize>t * row;
    const common = both(valueAt(book.common, t));
    const lasting = own.lasting + day;
    const passing = own.passing + day;
    const logSquares = book.logSquares + day;
    const measures = book.x + day;
    const kinds = book.isSmall + day;
    const h = book.h + day;
    for (let at: usize = 0; at < row; at += TWO_DAYS) {
      const logVariance = plus(plus(read(book.mu, at), common), plus(read(lasting, at), read(passing, at)));
      const error = minus(read(logSquares, at), logVariance);
      const asUsual = minus(error, usualMean);
      const asSmall = minus(error, smallMean);
      const gain = minus(
        times(usualPrecision, times(asUsual, asUsual)),
        times(smallPrecision, times(asSmall, asSmall)),
      );
      const measureError = minus(read(measures, at), logVariance);
      const counted = known(measureError, measureError);
      v128.store(h + at, logVariance);
      v128.store(odds + at, plus(twiceLogOdds, gain));
      addTo(book.measureError, at, counted);
      addTo(book.measureSquares, at, times(counted, counted));
    }
    setExp(odds, 0.5, odds, 0, own.width);
    for (let at: usize = 0; at < row; at += DAY) {
      const ratio = load<f64>(odds + at);
      store<f64>(kinds + at, <f64>(<i32>(uniform() * (1 + ratio) < ratio)));
    }
    for (let at: usize = 0; at < row; at += TWO_DAYS) {
      const isSmall = read(kinds, at);
      const error = minus(minus(read(logSquares, at), read(h, at)), ofKind(usualMean, smallMean, isSmall));
      const precision = ofKind(usualPrecision, smallPrecision, isSmall);
      addTo(book.returnPrecision, at, known(precision, error));
      addTo(book.returnError, at, known(times(precision, error), error));
    }
  }
}

/** Adds each asset's own lasting part over all days to its entry of `totals`. */
export function sumLastingParts(own: Components, totals: Series): void {
  const row = <usize>own.width * DAY;
  for (let day = own.lasting, end = day + <usize>own.days * row; day < end; day += row)
    for (let at: usize = 0; at < row; at += TWO_DAYS) addTo(totals, at, read(day, at));
}

/** Takes each asset's change of level off its own lasting part, and off the view of its own parts. */
export function lowerLastingParts(own: Components, changes: Series): void {
  const row = <usize>own.width * DAY;
  for (let day: usize = 0, end = <usize>own.days * row; day < end; day += row) {
    for (let at: usize = 0; at < row; at += TWO_DAYS) {
      const change = f64x2.neg(read(changes, at));
      addTo(own.lasting + day, at, change);
      addTo(own.observed + day, at, change);
    }
  }
}

/** Adds each asset's variances, times the grid of `weights`, over all days to its entry of `totals`. */
export function sumWeightedVariances(book: LogVariances, weights: Series, totals: Series): void {
  const width = book.own.width;
  const row = <usize>width * DAY;
  for (let day: usize = 0, end = <usize>book.own.days * row; day < end; day += row) {
    setExp(book.scratch, 1, book.h + day, 0, width);
    for (let at: usize = 0; at < row; at += TWO_DAYS)
      addTo(totals, at, times(read(book.scratch, at), read(weights + day, at)));
  }
}
