import type { Moments } from '../forecast/forecast.ts';
import { indicesTo } from '../numerics/lists.ts';
import { marginalOf, type PackedMoments } from './packed.ts';

/** Value at risk over the horizon, as a positive loss in percent of the weighted log return, with the mean taken as zero. */
export interface Tails {
  var95: number;
  var99: number;
}

/** From the model's own predictive draws. */
export interface PortfolioTails {
  equalWeight: Tails;
  minimumVariance: Tails;
}

/** One model's forecast from the days before `date` alone. */
export interface Dated {
  date: string;
  /** The model that stood in, if the data could not support the one asked for. */
  ranAs?: string;
}

/** A forecast as it is held and stored, where the matrices are kept. */
export interface KeptForecast extends Dated, PackedMoments {
  tails: PortfolioTails;
}

/** In the order of all the assets, with NaN for those that the forecast does not cover. */
export interface DayForecast extends Dated, Moments {
  tails: PortfolioTails;
}

/** One model over the days of a backtest. */
export interface Track<Day = DayForecast> {
  id: string;
  label: string;
  /** One for each day. Null for equal weight, which forecasts nothing. */
  days: Day[] | null;
}

/** The matrix is unpacked each time that it is read, so that printing a track holds one at a time. */
export function dayForecastOf({ date, ranAs, mean, covariance, tails }: KeptForecast): DayForecast {
  return {
    date,
    mean: [...mean],
    get covariance() {
      return marginalOf(covariance, indicesTo(mean.length));
    },
    tails,
    ...(ranAs && { ranAs }),
  };
}
