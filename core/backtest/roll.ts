import { dimensionsOf, isLong, type Machine } from '../forecast/cost.ts';
import type { ModelDescriptor } from '../forecast/descriptor.ts';
import { sum } from '../numerics/lists.ts';
import { backtestTime, daySeconds } from './time.ts';
import type { Panel } from '../market/panel.ts';
import { sliceDays } from '../market/select.ts';
import type { ForecastContext } from '../forecast/forecaster.ts';
import type { ModelSettings } from '../forecast/settings.ts';
import { Pace } from './pace.ts';
import { type Leg, legsLeft, startsLeg } from './schedule.ts';
import { stretchTask } from './stretch.ts';
import type { DayForecast } from './track.ts';

/** Where one model's days are kept as they finish. Days are positions in the panel. */
export interface Journal {
  /** The days done earlier that still hold for this data. */
  load(): Map<number, DayForecast>;
  /** The memory with which to forecast day `t`, if a run stopped just before it. */
  memoryFor(t: number): unknown;
  /** Keeps days from `from` on, together with the memory for the day after them. */
  save(from: number, days: DayForecast[], memory: unknown): void;
}

export interface Entrant {
  model: Pick<ModelDescriptor, 'cost'>;
  settings: ModelSettings;
  journal: Journal;
}

export interface Rolled {
  days: DayForecast[];
  /** How many of them this run had to compute. */
  computed: number;
  /** Set if the model could not forecast every day. */
  refusal?: string;
}

/** What is left of one model's days, and what a run of them is expected to cost in seconds of one core. */
function planOf(panel: Panel, first: number, { model, settings, journal }: Entrant) {
  const done = journal.load();
  const legs = legsLeft({ from: first, to: panel.dates.length }, (t) => done.has(t));
  const { cold, warm } = daySeconds(model.cost(dimensionsOf(panel, settings)), settings);
  const costOf = ({ from, to }: Leg) =>
    (to - from) * warm + (to > from && (from === first || startsLeg(from)) ? cold - warm : 0);
  return { settings, journal, done, legs, costOf };
}

type Plan = ReturnType<typeof planOf>;

/** Forecasts each day from `first` on with each model, skipping what the journals already hold. */
export async function roll(
  panel: Panel,
  first: number,
  entrants: Entrant[],
  context: ForecastContext,
  machine: Machine,
): Promise<Rolled[]> {
  const plans = entrants.map((entrant) => planOf(panel, first, entrant));
  const pace = new Pace();
  // One failure stops all the other legs, and each must end before the caller closes the journals.
  const stop = new AbortController();
  const cancel = () => stop.abort();
  if (context.signal?.aborted) cancel();
  context.signal?.addEventListener('abort', cancel);
  const failures: unknown[] = [];

  async function rollModel({ settings, journal, done, legs, costOf }: Plan): Promise<Rolled> {
    const computed = sum(legs.map(({ from, to }) => to - from));
    let refusal: { t: number; reason: string } | undefined;
    pace.plan(settings.model, sum(legs.map(costOf)));

    async function rollLeg({ from, to }: Leg): Promise<void> {
      let memory = startsLeg(from) ? undefined : journal.memoryFor(from);
      // Only a refusal of an earlier day ends a leg, so the one reported is always the first.
      for (let t = from; t < to && !(refusal && refusal.t <= t);) {
        const input = { panel: sliceDays(panel, 0, to), settings, from: t, to, memory };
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

    await Promise.all(
      legs.map((leg) =>
        rollLeg(leg).catch((error: unknown) => {
          failures.push(error);
          cancel();
        }),
      ),
    );
    const days = panel.dates.slice(first).flatMap((_, n) => done.get(first + n) ?? []);
    return { days, computed, refusal: refusal?.reason };
  }

  const expected = backtestTime(
    plans.flatMap(({ legs, costOf }) => legs.map(costOf)),
    machine,
  );
  context.onProgress?.({ ...pace.progress(), ...(isLong(expected) && { expected }) });
  const rolled = await Promise.all(plans.map(rollModel));
  context.signal?.removeEventListener('abort', cancel);
  if (failures.length > 0) throw failures[0];
  return rolled;
}
