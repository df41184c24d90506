import { jsonDigest } from '../market/fingerprint.ts';
import { isPathDependent } from './schedule.ts';
import type { Held, ReducedDay } from './scoring/reduced-day.ts';
import type { ScoringTerms } from './scoring/scores.ts';
import type { KeptForecast } from './track.ts';
import type { BacktestDay } from './universe.ts';

/** Part of a run's key, so that days stored in another form are never read. */
export const JOURNAL_FORMAT = 2;

/** All the days of one run are of one kind. */
export type FinishedDay = KeptForecast | ReducedDay;

export const isKept = (day: FinishedDay): day is KeptForecast => 'covariance' in day;

export const heldAfter = (day?: FinishedDay): Held => (day && !isKept(day) ? day.held : null);

/** Where one model's days are kept as they finish. Days are positions in the panel. */
export interface Journal {
  /** The days done earlier that still hold for this data. */
  load(): Map<number, FinishedDay>;
  /** The memory with which to forecast day `t`, if a run stopped just before it. */
  memoryFor(t: number): unknown;
  /** Keeps days from `from` on, together with the memory for the day after them. */
  save(from: number, days: FinishedDay[], memory: unknown): void;
}

/** Digests of what a stored value was made from, by position. It counts for as long as its mark stays the same. */
export interface Marks {
  days: Map<number, string>;
  /** Of the data before each day. */
  history: string[];
}

/** A day that is reduced under `terms` also depends on what happened, and perhaps on every day before it. */
export function marksOf(history: string[], days: BacktestDay[], terms?: ScoringTerms): Marks {
  const marks = new Map<number, string>();
  for (const { t, universe, scored, rate } of days) {
    const reduction = terms && [history[t + terms.horizon], rate, isPathDependent(terms) && marks.get(t - 1)];
    marks.set(t, jsonDigest([history[t], universe, scored, reduction]).slice(0, 32));
  }
  return { days: marks, history };
}
