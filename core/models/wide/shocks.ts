import { newSeries, type Series } from '../../numerics/series.ts';
import { pastAverage } from '../../numerics/moving-average.ts';

/** In deviations. One jump should not set a correlation for months. */
const LARGEST_SHOCK = 4;

/** Returns over their forecast deviations, NaN where there is no return. */
export function shocksOf(y: Float64Array, variance: Float64Array): Series {
  const shocks = newSeries(y.length);
  for (let t = 0; t < y.length; t++) {
    const shock = y[t] === 0 ? 0 : y[t] / Math.sqrt(variance[t]);
    shocks[t] = shock > LARGEST_SHOCK ? LARGEST_SHOCK : shock < -LARGEST_SHOCK ? -LARGEST_SHOCK : shock;
  }
  return shocks;
}

/** Day by day, over the series that have a value, or zero if none has. Series n counts from day `from[n]`. */
export function dailyMean(series: Float64Array[], from?: number[]): Series {
  const { length } = series[0];
  const [means, counts] = [newSeries(length), new Float64Array(length)];
  series.forEach((values, n) => {
    for (let t = from?.[n] ?? 0; t < length; t++) {
      if (Number.isNaN(values[t])) continue;
      means[t] += values[t];
      counts[t]++;
    }
  });
  for (let t = 0; t < length; t++) means[t] /= Math.max(counts[t], 1);
  return means;
}

const MARKET_HALF_LIFE = 250;

/** The assets' mean shock, itself scaled to unit variance. */
export function marketShocksOf(shocks: Series[]): Series {
  const mean = dailyMean(shocks);
  const squares = mean.map((value) => value * value);
  return shocksOf(mean, pastAverage(squares, MARKET_HALF_LIFE, 0.5, 5));
}
