import { faultAt } from '../../file-errors.ts';
import type { DailySeries } from '../reading.ts';
import { isSentinel, placeOf, seriesOf, setAside, type Job, type Track } from './track.ts';

/** Under this name, a minus sign marks the midpoint of bid and ask on a day without trades. */
const SIGNED_MIDPOINT = /\bprc$/i;

export function readPrices(job: Job, tracks: Track[]): DailySeries[] {
  const placeholder = setAside(job, 'a price of 0 or a code such as -99.99');
  const series = tracks.map((track) => {
    const signed = SIGNED_MIDPOINT.test(track.column);
    const prices = track.values.map((price, t) => {
      if (signed && price) return Math.abs(price);
      if (price === 0 || price === -99 || isSentinel(price)) return placeholder.add(track, t);
      if (price < 0) {
        throw faultAt(
          placeOf(job, track, t),
          `a price cannot be negative (${price}). Correct it, or leave it blank.`,
        );
      }
      return price;
    });
    const dates = track.dates.filter((_, t) => prices[t] > 0);
    return seriesOf(
      job,
      { ...track, dates },
      'close',
      prices.filter((price) => price > 0),
    );
  });
  placeholder.warn();
  job.choices.kind ??= 'prices';
  job.notes.push('closing prices');
  return series;
}
