import { decomposeDays } from './correlation-matrices';
import { acceptPair, pairBound, pairLogRatio, Row, turnToPair } from './correlation-row';
import { copy } from './elementwise';
import { entry, Integers, Series, setValueAt, Table, tail, valueAt } from './lanes';
import { accepts, seed, truncatedNormal, uniform } from './normals';
import { condition, observe } from './process';
import { dayMean, drawPathBlock, Path } from './tridiagonal';

/** What a pass over all pairs needs. */
@unmanaged
export class Blocks {
  row: Row;
  path: Path;
  /** Per pair: its measures, and where to keep its g as it was. */
  measures: Table;
  saved: Table;
  /** Per pair, as doubles: the law of its measures, the law of its process, and the days in a block. */
  bias: Series;
  noise: Series;
  level: Series;
  persistence: Series;
  variance: Series;
  startWeight: Series;
  blockLength: Series;
  /** Per pair: a count of the days accepted, to which all threads add. */
  accepted: Integers;
}

function fisherOf(rho: f64): f64 {
  return Math.log((1 + rho) / (1 - rho));
}

/** One day's conditional, truncated to where R is positive definite. */
function drawWithinBounds(row: Row, pair: i32, path: Path, coupling: f64, t: i32): f64 {
  const g = entry(row.matrices.g, pair);
  const mean = dayMean(g, path, coupling, t);
  const scale = sqrt(valueAt(path.diagonal, t));
  const lower = (fisherOf(pairBound(row, pair, t, -1)) - mean) * scale;
  const upper = (fisherOf(pairBound(row, pair, t, 1)) - mean) * scale;
  return lower < upper ? mean + truncatedNormal(lower, upper) / scale : valueAt(g, t);
}

/** Proposes each block of the pair in hand from its Gaussian, and accepts on the likelihood. Returns the days moved. */
function drawPair(blocks: Blocks, pair: i32, backwards: bool, from: i32, to: i32): i32 {
  const row = blocks.row;
  const path = blocks.path;
  const bias = valueAt(blocks.bias, pair);
  observe(
    path.diagonal,
    path.linear,
    entry(blocks.measures, pair),
    bias,
    valueAt(blocks.noise, pair),
    from,
    to,
  );
  const coupling = condition(
    path,
    path.diagonal,
    path.linear,
    valueAt(blocks.level, pair),
    valueAt(blocks.persistence, pair),
    valueAt(blocks.variance, pair),
    valueAt(blocks.startWeight, pair),
    from,
    to,
  );
  const length = <i32>nearest(valueAt(blocks.blockLength, pair));
  const origin = from - <i32>(uniform() * length);
  const count = (to - origin + length - 1) / length;
  let moved = 0;
  for (let n = 0; n < count; n++) {
    const place = origin + (backwards ? count - 1 - n : n) * length;
    const start = max(place, from);
    const end = min(place + length, to);
    if (end - start === 1)
      setValueAt(row.proposal, start, drawWithinBounds(row, pair, path, coupling, start));
    else drawPathBlock(row.proposal, entry(row.matrices.g, pair), path, coupling, start, end);
    if (!accepts(pairLogRatio(row, pair, start, end))) continue;
    acceptPair(row, pair, start, end);
    moved += end - start;
  }
  return moved;
}

/**
 * Redraws every pair on these days, then decomposes them; false if that fails. A coin decides the direction,
 * which makes the pass reversible. Passes over days that do not touch may run at once.
 */
export function drawCorrelationBlocks(
  from: i32,
  to: i32,
  scratch: usize,
  blocks: Blocks,
  high: u32,
  low: u32,
): bool {
  const matrices = blocks.row.matrices;
  seed(high, low, from);
  const backwards = uniform() < 0.5;
  for (let n = 0; n < matrices.pairs; n++) {
    const pair = backwards ? matrices.pairs - 1 - n : n;
    copy(entry(blocks.saved, pair), entry(matrices.g, pair), from, to);
    turnToPair(from, to, scratch, blocks.row, pair, backwards);
    atomic.add<i32>(tail(blocks.accepted, pair), drawPair(blocks, pair, backwards, from, to));
  }
  return decomposeDays(from, to, scratch, matrices);
}
