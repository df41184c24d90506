import type { Band, Interval } from '../../core/models/forecast.ts';
import { pairNames } from '../../core/numerics/pairs.ts';

export const NEXT_DAY = 'Next day';

export interface Point {
  date: string;
  estimate?: number;
  interval: [number, number];
  realized?: number;
  forecast?: number;
}

/** The last `days` of a path, then the forecast. */
export function pointsOf(dates: string[], band: Band, next: Interval, days: number): Point[] {
  const first = Math.max(0, dates.length - days);
  const past = dates.slice(first).map((date, offset): Point => {
    const t = first + offset;
    const realized = Number.isNaN(band.realized[t]) ? undefined : band.realized[t];
    return { date, estimate: band.value[t], interval: [band.lower[t], band.upper[t]], realized };
  });
  return [...past, { date: NEXT_DAY, forecast: next.value, interval: [next.lower, next.upper] }];
}

/** Where a path's forecast stands in a day ahead. That lists every pair, but one fixed at zero has no path. */
export function positionOf(name: string, measure: 'volatility' | 'correlation', assets: string[]): number {
  return (measure === 'volatility' ? assets : pairNames(assets)).indexOf(name);
}
