const FIRST_CHUNK = 64;
const LARGEST_CHUNK = 8192;
const GAPS_SAMPLED = 20_000;

/** Prices in order of time. */
export interface Ticks {
  times: Float64Array;
  prices: Float64Array;
}

export interface Chunk extends Ticks {
  /** For bars, open / close − 1. It is so small that single precision keeps the open to ten digits. */
  opens: Float32Array | undefined;
}

function newChunk(size: number, bars: boolean): Chunk {
  return {
    times: new Float64Array(size),
    prices: new Float64Array(size),
    opens: bars ? new Float32Array(size) : undefined,
  };
}

/** How many of the ascending times are before the given one. */
export function countBefore(times: Float64Array, time: number): number {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (times[middle] < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The order that sorts the times and keeps equal ones as they are, or nothing if they are in order. */
export function sortingOrder(times: Float64Array): number[] | undefined {
  let k = 1;
  while (k < times.length && times[k - 1] <= times[k]) k++;
  if (k >= times.length) return undefined;
  const order = new Array<number>(times.length);
  for (k = 0; k < times.length; k++) order[k] = k;
  return order.sort((a, b) => times[a] - times[b]);
}

export function reorder(values: Float64Array | Float32Array, order: number[], scratch: Float64Array): void {
  scratch.set(values);
  for (let k = 0; k < order.length; k++) values[k] = scratch[order[k]];
}

const scratch = new Float64Array(LARGEST_CHUNK);

function sortChunk({ times, prices, opens }: Chunk): void {
  const order = sortingOrder(times);
  if (order) for (const values of [times, prices, opens]) if (values) reorder(values, order, scratch);
}

/**
 * One asset's prices from one table, in 16 bytes a tick or 20 a bar.
 * Each chunk is sorted by itself, so no order of rows ever needs a second copy of the whole.
 */
export class Tape {
  readonly hasOpens: boolean;
  readonly chunks: Chunk[] = [];
  /** Milliseconds that each bar lasts, or between prices on a regular grid. Zero for ticks. */
  step = 0;
  length = 0;
  lastPrice = NaN;
  #filling: Chunk;
  #filled = 0;
  #lastTime = NaN;
  #rises = 0;
  #falls = 0;

  constructor(hasOpens: boolean) {
    this.hasOpens = hasOpens;
    this.#filling = newChunk(FIRST_CHUNK, hasOpens);
  }

  add(time: number, price: number, open = price): void {
    if (this.#filled === this.#filling.times.length) {
      this.chunks.push(this.#filling);
      this.#filling = newChunk(Math.min(2 * this.#filled, LARGEST_CHUNK), this.hasOpens);
      this.#filled = 0;
    }
    const { times, prices, opens } = this.#filling;
    if (opens) opens[this.#filled] = open / price - 1;
    times[this.#filled] = time;
    prices[this.#filled++] = price;
    if (time > this.#lastTime) this.#rises++;
    else if (time < this.#lastTime) this.#falls++;
    this.#lastTime = time;
    this.lastPrice = price;
    this.length++;
  }

  /** Call once, after the last `add`. */
  finish(): void {
    const { times, prices, opens } = this.#filling;
    const size = this.#filled;
    if (size > 0)
      this.chunks.push({
        times: times.slice(0, size),
        prices: prices.slice(0, size),
        opens: opens?.slice(0, size),
      });
    this.#filling = newChunk(0, false);
    // Newest first: the latest of the trades that share a stamp is then the first in the file.
    if (this.#falls > this.#rises) {
      for (const chunk of this.chunks.reverse())
        for (const values of [chunk.times, chunk.prices, chunk.opens]) values?.reverse();
    }
    this.chunks.forEach(sortChunk);
  }

  retime(change: (time: number) => number): void {
    for (const chunk of this.chunks) {
      const { times } = chunk;
      for (let k = 0; k < times.length; k++) times[k] = change(times[k]);
      sortChunk(chunk);
    }
  }

  get first(): number {
    return this.chunks.reduce((first, { times }) => Math.min(first, times[0]), Infinity);
  }

  get last(): number {
    return this.chunks.reduce((last, { times }) => Math.max(last, times[times.length - 1]), -Infinity);
  }

  /** Some of the times between successive stamps. */
  gaps(): number[] {
    const gaps: number[] = [];
    for (const { times } of this.chunks)
      for (let k = 1; k < times.length && gaps.length < GAPS_SAMPLED; k++)
        if (times[k] > times[k - 1]) gaps.push(times[k] - times[k - 1]);
    return gaps;
  }
}
