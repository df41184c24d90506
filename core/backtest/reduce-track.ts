import type { Panel } from '../market/panel.ts';
import type { RunContext } from '../tasks.ts';
import { type FinishedDay, heldAfter, isKept } from './journal.ts';
import { eachLeg, isPathDependent, legsLeft } from './schedule.ts';
import type { ReducedDay } from './scoring/reduced-day.ts';
import type { ScoringTerms } from './scoring/scores.ts';
import { reductionTask } from './tasks.ts';
import type { BacktestDay } from './universe.ts';

/** One model's days as scoring takes them. Kept forecasts go to the pool a leg at a time. */
export async function reduceTrack(
  finished: FinishedDay[],
  { panel, days, terms }: { panel: Panel; days: BacktestDay[]; terms: ScoringTerms },
  { runner, signal }: RunContext,
): Promise<ReducedDay[]> {
  const forecasts = finished.filter(isKept);
  if (forecasts.length === 0) return finished as ReducedDay[];
  const reduced = new Array<ReducedDay>(days.length);
  const legs = legsLeft({ from: 0, to: days.length }, () => false);
  await eachLeg(legs, isPathDependent(terms), async ({ from, to }) => {
    const part = { forecasts: forecasts.slice(from, to), days: days.slice(from, to) };
    const input = { ...part, panel, terms, held: heldAfter(reduced[from - 1]) };
    (await runner.run(reductionTask, input, { signal })).forEach((day, n) => (reduced[from + n] = day));
  });
  return reduced;
}
