import type { HistoryEntry } from '../../core/desk/api.ts';
import { meanOf } from '../../core/numerics/lists.ts';

/** A normal return stays within this many deviations on 95 days in 100. */
export const USUAL_DEVIATIONS = 1.96;

/** How the forecasts fared. A day that was forecast several times counts once, by the first listed. */
export function trackRecord(entries: HistoryEntry[]) {
  const byDay = new Map<string, number>();
  for (const { asOf, outcome } of entries)
    if (typeof outcome?.score === 'number' && !byDay.has(asOf)) byDay.set(asOf, outcome.score);
  const scores = [...byDay.values()];
  return {
    days: scores.length,
    /** Realized over forecast volatility. NaN without outcomes. */
    riskRatio: Math.sqrt(meanOf(scores.map((score) => score * score))),
    surprises: scores.filter((score) => Math.abs(score) > USUAL_DEVIATIONS).length,
  };
}
