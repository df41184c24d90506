import type { ScoredBacktest } from '../backtest/scoring/scores.ts';
import { standingsOf } from '../backtest/scoring/standings.ts';
import type { CsvOptions, Field } from './delimited-text.ts';
import { exportTo } from './formats.ts';

function rankedRows(report: ScoredBacktest): Field[][] {
  const { wholePeriod, against, warnings } = report;
  const records = standingsOf(report)[0].rows.map((model, place) => ({
    rank: model.rank,
    model: model.id,
    label: model.label,
    from: wholePeriod.from,
    to: wholePeriod.to,
    days: wholePeriod.days,
    log_score: model.logScore,
    qlike: model.qlike,
    minimum_variance: model.minimumVariance,
    minimum_variance_realized: model.minimumVarianceRealized,
    calibration_equal_weight: model.calibrationEqualWeight,
    calibration_minimum_variance: model.calibrationMinimumVariance,
    against,
    log_score_p: model.logScoreComparison?.pValue,
    minimum_variance_p: model.minimumVarianceComparison?.pValue,
    log_score_in_set: model.logScoreConfidenceSet?.included,
    minimum_variance_in_set: model.minimumVarianceConfidenceSet?.included,
    turnover: model.turnover,
    return_after_costs: model.returnAfterCosts,
    max_drawdown: model.maxDrawdown,
    annual_volatility: model.annualVolatility,
    infeasible_days: model.infeasibleDays,
    warnings: place ? null : warnings.join(' '),
    horizon: report.horizon,
    log_score_per_asset: model.logScorePerAsset,
    minimum_variance_volatility: model.minimumVarianceVolatility,
    minimum_variance_turnover: model.minimumVarianceTurnover,
  }));
  return [Object.keys(records[0]), ...records.map((record) => Object.values(record))];
}

export function exportBacktest(file: string, report: ScoredBacktest, options?: CsvOptions): Promise<void> {
  const workbook = async () => (await import('./workbook/backtest-workbook.ts')).backtestWorkbook(report);
  return exportTo(file, { rows: () => rankedRows(report), workbook }, options);
}
