import type { Range } from './series.ts';

const FEWEST_STEPS = 4;

/** Whole days within the data, moved rather than cut at its ends. */
export function fitRange(from: number, to: number, days: number): Range {
  const span = Math.min(days - 1, Math.max(FEWEST_STEPS, Math.round(to - from)));
  const first = Math.max(0, Math.min(days - 1 - span, Math.round(from)));
  return [first, first + span];
}

/** Widens by `factor`, or narrows by one under 1, keeping the day `about` in its place. */
export function zoomRange([from, to]: Range, factor: number, about: number, days: number): Range {
  return fitRange(about - (about - from) * factor, about + (to - about) * factor, days);
}

/** The first position on or after a date, or the last of all. */
export function positionOn(dates: string[], date: string): number {
  const position = dates.findIndex((day) => day >= date);
  return position < 0 ? dates.length - 1 : position;
}

/** The last calendar months of the dates. */
export function lastMonths(dates: string[], months: number): Range {
  const last = dates.length - 1;
  if (months === Infinity) return [0, last];
  const [year, month, day] = dates[last].split('-').map(Number);
  // The 31st of a shorter month is its last day, not the first of the next.
  const start = Math.min(Date.UTC(year, month - 1 - months, day), Date.UTC(year, month - months, 0));
  return fitRange(positionOn(dates, new Date(start).toISOString().slice(0, 10)), last, dates.length);
}
