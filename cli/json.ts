import type { ForecastReport } from '../core/desk/api.ts';
import type { Panel } from '../core/market/panel.ts';

/** Day by day. JSON turns the missing values, which are NaN, into null. */
export function dataJson({ assets, dates, returns, realizedVariance, realizedCorrelation }: Panel) {
  const byDay = (family: Float64Array[]) => dates.map((_, t) => family.map((series) => series[t]));
  return {
    assets,
    dates,
    returns: byDay(returns),
    realizedVariance: byDay(realizedVariance),
    realizedCorrelation: byDay(realizedCorrelation),
  };
}

export function forecastJson({ forecast, detail, ...report }: ForecastReport) {
  return {
    ...forecast,
    ...report,
    parameters: detail?.parameters ?? null,
    daysAhead: detail?.daysAhead ?? null,
  };
}
