import { faultAt } from '../../file-errors.ts';
import type { DailySeries } from '../reading.ts';
import { isSentinel, placeOf, seriesOf, missingCells, type TableState, type InputSeries } from './state.ts';

/** Under this name, a minus sign marks the midpoint of bid and ask on a day without trades. */
const SIGNED_MIDPOINT = /\bprc$/i;

export function readPrices(state: TableState, inputs: InputSeries[]): DailySeries[] {
  const placeholder = missingCells(state, 'a price of 0 or a code such as -99.99');
  const series = inputs.map((input) => {
    const signed = SIGNED_MIDPOINT.test(input.column);
    const prices = input.values.map((price, t) => {
      if (signed && price) return Math.abs(price);
      if (price === 0 || price === -99 || isSentinel(price)) return placeholder.add(input, t);
      if (price < 0) {
        throw faultAt(
          placeOf(state, input, t),
          `a price cannot be negative (${price}). Correct it, or leave it blank.`,
        );
      }
      return price;
    });
    const dates = input.dates.filter((_, t) => prices[t] > 0);
    return seriesOf(
      state,
      { ...input, dates },
      'close',
      prices.filter((price) => price > 0),
    );
  });
  placeholder.warn();
  state.choices.kind ??= 'prices';
  state.notes.push('closing prices');
  return series;
}
