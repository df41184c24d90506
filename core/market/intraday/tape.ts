import { type Codes, pack, type Packed, unpack, valueAt } from './packed.ts';

const FIRST_CHUNK = 64;
const LARGEST_CHUNK = 4096;
const GAPS_SAMPLED = 20_000;

/** Prices in order of time. */
export interface Ticks {
  times: Float64Array;
  prices: Float64Array;
}

export interface Chunk {
  times: Packed;
  prices: Packed;
  /** For bars, open / close − 1. It is so small that single precision keeps the open to ten digits. */
  opens: Float32Array | undefined;
}

export function firstTime({ times }: Chunk): number {
  return valueAt(times, 0);
}

export function lastTime({ times }: Chunk): number {
  return valueAt(times, times.codes.length - 1);
}

/** Sorts the times in place, and the other columns with them. Equal times keep their order. */
export function sortByTime(times: Codes, others: (Codes | Float32Array | undefined)[]): void {
  let k = 1;
  while (k < times.length && times[k - 1] <= times[k]) k++;
  if (k >= times.length) return;
  const order = [...times.keys()].sort((a, b) => times[a] - times[b]);
  for (const values of [times, ...others]) if (values) values.set(order.map((from) => values[from]));
}

function sortChunk({ times, prices, opens }: Chunk): void {
  sortByTime(times.codes, [prices.codes, opens]);
}

function newBuffer(size: number) {
  return { times: new Float64Array(size), prices: new Float64Array(size), opens: new Float32Array(size) };
}

/**
 * One asset's prices from one table, in packed chunks.
 * Each chunk is sorted by itself, so no order of rows ever needs a second copy of the whole.
 */
export class Tape {
  readonly hasOpens: boolean;
  readonly chunks: Chunk[] = [];
  /** Milliseconds that each bar lasts, or between prices on a regular grid. Zero for ticks. */
  step = 0;
  length = 0;
  lastPrice = NaN;
  #buffer = newBuffer(FIRST_CHUNK);
  #filled = 0;
  #lastTime = NaN;
  #rises = 0;
  #falls = 0;

  constructor(hasOpens: boolean) {
    this.hasOpens = hasOpens;
  }

  add(time: number, price: number, open = price): void {
    const size = this.#filled;
    if (size === this.#buffer.times.length) {
      this.#flush();
      if (size < LARGEST_CHUNK) this.#buffer = newBuffer(4 * size);
    }
    const { times, prices, opens } = this.#buffer;
    opens[this.#filled] = open / price - 1;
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
    if (this.#filled > 0) this.#flush();
    this.#buffer = newBuffer(0);
    // Newest first: the latest of the trades that share a stamp is then the first in the file.
    if (this.#falls > this.#rises) {
      for (const { times, prices, opens } of this.chunks.reverse())
        for (const values of [times.codes, prices.codes, opens]) values?.reverse();
    }
    this.chunks.forEach(sortChunk);
  }

  retime(change: (time: number) => number): void {
    const scratch = new Float64Array(Math.min(this.length, LARGEST_CHUNK));
    for (const chunk of this.chunks) {
      const times = scratch.subarray(0, chunk.times.codes.length);
      unpack(chunk.times, 0, times.length, times, 0);
      for (let k = 0; k < times.length; k++) times[k] = change(times[k]);
      chunk.times = pack(times);
      sortChunk(chunk);
    }
  }

  get first(): number {
    return this.chunks.reduce((first, chunk) => Math.min(first, firstTime(chunk)), Infinity);
  }

  get last(): number {
    return this.chunks.reduce((last, chunk) => Math.max(last, lastTime(chunk)), -Infinity);
  }

  /** Some of the times between successive stamps. */
  gaps(): number[] {
    const gaps: number[] = [];
    for (const { times } of this.chunks) {
      for (let k = 1; k < times.codes.length && gaps.length < GAPS_SAMPLED; k++) {
        const gap = valueAt(times, k) - valueAt(times, k - 1);
        if (gap > 0) gaps.push(gap);
      }
    }
    return gaps;
  }

  #flush(): void {
    const { times, prices, opens } = this.#buffer;
    const size = this.#filled;
    this.chunks.push({
      times: pack(times.subarray(0, size)),
      prices: pack(prices.subarray(0, size)),
      opens: this.hasOpens ? opens.slice(0, size) : undefined,
    });
    this.#filled = 0;
  }
}
