import { newSeries, type Series } from '../../numerics/series.ts';

/**
 * Entry t is the exponentially weighted mean of the known values before day t, so the last entry is tomorrow's.
 * It is `otherwise` until there is one.
 */
export function pastAverage(values: Float64Array, halfLife: number, otherwise: number): Series {
  const decay = 0.5 ** (1 / halfLife);
  const averages = newSeries(values.length + 1);
  let total = 0;
  let weight = 0;
  averages[0] = otherwise;
  for (let t = 0; t < values.length; t++) {
    if (!Number.isNaN(values[t])) {
      total = decay * total + values[t];
      weight = decay * weight + 1;
    }
    averages[t + 1] = weight > 0 ? total / weight : otherwise;
  }
  return averages;
}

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
