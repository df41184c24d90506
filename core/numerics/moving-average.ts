import { newSeries, type Series } from './series.ts';

/**
 * Entry t is the exponentially weighted mean of the known values before day t, so the last entry is tomorrow's.
 * It begins at `start`, which counts as `startDays` values.
 */
export function pastAverage(values: Float64Array, halfLife: number, start: number, startDays = 0): Series {
  const decay = 0.5 ** (1 / halfLife);
  const averages = newSeries(values.length + 1);
  let total = startDays > 0 ? startDays * start : 0;
  let weight = startDays;
  averages[0] = start;
  for (let t = 0; t < values.length; t++) {
    if (!Number.isNaN(values[t])) {
      total = decay * total + values[t];
      weight = decay * weight + 1;
    }
    averages[t + 1] = weight > 0 ? total / weight : start;
  }
  return averages;
}

/** Weights that sum to one over so many days, the last of which counts most. */
export function fadingWeights(days: number, halfLife: number): Series {
  const decay = 0.5 ** (1 / halfLife);
  const weights = newSeries(days);
  let weight = (1 - decay) / (1 - decay ** days);
  for (let t = days - 1; t >= 0; t--, weight *= decay) weights[t] = weight;
  return weights;
}
