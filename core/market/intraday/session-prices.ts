import type { Session } from './hours.ts';
import { countBelow, unpack, valueAt } from './packed.ts';
import { type Chunk, firstTime, lastTime, sortByTime, type Tape, type Ticks } from './tape.ts';

/** An asset's prices in one session. With bars, the first is the opening price and the rest are closes. */
export interface SessionPrices extends Ticks {
  /** The open of the bar that each price closes, or NaN. */
  opens: Float64Array;
  /** Rows that fell within the session, repeats included. */
  rows: number;
  /** Bars given twice with different closes. */
  conflicts: number;
}

/** Less than any stamp's precision. */
const INSTANT = 0.0005;

/**
 * The stamps that belong to a session, as [from, to). Bars are stamped at their ends by now, and count if they
 * overlap it. The `pause` before the session limits that, so that nothing counts twice.
 */
function stampRange({ hasOpens, step }: Tape, { open, close }: Session, pause: number): [number, number] {
  if (hasOpens && step > 0) return [Math.max(open + INSTANT, open + step - pause), close + step];
  return [open, pause > 0 ? close + INSTANT : close];
}

/** The tape's last price before a time, or with `later` its first from then on. */
export function priceBeside(tapes: Tape[], time: number, later: boolean): { time: number; price: number } {
  const nearest = { time: later ? Infinity : -Infinity, price: NaN };
  for (const { chunks } of tapes) {
    for (const { times, prices } of chunks) {
      const k = countBelow(times, time) - (later ? 0 : 1);
      if (k < 0 || k >= times.codes.length) continue;
      const found = valueAt(times, k);
      if (later ? found > nearest.time : found < nearest.time) continue;
      nearest.time = found;
      nearest.price = valueAt(prices, k);
    }
  }
  return nearest;
}

/** Gathers an asset's prices from all its tapes. Of those that share a stamp, the last is kept. */
export function pricesIn(tapes: Tape[], session: Session, pause: number): SessionPrices | undefined {
  const pieces: { tape: Tape; chunk: Chunk; from: number; to: number }[] = [];
  let rows = 0;
  for (const tape of tapes) {
    const [start, end] = stampRange(tape, session, pause);
    for (const chunk of tape.chunks) {
      if (firstTime(chunk) >= end || lastTime(chunk) < start) continue;
      const [from, to] = [countBelow(chunk.times, start), countBelow(chunk.times, end)];
      if (to > from) pieces.push({ tape, chunk, from, to });
      rows += to - from;
    }
  }
  if (rows === 0) return undefined;

  // The first place is kept for the opening price.
  const [times, prices, opens] = [-Infinity, NaN, NaN].map((blank) => new Float64Array(rows + 1).fill(blank));
  const opening = { time: Infinity, price: NaN };
  let size = 1;
  for (const { tape, chunk, from, to } of pieces) {
    unpack(chunk.times, from, to, times, size);
    unpack(chunk.prices, from, to, prices, size);
    if (chunk.opens) {
      for (let k = from; k < to; k++) opens[size + k - from] = prices[size + k - from] * (1 + chunk.opens[k]);
      const start = times[size] - (tape.step || INSTANT);
      if (start <= opening.time) [opening.time, opening.price] = [start, opens[size]];
    }
    size += to - from;
  }
  sortByTime(times, [prices, opens]);

  let [last, conflicts] = [0, 0];
  for (let k = 1; k < size; k++) {
    if (times[k] > times[last]) last++;
    else if (opens[k] > 0 && prices[k] !== prices[last]) conflicts++;
    times[last] = times[k];
    prices[last] = prices[k];
    opens[last] = opens[k];
  }
  // Where trading never pauses, the day starts at the price at which the last one ended.
  const { step, hasOpens } = pieces[0].tape;
  if (step > 0 && pause === 0) {
    const before = priceBeside(tapes, stampRange(pieces[0].tape, session, pause)[0], false);
    if (before.time >= session.open - (hasOpens ? 0 : step)) Object.assign(opening, before);
  }
  [times[0], prices[0]] = [opening.time, opening.price];
  const kept = (values: Float64Array) => values.subarray(opening.time < times[1] ? 0 : 1, last + 1);
  return { times: kept(times), prices: kept(prices), opens: kept(opens), rows, conflicts };
}
