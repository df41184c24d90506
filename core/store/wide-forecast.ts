// A wide forecast's matrices are stored with its detail, and go when that does. Its own row keeps what the history needs.
import { type Forecast, MOST_ASSETS_WITH_MATRICES } from '../forecast/forecast.ts';
import { rowsOf } from '../numerics/dense.ts';
import type { Series } from '../numerics/series.ts';
import { type PlainWeights, plainWeightsOf } from '../portfolio/plain-weights.ts';

export interface Matrices {
  covariance: Float64Array[];
  synchronised?: Float64Array[];
}

/** With `plainWeights`, its `covariance` is empty. */
export type StoredForecast = Forecast & { plainWeights?: PlainWeights };

export function split(forecast: Forecast): { stored: StoredForecast; matrices?: Matrices } {
  if (forecast.assets.length <= MOST_ASSETS_WITH_MATRICES) return { stored: forecast };
  const { synchronised, ...rest } = forecast;
  const packed = (matrix: number[][]) => matrix.map((row) => new Float64Array(row));
  return {
    stored: { ...rest, covariance: [], plainWeights: plainWeightsOf(forecast) },
    matrices: { covariance: packed(forecast.covariance), synchronised: synchronised && packed(synchronised) },
  };
}

export function joined(
  { plainWeights: _, ...forecast }: StoredForecast,
  matrices: Matrices | undefined,
): Forecast {
  if (!matrices) return forecast;
  const { covariance, synchronised } = matrices;
  return {
    ...forecast,
    covariance: rowsOf(covariance as Series[]),
    ...(synchronised && { synchronised: rowsOf(synchronised as Series[]) }),
  };
}
