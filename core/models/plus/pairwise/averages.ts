import { newSeries, type Series } from '../../../numerics/series.ts';

/** The days whose forecast errors the blend learns from. */
export interface TrainingWindow {
  from: number;
  to: number;
  /** Per day: how much its error counts. */
  weights: Series;
}

/** The averages need this many days before their errors mean anything. */
const WARM_UP = 20;
const MOST_DAYS = 1000;
export const MEMORY_HALF_LIFE = 250;

export function trainingWindowOf(days: number): TrainingWindow {
  const weights = newSeries(days + 1);
  for (let t = 0; t < days; t++) weights[t] = 0.5 ** ((days - 1 - t) / MEMORY_HALF_LIFE);
  return { from: Math.max(WARM_UP, days - MOST_DAYS), to: days, weights };
}
