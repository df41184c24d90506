import type { Band, DayAhead, Interval } from '../../core/forecast/forecast.ts';
import type { Drawing } from '../charts/plot.ts';
import type { Series, Values } from '../charts/series.ts';

export type Measure = 'volatility' | 'correlation';

const UNITS = { volatility: '%', correlation: '' };

const bandOf = (lower: Values, values: Values): Series => ({
  label: '95% band',
  color: '--chart-band',
  lower,
  values,
});

/** A model that does not sample has no band, and estimates no bias. */
export function pathDrawing(dates: string[], path: Band, measure: Measure, sampled: boolean): Drawing {
  const realized: Series = {
    label: sampled ? 'Realized, bias removed' : 'Realized',
    color: '--chart-realized',
    values: path.realized,
    stroke: 'thin',
  };
  const series = [
    ...(sampled ? [bandOf(path.lower, path.upper)] : []),
    ...(path.realized.some(Number.isFinite) ? [realized] : []),
    { label: 'Estimate', color: '--chart-line', values: path.value },
  ];
  return { labels: dates, series, unit: UNITS[measure] };
}

/** `index` is the asset's or the pair's. */
export function fanDrawing(days: DayAhead[], measure: Measure, index: number, sampled: boolean): Drawing {
  const part = (name: keyof Interval) => days.map((day) => day[measure][index][name]);
  const series = [
    ...(sampled ? [bandOf(part('lower'), part('upper'))] : []),
    { label: 'Forecast', color: '--chart-next', values: part('value') },
  ];
  return { labels: days.map((_, n) => `Day ${n + 1}`), series, unit: UNITS[measure] };
}

/** On the days of the paths, which may be fewer than the data's. */
export function returnsDrawing(dates: string[], allDates: string[], returns: Values): Drawing {
  const positions = new Map(allDates.map((date, t) => [date, t]));
  const values = dates.map((date) => returns[positions.get(date) ?? -1] ?? null);
  const series: Series[] = [{ label: 'Return', color: '--chart-line', values, stroke: 'thin' }];
  return { labels: dates, series, unit: '%', reference: 0 };
}
