/** Value at risk of one day, as a positive loss in percent of the weighted log return, with the mean taken as zero. */
export interface Tails {
  var95: number;
  var99: number;
}

/** What is kept of one model's forecast for one day. It was made from the days before `date` alone. */
export interface DayForecast {
  date: string;
  mean: number[];
  covariance: number[][];
  /** From the model's own predictive draws. */
  tails: { equalWeight: Tails; minimumVariance: Tails };
  /** The model that stood in, if the data could not support the one asked for. */
  ranAs?: string;
}

/** One model over the days of a backtest. */
export interface Track {
  id: string;
  label: string;
  /** One for each day. Null for equal weight, which forecasts nothing. */
  days: DayForecast[] | null;
}
