// The kernels' own random numbers. A caller seeds them afresh for each piece of work,
// so a result does not depend on which thread did that work, or in what order.
import { DAY, offsetOf, Series, valueAt } from './lanes';

/** Where ../workspace.ts puts the 257 widths and then the 257 heights of ../ziggurat.ts. */
const ZIGGURAT: usize = 32_768;
const HEIGHTS: usize = ZIGGURAT + 257 * DAY;
const GOLDEN: u64 = 0x9e3779b97f4a7c15;

/** Each thread has its own. */
let counter: u64 = 0;

export function zigguratAddress(): usize {
  return ZIGGURAT;
}

/** SplitMix64 (Steele, Lea and Flood) scrambles a counter, so no draw waits for the one before. */
function scramble(value: u64): u64 {
  const once = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9;
  const twice = (once ^ (once >> 27)) * 0x94d049bb133111eb;
  return twice ^ (twice >> 31);
}

function nextBits(): u64 {
  return scramble((counter += GOLDEN));
}

/** Each pair of words and each stream starts its own sequence. */
export function seed(high: u32, low: u32, stream: u32): void {
  counter = scramble(scramble(((<u64>high) << 32) | low) + GOLDEN * stream);
}

/** On the open interval (0, 1). */
export function uniform(): f64 {
  return (<f64>(<i64>(nextBits() >> 12)) + 0.5) / 4503599627370496.0;
}

/** The Metropolis test. A ratio that is NaN is refused. */
export function accepts(logRatio: f64): bool {
  return logRatio >= 0 || Math.log(uniform()) < logRatio;
}

function curve(x: f64): f64 {
  return Math.exp(-0.5 * x * x);
}

class Ziggurat {
  /** The low 8 bits pick the layer, and the high 24 a midpoint within it. */
  @inline static draw(word: i32): f64 {
    const layer = word & 0xff;
    const x = <f64>((word & ~0xff) | 0x80) * (1.0 / 2147483648.0) * valueAt(ZIGGURAT, layer);
    return abs(x) < valueAt(ZIGGURAT + DAY, layer) ? x : settleAtEdge(layer, x);
  }
}

function normal(): f64 {
  return Ziggurat.draw(<i32>nextBits());
}

/** A point in the part of its layer that the curve crosses. */
function settleAtEdge(layer: i32, x: f64): f64 {
  if (layer === 0) return copysign(normalTail(valueAt(ZIGGURAT, 1), Infinity), x);
  const floor = valueAt(HEIGHTS, layer);
  return floor + uniform() * (valueAt(HEIGHTS, layer + 1) - floor) < curve(x) ? x : normal();
}

export function fillNormal(out: Series, from: i32, to: i32): void {
  const end = out + offsetOf(to);
  let at = out + offsetOf(from);
  for (; at + DAY < end; at += 2 * DAY) {
    const bits = nextBits();
    store<f64>(at, Ziggurat.draw(<i32>bits));
    store<f64>(at, Ziggurat.draw(<i32>(bits >> 32)), DAY);
  }
  if (at < end) store<f64>(at, normal());
}

/** For 0 ≤ lower < upper: Robert's exponential proposal, itself cut off at `upper`. */
function normalTail(lower: f64, upper: f64): f64 {
  const peak = min(2 / (lower + Math.hypot(lower, 2)), upper - lower);
  const rate = lower + peak;
  const mass = -Math.expm1(-rate * (upper - lower));
  let excess: f64;
  do excess = -Math.log1p(-mass * uniform()) / rate;
  while (uniform() >= curve(excess - peak));
  return min(lower + excess, upper);
}

/** A standard normal given that it lies between the bounds, which may be infinite. `lower` unless it is under `upper`. */
export function truncatedNormal(lower: f64, upper: f64): f64 {
  if (!(lower < upper)) return lower;
  let x = normal();
  if (x > lower && x < upper) return x;
  if (lower >= 0) return normalTail(lower, upper);
  if (upper <= 0) return -normalTail(-upper, -lower);
  // Around zero, a wide interval holds most plain draws and a narrow one is nearly flat.
  const isWide = upper - lower > 2.5;
  do x = isWide ? normal() : lower + (upper - lower) * uniform();
  while (isWide ? x <= lower || x >= upper : uniform() >= curve(x));
  return x;
}
