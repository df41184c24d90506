import type { Daily, DailySeries } from '../../core/backtest/scoring/scores.ts';
import type { BacktestReport } from '../../core/desk/api.ts';
import { meanOf, sum } from '../../core/numerics/lists.ts';
import type { Drawing } from '../charts/plot.ts';
import { nthLine } from '../charts/series.ts';

export type Tested = 'minimumVariance' | 'equalWeight';

/** A quarter: a shorter mean of squared returns is mostly noise. */
export const CALIBRATION_DAYS = 63;
const FEWEST_CALIBRATION_DAYS = 10;
export const MOST_ASSETS = 10;

/** A day that could not be scored adds nothing. */
export function runningSum(values: DailySeries): DailySeries {
  let total: number | null = null;
  return values.map((value) => (value === null ? total : (total = (total ?? 0) + value)));
}

/** The mean of squared return over forecast variance, in the `days` up to each day. */
export function calibration(
  returns: DailySeries,
  variances: DailySeries,
  days = CALIBRATION_DAYS,
): DailySeries {
  const ratios = returns.map((value, t) =>
    value !== null && variances[t] ? value ** 2 / variances[t] : null,
  );
  return ratios.map((_, t) => {
    const scored = ratios.slice(Math.max(0, t + 1 - days), t + 1).filter((ratio) => ratio !== null);
    return scored.length < FEWEST_CALIBRATION_DAYS ? null : meanOf(scored);
  });
}

/** A line for each model that has the figure. A model keeps its colour from chart to chart. */
function byModel(
  { dates, ranking, models }: BacktestReport,
  valuesOf: (daily: Daily) => DailySeries,
): Drawing {
  const series = ranking
    .map((id, n) => ({ label: models[id].label, values: valuesOf(models[id].daily), ...nthLine(n) }))
    .filter(({ values }) => values.some((value) => value !== null));
  return { labels: dates, series };
}

export function varianceDrawing(report: BacktestReport): Drawing {
  const lossOf = ({ minimumVarianceRealized, minimumVarianceReturn }: Daily) =>
    report.wholePeriod.minimumVarianceLoss === 'realized'
      ? minimumVarianceRealized
      : minimumVarianceReturn.map((value) => (value === null ? null : value ** 2));
  return {
    ...byModel(report, (daily) => runningSum(lossOf(daily).map((loss) => loss && loss / report.horizon))),
    reference: 0,
  };
}

export function calibrationDrawing(report: BacktestReport, tested: Tested): Drawing {
  const drawing = byModel(report, (daily) =>
    calibration(daily[`${tested}Return`], daily[`${tested}Forecast`]),
  );
  return { ...drawing, reference: 1 };
}

export function valueDrawing(report: BacktestReport): Drawing {
  return { ...byModel(report, ({ value }) => value.map((v) => 100 * (v - 1))), unit: '%', reference: 0 };
}

/** One asset, or else those with the largest average positions. */
export function weightsDrawing(
  { dates, assets, models }: BacktestReport,
  model: string,
  asset: string,
): Drawing {
  const series = assets
    .map((label, i) => {
      const values = models[model].daily.weights.map((day) => 100 * day[i]);
      return { label, values, size: sum(values.map(Math.abs)) };
    })
    .filter(({ label }) => label === asset || !assets.includes(asset))
    .sort((a, b) => b.size - a.size)
    .slice(0, MOST_ASSETS)
    .map(({ label, values }, n) => ({ label, values, ...nthLine(n) }));
  return { labels: dates, series, unit: '%', reference: 0 };
}
