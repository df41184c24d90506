import { daysWithData } from '../../market/calendars/missed-days.ts';
import { calendarReportOf } from '../../market/calendars/report.ts';
import { everyPair, type Panel } from '../../market/panel.ts';
import { knownCount } from '../../numerics/lists.ts';
import type { CoverageMap, DataReport, DataSummary } from '../reports.ts';

export function summarise(panel: Panel): DataSummary {
  const { assets, dates, returns, realizedVariance, rangeVariance = [] } = panel;
  return {
    assets,
    firstDate: dates[0] ?? null,
    lastDate: dates.at(-1) ?? null,
    days: daysWithData(panel),
    calendar: calendarReportOf(panel.calendar),
    coverage: assets.map((asset, i) => ({
      asset,
      returns: knownCount(returns[i]),
      realizedVariances: knownCount(realizedVariance[i]),
      ranges: knownCount(rangeVariance[i] ?? new Float64Array()),
    })),
  };
}

/** With more assets, a list of every pair is too long to give unasked. */
export const MOST_ASSETS_WITH_PAIRS = 200;

export function dataReportOf(
  panel: Panel,
  pairs = panel.assets.length <= MOST_ASSETS_WITH_PAIRS,
): DataReport {
  const { assets, dates, returns, rangeVariance } = panel;
  const realizedVariance = panel.realizedVariance.map((intraday, i) => {
    const ranges = rangeVariance?.[i];
    return ranges ? intraday.map((value, t) => (Number.isNaN(value) ? ranges[t] : value)) : intraday;
  });
  return {
    assets,
    dates,
    returns,
    realizedVariance,
    ...(pairs && { realizedCorrelation: everyPair(panel) }),
  };
}

export function coverageMapOf(panel: Panel): CoverageMap {
  const { assets, dates, returns, realizedVariance } = dataReportOf(panel, false);
  const has = (value: number) => Number(!Number.isNaN(value));
  const days = returns.map((series, i) =>
    Uint8Array.from(series, (value, t) => has(value) + 2 * has(realizedVariance[i][t])),
  );
  return { assets, dates, days };
}
