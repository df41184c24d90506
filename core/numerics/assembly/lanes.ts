// Two days at a time. A series is its address, and `at` and `end` are byte offsets of days within it.

// A kernel's parameters and a record's fields say what an address holds, and TypeScript holds callers to it.
export type Series = usize;
/** Of series. */
export type Table = usize;
/** A table of whole numbers. */
export type Integers = usize;

export const DAY: usize = 8;
export const TWO_DAYS: usize = 16;

export function offsetOf(day: i32): usize {
  return <usize>day * DAY;
}

export function both(value: f64): v128 {
  return f64x2.splat(value);
}

export function plus(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function minus(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function times(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

export function over(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

export function first(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0);
}

export function second(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 1);
}

export function read(series: usize, at: usize): v128 {
  return v128.load(series + at);
}

/** On an odd last day, the second lane is dropped. */
export function write(series: usize, at: usize, end: usize, lanes: v128): void {
  if (at + DAY < end) v128.store(series + at, lanes);
  else store<f64>(series + at, first(lanes));
}

/** On an odd last day, the second lane becomes `neutral`. */
export function within(lanes: v128, at: usize, end: usize, neutral: f64): v128 {
  return at + DAY < end ? lanes : f64x2.replace_lane(lanes, 1, neutral);
}

/** A table lists addresses or indices, four bytes each. */
export function entry(table: usize, index: i32): usize {
  return load<u32>(table + 4 * <usize>index);
}

/** The table that starts at this index of another. */
export function tail(table: usize, index: i32): usize {
  return table + 4 * <usize>index;
}

export function valueAt(series: usize, index: i32): f64 {
  return load<f64>(series + offsetOf(index));
}

export function setValueAt(series: usize, index: i32, value: f64): void {
  store<f64>(series + offsetOf(index), value);
}

export function bothAdded(lanes: v128): f64 {
  return first(lanes) + second(lanes);
}
