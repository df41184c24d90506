import { dimensionsOf, isLong, type Machine } from '../forecast/cost.ts';
import type { ModelDescriptor } from '../forecast/descriptor.ts';
import { sum } from '../numerics/lists.ts';
import { backtestTime, daySeconds } from './time.ts';
import type { Panel } from '../market/panel.ts';
import type { ForecastContext } from '../forecast/forecaster.ts';
import type { ModelSettings } from '../forecast/settings.ts';
import { type FinishedDay, heldAfter, type Journal } from './journal.ts';
import { Pace } from './pace.ts';
import { eachLeg, isPathDependent, type Leg, legsLeft, startsLeg } from './schedule.ts';
import type { ScoringTerms } from './scoring/scores.ts';
import { stretchTask } from './tasks.ts';
import type { BacktestDay } from './universe.ts';

/** What all the models share. */
export interface Rolling {
  panel: Panel;
  days: BacktestDay[];
  /** Given where the matrices are not kept, so that each forecast is reduced as it is made. */
  terms?: ScoringTerms;
}

export interface Entrant {
  model: Pick<ModelDescriptor, 'cost'>;
  settings: ModelSettings;
  /** For each day, the assets that it forecasts. */
  covered: number[][];
  journal: Journal;
}

export interface Rolled {
  days: FinishedDay[];
  /** How many of them this run had to compute. */
  computed: number;
  /** Set if the model could not forecast every day. */
  refusal?: string;
}

/** What is left of one model's days, and what a run of them is expected to cost in seconds of one core. */
function planOf({ panel, days }: Rolling, { model, settings, covered, journal }: Entrant) {
  const first = days[0].t;
  const done = journal.load();
  const legs = legsLeft({ from: first, to: first + days.length }, (t) => done.has(t));
  const { cold, warm } = daySeconds(model.cost(dimensionsOf(panel, settings)), settings);
  const costOf = ({ from, to }: Leg) =>
    (to - from) * warm + (to > from && (from === first || startsLeg(from)) ? cold - warm : 0);
  return { settings, covered, journal, done, legs, costOf };
}

type Plan = ReturnType<typeof planOf>;

/** Forecasts each day with each model, skipping what the journals already hold. */
export async function roll(
  rolling: Rolling,
  entrants: Entrant[],
  context: ForecastContext,
  machine: Machine,
): Promise<Rolled[]> {
  const { panel, days, terms } = rolling;
  const inTurn = terms !== undefined && isPathDependent(terms);
  const plans = entrants.map((entrant) => planOf(rolling, entrant));
  const pace = new Pace();
  // One failure stops all the other legs, and each must end before the caller closes the journals.
  const stop = new AbortController();
  const cancel = () => stop.abort();
  if (context.signal?.aborted) cancel();
  context.signal?.addEventListener('abort', cancel);
  const failures: unknown[] = [];

  async function rollModel({ settings, covered, journal, done, legs, costOf }: Plan): Promise<Rolled> {
    const computed = sum(legs.map(({ from, to }) => to - from));
    let refusal: { t: number; reason: string } | undefined;
    pace.plan(settings.model, sum(legs.map(costOf)));

    async function rollLeg({ from, to }: Leg): Promise<void> {
      let memory = startsLeg(from) ? undefined : journal.memoryFor(from);
      // Only a refusal of an earlier day ends a leg, so the one reported is always the first.
      for (let t = from; t < to && !(refusal && refusal.t <= t);) {
        const left = <Day>(all: Day[]) => all.slice(t - days[0].t, to - days[0].t);
        const held = heldAfter(done.get(t - 1));
        const input = { panel, settings, days: left(days), covered: left(covered), memory, terms, held };
        const stretch = await context.runner.run(stretchTask, input, { signal: stop.signal });
        memory = stretch.memory;
        if (stretch.days.length > 0) journal.save(t, stretch.days, memory);
        pace.record(settings.model, costOf({ from: t, to: t + stretch.days.length }), stretch.milliseconds);
        for (const day of stretch.days) done.set(t++, day);
        if (stretch.refusal && !(refusal && refusal.t < t)) refusal = { t, reason: stretch.refusal };
        if (refusal) pace.plan(settings.model, 0);
        context.onProgress?.(pace.progress());
      }
    }

    await eachLeg(legs, inTurn, (leg) =>
      rollLeg(leg).catch((error: unknown) => {
        failures.push(error);
        cancel();
      }),
    );
    return { days: days.flatMap(({ t }) => done.get(t) ?? []), computed, refusal: refusal?.reason };
  }

  const expected = backtestTime(
    plans.flatMap(({ legs, costOf }) => (inTurn ? sum(legs.map(costOf)) : legs.map(costOf))),
    machine,
  );
  context.onProgress?.({ ...pace.progress(), ...(isLong(expected) && { expected }) });
  const rolled = await Promise.all(plans.map(rollModel));
  context.signal?.removeEventListener('abort', cancel);
  if (failures.length > 0) throw failures[0];
  return rolled;
}
