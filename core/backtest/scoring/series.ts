import { meanOf, sum } from '../../numerics/lists.ts';
import type { DailySeries } from './scores.ts';

export const known = (series: DailySeries) => series.filter((value) => value !== null);

export function average(series: DailySeries): number | null {
  const values = known(series);
  return values.length ? meanOf(values) : null;
}

export function total(series: DailySeries): number | null {
  const values = known(series);
  return values.length ? sum(values) : null;
}

export const mapped = (series: DailySeries, change: (value: number) => number): DailySeries =>
  series.map((value) => (value === null ? null : change(value)));

/** Null on the days that either series lacks. */
export function combined(
  a: DailySeries,
  b: DailySeries,
  join: (a: number, b: number) => number,
): DailySeries {
  return a.map((value, t) => {
    const other = b[t];
    return value === null || other === null ? null : join(value, other);
  });
}

/** Each day's squared return over its forecast variance. */
export const varianceRatios = (returns: DailySeries, forecasts: DailySeries) =>
  combined(returns, forecasts, (value, variance) => value ** 2 / variance);
