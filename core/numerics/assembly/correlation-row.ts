// The Gaussian likelihood of a vector e as a function of one row of its correlation matrix, in O(p) a day.
//
// Row i regresses e_i on the others. With A = R_{-i}⁻¹, the coefficients are v = Aρ_i, the residual is r and its
// variance s, and a day's log likelihood is −½ log s − r²/2s. Moving ρ_ij by d makes s' = s − 2d·v_j − d²·A_jj and
// r' = r − d·b_j, with b = A e_{-i}. R stays positive definite exactly when s' > 0.
//
// A is never formed. If w is v as the row was opened, A = K + w·K_i' and v = K·change + w·(1 + K_i'change).
import { LEAST_UNEXPLAINED, Matrices } from './correlation-matrices';
import { addProduct, copy, fill, setProduct, setReciprocal } from './elementwise';
import { setHalfTanh } from './exp';
import {
  both,
  bothAdded,
  entry,
  first,
  minus,
  offsetOf,
  over,
  plus,
  read,
  second,
  Series,
  Table,
  tail,
  times,
  TWO_DAYS,
  valueAt,
  within,
  write,
} from './lanes';
import { addTwoScaled, setInnerProduct } from './vectors';

@unmanaged
export class Row {
  matrices: Matrices;
  /** Per variable. u is K·e, and `change` what the open row's correlations have gained. */
  e: Table;
  u: Table;
  w: Table;
  v: Table;
  change: Table;
  /** Of the open row. */
  s: Series;
  r: Series;
  weightOfW: Series;
  /** Of the pair in hand: A_jj and b_j. */
  a: Series;
  b: Series;
  /** The g to be judged, and what would follow from it. */
  proposal: Series;
  nextRho: Series;
  nextS: Series;
  nextR: Series;

  @inline i(pair: i32): i32 {
    return <i32>entry(this.matrices.pairI, pair);
  }

  @inline j(pair: i32): i32 {
    return <i32>entry(this.matrices.pairJ, pair);
  }

  @inline rho(pair: i32): usize {
    return this.matrices.at(this.matrices.rho, this.i(pair), this.j(pair));
  }

  @inline inverse(a: i32, b: i32): usize {
    return this.matrices.at(this.matrices.inverse, a, b);
  }
}

function writeScores(row: Row, from: i32, to: i32): void {
  const matrices = row.matrices;
  for (let a = 0; a < matrices.size; a++) {
    const start = matrices.start(a);
    const inverse = matrices.row(matrices.inverse, a, start);
    setInnerProduct(entry(row.u, a), inverse, tail(row.e, start), matrices.end(a) - start, from, to);
  }
}

/** Going backwards, no later pair has a variable from i on, so K need not be kept right for those. */
function endOfUse(row: Row, i: i32, backwards: bool): i32 {
  return backwards ? i : row.matrices.end(i);
}

function open(row: Row, i: i32, backwards: bool, from: i32, to: i32): void {
  setReciprocal(row.s, row.inverse(i, i), from, to);
  setProduct(row.r, 1, entry(row.u, i), row.s, from, to);
  fill(row.weightOfW, 1, from, to);
  for (let a = row.matrices.start(i), end = endOfUse(row, i, backwards); a < end; a++) {
    setProduct(entry(row.w, a), -1, row.inverse(i, a), row.s, from, to);
    if (a < i) fill(entry(row.change, a), 0, from, to);
  }
}

/** Writes v_a, when only the correlations with variables `low` to `high − 1` have changed. */
function writeCoefficient(row: Row, a: i32, low: i32, high: i32, from: i32, to: i32): void {
  const inverse = row.matrices.row(row.matrices.inverse, a, low);
  setInnerProduct(entry(row.v, a), inverse, tail(row.change, low), high - low, from, to);
  addProduct(entry(row.v, a), 1, entry(row.w, a), row.weightOfW, from, to);
}

/** K gains K_i·w' + v·v'/s, and u gains u_i·w − v·r/s. With w_i = v_i = −1 that holds for row i too. */
function close(row: Row, i: i32, backwards: bool, from: i32, to: i32): void {
  const matrices = row.matrices;
  const start = matrices.start(i);
  const end = endOfUse(row, i, backwards);
  const w = tail(row.w, start);
  const v = tail(row.v, start);
  const precision = row.nextS;
  const scale = row.nextR;
  for (let a = start; a < end; a++) writeCoefficient(row, a, start, i, from, to);
  setReciprocal(precision, row.s, from, to);
  for (let a = start; a < end; a++) {
    setProduct(scale, 1, entry(row.v, a), precision, from, to);
    const inverse = matrices.row(matrices.inverse, a, start);
    addTwoScaled(inverse, row.inverse(a, i), w, scale, v, a - start + 1, from, to);
  }
  setProduct(scale, -1, row.r, precision, from, to);
  addTwoScaled(tail(row.u, start), entry(row.u, i), w, scale, v, end - start, from, to);
}

