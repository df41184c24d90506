import { valueAt, type Range, type Values } from './series.ts';

/** The lowest and highest value from `first` to `last`, in the order in which they came. */
function extremes(values: Values, first: number, last: number): (number | null)[] {
  let [low, high, lowAt, highAt] = [Infinity, -Infinity, -1, -1];
  for (let t = first; t <= last; t++) {
    const value = valueAt(values, t);
    if (value === null) continue;
    if (value < low) [low, lowAt] = [value, t];
    if (value > high) [high, highAt] = [value, t];
  }
  if (lowAt < 0) return [null, null];
  return lowAt < highAt ? [low, high] : [high, low];
}

/** About one point a pixel. Each run of days keeps its lowest and highest value, so that no spike is lost. */
export function thin(columns: Values[], [from, to]: Range, pixels: number) {
  const days = to - from + 1;
  const step = days <= pixels ? 1 : Math.ceil((2 * days) / Math.max(2, pixels));
  const positions: number[] = [];
  const thinned = columns.map((): (number | null)[] => []);
  for (let first = from; first <= to; first += step) {
    const last = Math.min(to, first + step - 1);
    positions.push(...(first === last ? [first] : [first, last]));
    columns.forEach((values, k) =>
      thinned[k].push(...(first === last ? [valueAt(values, first)] : extremes(values, first, last))),
    );
  }
  return { positions, columns: thinned };
}
