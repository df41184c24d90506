import type { DataReport, ForecastReport } from '../core/desk/api.ts';
import type { Band } from '../core/forecast/forecast.ts';

/** Day by day. JSON turns the missing values, which are NaN, into null. */
export function dataJson({ assets, dates, returns, realizedVariance, realizedCorrelation }: DataReport) {
  const byDay = (family: Float64Array[]) => dates.map((_, t) => family.map((series) => series[t]));
  return {
    assets,
    dates,
    returns: byDay(returns),
    realizedVariance: byDay(realizedVariance),
    realizedCorrelation: realizedCorrelation && byDay(realizedCorrelation),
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

/** Single precision holds about seven digits. More would be noise. */
const single = (value: number) => Number(value.toPrecision(7));

function bandJson({ name, ...series }: Band) {
  const arrays = Object.entries(series).map(
    ([field, values]) => [field, Array.from(values, single)] as const,
  );
  return { name, ...Object.fromEntries(arrays) };
}

export function pathsJson({ detail }: ForecastReport) {
  if (!detail?.paths) return { paths: null };
  const { dates, volatility, correlation } = detail.paths;
  return { paths: { dates, volatility: volatility.map(bandJson), correlation: correlation.map(bandJson) } };
}

/** Draw by draw. */
export function drawsJson({ forecast: { assets }, detail }: ForecastReport) {
  const { returnDraws = [], covarianceDraws = [] } = detail ?? {};
  return {
    returnDraws: Array.from(returnDraws[0] ?? [], (_, n) => returnDraws.map((draws) => single(draws[n]))),
    covarianceDraws: covarianceDraws.map((cells) =>
      assets.map((_, i) => assets.map((_, j) => single(cells[i * assets.length + j]))),
    ),
  };
}
