import type { Measures, Scores, Span } from './scores.ts';

export interface Standing extends Measures {
  id: string;
  label: string;
  /** By log score within the period. Null without one. */
  rank: number | null;
}

/** Best first, and a model without a score last. */
export const byLogScore = (a: Measures, b: Measures) =>
  (b.logScore ?? -Number.MAX_VALUE) - (a.logScore ?? -Number.MAX_VALUE);

/** The whole period and then each chosen one, with the models in that period's own order. */
export function standingsOf(scores: Scores): { span: Span; rows: Standing[] }[] {
  const { models, ranking, wholePeriod, periods } = scores;
  return [wholePeriod, ...periods].map((span, k) => ({
    span,
    rows: ranking
      .map((id) => ({ ...(k ? models[id].periods[k - 1] : models[id]), id, label: models[id].label }))
      .sort(byLogScore)
      .map((row, place) => ({ ...row, rank: row.logScore === null ? null : place + 1 })),
  }));
}
