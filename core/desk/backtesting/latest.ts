import type { Measures } from '../../backtest/scoring/scores.ts';
import { loadBacktest } from '../../store/backtests.ts';
import type { Database } from '../../store/database.ts';
import type { BacktestReport } from '../reports.ts';

/** What a report of release 0.2.0 or before lacks. Each is a measure and a daily series. */
const LATER_FIELDS = ['logScorePerAsset', 'minimumVarianceTurnover'] as const;

function fillIn(measures: Measures): void {
  for (const field of [...LATER_FIELDS, 'minimumVarianceVolatility'] as const) measures[field] ??= null;
}

/** The portfolio's last finished backtest, with every field of today's. */
export function latestBacktestOf(db: Database, portfolio: string): BacktestReport | null {
  const report = loadBacktest(db, portfolio) as BacktestReport | undefined;
  if (!report) return null;
  report.horizon ??= 1;
  for (const model of Object.values(report.models)) {
    [model, ...model.periods].forEach(fillIn);
    for (const field of LATER_FIELDS) model.daily[field] ??= report.dates.map(() => null);
  }
  // The portfolio may have had another name when it ran.
  return { ...report, portfolio };
}
