import type { BacktestReport, HistoryEntry } from '../../core/desk/api.ts';
import { meanOf } from '../../core/numerics/lists.ts';

export const CALIBRATION_DAYS = 120;
export const FEWEST_DAYS = 20;

export interface Calibration {
  days: number;
  /** Realized over forecast volatility. NaN without days. */
  ratio: number;
  /** Further from 1 than chance explains, even for heavy-tailed returns. */
  isOff: boolean;
}

/**
 * How a model's recent one-day forecasts turned out: of the weights that were held where the history has them,
 * and on other days of the last backtest's minimum-variance portfolio.
 */
export function calibrationOf(
  model: string,
  history: HistoryEntry[],
  backtest: BacktestReport | null,
): Calibration {
  const squares = new Map<string, number>();
  const daily = backtest && backtest.horizon > 1 ? undefined : backtest?.models[model]?.daily;
  backtest?.dates.forEach((date, t) => {
    const [value, variance] = [daily?.minimumVarianceReturn[t], daily?.minimumVarianceForecast[t]];
    if (typeof value === 'number' && variance) squares.set(date, (value * value) / variance);
  });
  // Oldest first, so that the forecast last used for a day has the last word.
  for (const { outcome, ...entry } of [...history].reverse()) {
    if (entry.model === model && entry.horizon === 1 && typeof outcome?.score === 'number')
      squares.set(outcome.date, outcome.score ** 2);
  }
  const recent = [...squares].sort(([a], [b]) => (a < b ? -1 : 1)).slice(-CALIBRATION_DAYS);
  const days = recent.length;
  const ratio = Math.sqrt(meanOf(recent.map(([, square]) => square)));
  // With a kurtosis of 5, the log of this ratio has a standard error of 1/√days.
  return { days, ratio, isOff: days >= FEWEST_DAYS && Math.abs(Math.log(ratio)) > 2 / Math.sqrt(days) };
}

export function calibrationWarning({ days, ratio }: Calibration): string {
  const [side, advice] = ratio > 1 ? ['understated', 'too low'] : ['overstated', 'too high'];
  return `Over the last ${days} days this model ${side} risk: volatility turned out ${ratio.toFixed(2)} times its forecast. Today’s risk figures may be ${advice}.`;
}
