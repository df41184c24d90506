import type { Measures, Scores, Span } from './scores.ts';

export interface Standing extends Measures {
  id: string;
  label: string;
  /** By log score within the period. Null without one. */
  rank: number | null;
}

/** The whole period and then each chosen one, with the models in that period's own order. */
export function standingsOf({
  models,
  ranking,
  wholePeriod,
  periods,
}: Scores): { span: Span; rows: Standing[] }[] {
  const score = ({ logScore }: Measures) => logScore ?? -Number.MAX_VALUE;
  return [wholePeriod, ...periods].map((span, k) => ({
    span,
    rows: ranking
      .map((id) => ({ ...(k ? models[id].periods[k - 1] : models[id]), id, label: models[id].label }))
      .sort((a, b) => score(b) - score(a))
      .map((row, place) => ({ ...row, rank: row.logScore === null ? null : place + 1 })),
  }));
}