/**
 * Makes `pair` the one in hand. Pairs are taken in their order or its reverse, from the very first.
 * That spoils K, which must be decomposed afresh after the last. Always true, as a shared kernel that succeeded.
 */
export function turnToPair(from: i32, to: i32, _scratch: usize, row: Row, pair: i32, backwards: bool): bool {
  const previous = backwards ? pair + 1 : pair - 1;
  const isFirst = previous < 0 || previous === row.matrices.pairs;
  const i = row.i(pair);
  const j = row.j(pair);
  const start = row.matrices.start(i);
  if (isFirst) writeScores(row, from, to);
  if (isFirst || row.i(previous) !== i) {
    const isSameCluster = !isFirst && row.matrices.start(row.i(previous)) === start;
    if (isSameCluster) close(row, row.i(previous), backwards, from, to);
    open(row, i, backwards, from, to);
  }
  writeCoefficient(row, j, backwards ? j + 1 : start, backwards ? i : j, from, to);
  const w = entry(row.w, j);
  const ownJ = row.inverse(j, j);
  const cross = row.inverse(i, j);
  const scoreI = entry(row.u, i);
  const scoreJ = entry(row.u, j);
  const a = row.a;
  const b = row.b;
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    write(a, at, end, plus(read(ownJ, at), times(read(w, at), read(cross, at))));
    write(b, at, end, plus(read(scoreJ, at), times(read(w, at), read(scoreI, at))));
  }
  return true;
}

/** The gain in log likelihood if `proposal` replaced the pair's g on these days, or −∞ if R became singular. */
export function pairLogRatio(row: Row, pair: i32, from: i32, to: i32): f64 {
  const rho = row.rho(pair);
  const v = entry(row.v, row.j(pair));
  const a = row.a;
  const b = row.b;
  const s = row.s;
  const r = row.r;
  const nextRho = row.nextRho;
  const nextS = row.nextS;
  const nextR = row.nextR;
  const least = both(LEAST_UNEXPLAINED);
  setHalfTanh(nextRho, row.proposal, from, to);
  let squares = both(0);
  let logs: f64 = 0;
  let product: f64 = 1;
  for (let at = offsetOf(from), end = offsetOf(to); at < end;) {
    let growth = both(1);
    // Each day's ratio lies within 1e±8, so sixteen cannot carry the product out of range.
    for (const stop = min(at + 8 * TWO_DAYS, end); at < stop; at += TWO_DAYS) {
      const d = minus(read(nextRho, at), read(rho, at));
      const oldS = read(s, at);
      const oldR = read(r, at);
      const newS = minus(oldS, times(d, plus(plus(read(v, at), read(v, at)), times(d, read(a, at)))));
      if (!i64x2.all_true(f64x2.gt(within(newS, at, end, 1), least))) return -Infinity;
      const newR = minus(oldR, times(d, read(b, at)));
      write(nextS, at, end, newS);
      write(nextR, at, end, newR);
      const inverseOfBoth = over(both(1), times(oldS, newS));
      const added = minus(times(times(newR, newR), oldS), times(times(oldR, oldR), newS));
      squares = plus(squares, within(times(added, inverseOfBoth), at, end, 0));
      growth = times(growth, within(times(times(newS, newS), inverseOfBoth), at, end, 1));
    }
    product *= first(growth) * second(growth);
    if (product > 1e150 || product < 1e-150) {
      logs += Math.log(product);
      product = 1;
    }
  }
  return -0.5 * (bothAdded(squares) + logs + Math.log(product));
}

/** Takes the proposal that `pairLogRatio` last judged. Each day may be accepted once while a pair is in hand. */
export function acceptPair(row: Row, pair: i32, from: i32, to: i32): void {
  const rho = row.rho(pair);
  const change = entry(row.change, row.j(pair));
  const cross = row.inverse(row.i(pair), row.j(pair));
  const weightOfW = row.weightOfW;
  const nextRho = row.nextRho;
  for (let at = offsetOf(from), end = offsetOf(to); at < end; at += TWO_DAYS) {
    const d = minus(read(nextRho, at), read(rho, at));
    write(change, at, end, d);
    write(weightOfW, at, end, plus(read(weightOfW, at), times(d, read(cross, at))));
    write(rho, at, end, read(nextRho, at));
  }
  copy(entry(row.matrices.g, pair), row.proposal, from, to);
  copy(row.s, row.nextS, from, to);
  copy(row.r, row.nextR, from, to);
}

/** The lower (−1) or upper (+1) limit that positive definiteness sets on the pair's ρ. */
export function pairBound(row: Row, pair: i32, t: i32, side: f64): f64 {
  const a = valueAt(row.a, t);
  const v = valueAt(entry(row.v, row.j(pair)), t);
  const limit = valueAt(row.rho(pair), t) + (side * sqrt(v * v + a * valueAt(row.s, t)) - v) / a;
  return min(max(limit, -1), 1);
}
