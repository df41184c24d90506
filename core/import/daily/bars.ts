import type { DailySeries } from '../reading.ts';
import { seriesOf, type InputSeries, type TableState } from './state.ts';
import type { Field } from './vocabulary.ts';

export const BAR_FIELDS: (Field | undefined)[] = [
  'open',
  'high',
  'low',
  'volume',
  'close',
  'price',
  'adjustedClose',
];

/** The ranges, volumes and unadjusted closes of the assets whose columns these are. */
export function readBars(state: TableState, bars: InputSeries[][]): DailySeries[] {
  const series = bars.flatMap((bar) => {
    const [open, high, low, volume, close, price, adjusted] = BAR_FIELDS.map((field) =>
      bar.find((input) => input.field === field),
    );
    const closes = [close, price, adjusted].filter((input) => input !== undefined);
    const found = volume ? [seriesOf(state, volume, 'volume', volume.values)] : [];
    if (adjusted)
      found.push(
        seriesOf(
          state,
          closes[0],
          'tradedClose',
          closes[0].values.map((value) => (value > 0 ? value : NaN)),
        ),
      );
    if (!open || !high || !low || !closes.length) return found;
    const inside = ({ values }: InputSeries) =>
      values.filter((value, t) => value >= low.values[t] && value <= high.values[t]).length;
    const [own] = closes.sort((a, b) => inside(b) - inside(a));
    for (const [quantity, input] of [
      ['open', open],
      ['high', high],
      ['low', low],
    ] as const) {
      const logs = input.values.map((value, t) =>
        value > 0 && own.values[t] > 0 ? 100 * Math.log(value / own.values[t]) : NaN,
      );
      found.push(seriesOf(state, input, quantity, logs));
    }
    return found;
  });
  if (series.some(({ quantity }) => quantity === 'high')) state.notes.push('daily ranges kept');
  return series;
}
