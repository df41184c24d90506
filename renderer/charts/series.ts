/** One value per day. NaN and null are gaps. */
export type Values = ArrayLike<number | null>;

export interface Series {
  label: string;
  /** A colour token, such as `--chart-line`. */
  color: string;
  values: Values;
  /** Makes it a band, from these up to `values`. */
  lower?: Values;
  /** Left out, a plain line. */
  stroke?: 'thin' | 'dashed';
}

/** Positions of the first and last day shown. */
export type Range = readonly [number, number];

export interface Zoom {
  range: Range;
  onRange: (range: Range) => void;
}

const SERIES_COLORS = 10;

/** The look of the nth of several lines. When the colours run out, they return dashed. */
export function nthLine(n: number): Pick<Series, 'color' | 'stroke'> {
  return { color: `--series-${(n % SERIES_COLORS) + 1}`, stroke: n < SERIES_COLORS ? undefined : 'dashed' };
}

export function valueAt(values: Values, t: number): number | null {
  const value = values[t];
  return Number.isFinite(value) ? value : null;
}
