import { normalQuantile } from './normal.ts';

/** A bucket with more values than this is sorted by comparison, so that outliers cannot make sorting quadratic. */
const CROWDED = 24;

/** The positions of the values, smallest first. Draws are spread smoothly, so a bucket sort takes linear time. */
export function ascendingOrder(values: Float64Array): Int32Array {
  const count = values.length;
  let lowest = Infinity;
  let highest = -Infinity;
  for (let i = 0; i < count; i++) {
    if (values[i] < lowest) lowest = values[i];
    if (values[i] > highest) highest = values[i];
  }
  const scale = (count - 1) / (highest - lowest);
  const next = new Int32Array(count + 1);
  for (let i = 0; i < count; i++) next[(((values[i] - lowest) * scale) | 0) + 1]++;
  for (let bucket = 0; bucket < count; bucket++) next[bucket + 1] += next[bucket];
  const order = new Int32Array(count);
  for (let i = 0; i < count; i++) order[next[((values[i] - lowest) * scale) | 0]++] = i;

  for (let bucket = 0, from = 0; bucket < count; from = next[bucket++]) {
    if (next[bucket] - from > CROWDED)
      order.subarray(from, next[bucket]).sort((a, b) => values[a] - values[b]);
  }
  for (let i = 1; i < count; i++) {
    const position = order[i];
    let j = i;
    for (; j > 0 && values[order[j - 1]] > values[position]; j--) order[j] = order[j - 1];
    order[j] = position;
  }
  return order;
}

/** The quantile by linear interpolation between order statistics (R's default). */
export function quantile(values: Float64Array, order: Int32Array, probability: number): number {
  const place = (order.length - 1) * probability;
  const below = values[order[Math.floor(place)]];
  const above = values[order[Math.ceil(place)]];
  const fraction = place - Math.floor(place);
  return below === above ? below : (1 - fraction) * below + fraction * above;
}

/** Each value's distance from the median, and their order, merged from the two sides with no second sort. */
export function fold(values: Float64Array, order: Int32Array): { values: Float64Array; order: Int32Array } {
  const count = values.length;
  const median = quantile(values, order, 0.5);
  const distances = new Float64Array(count);
  for (let i = 0; i < count; i++) distances[i] = Math.abs(values[i] - median);
  const merged = new Int32Array(count);
  for (let place = count - 1, low = 0, high = count - 1; place >= 0; place--) {
    merged[place] = distances[order[low]] > distances[order[high]] ? order[low++] : order[high--];
  }
  return { values: distances, order: merged };
}

/** The normal scores of the first `count` values, ranked among themselves. Ties share their average rank. */
export function normalScores(values: Float64Array, order: Int32Array, count: number): Float64Array {
  const ranked = count === order.length ? order : order.filter((position) => position < count);
  const table = scoreTable(count);
  const scores = new Float64Array(count);
  for (let first = 0; first < count;) {
    let last = first;
    while (last + 1 < count && values[ranked[last + 1]] === values[ranked[first]]) last++;
    const score = table[first + last];
    for (; first <= last; first++) scores[ranked[first]] = score;
  }
  return scores;
}

let latestTable = new Float64Array(0);

/** Blom's scores for ranks 1, 1½, 2, … Every parameter of a fit has as many draws, so the latest table is kept. */
function scoreTable(count: number): Float64Array {
  if (latestTable.length !== 2 * count - 1) {
    latestTable = new Float64Array(2 * count - 1).map((_, k) =>
      normalQuantile((1 + k / 2 - 3 / 8) / (count + 1 / 4)),
    );
  }
  return latestTable;
}
