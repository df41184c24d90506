import { count } from '../format.ts';
import type { Snapshot } from './chain.ts';
import { COLD_BURN_IN } from './effort.ts';
import { lastDraws, type Trace } from './trace.ts';

const FORMAT = 1;

const SHOCK_BURN_IN = 12;

/** Per chain, of the parameters. One refresh is far too short to summarise or diagnose them on its own. */
export const CARRIED_DRAWS = 300;

/** Beyond this many changed days, earlier draws no longer describe the same posterior. */
export const MOST_CHANGES_TO_CARRY = 10;

/** A day's checksum moves by less than this when a vendor only rounds its prices afresh. */
const ROUNDING = 0.005;

/** What must be the same for the chains to go on. The keys are stored; the words explain a cold start. */
const IDENTITY_WORDS = {
  assets: 'The assets or their order',
  options: 'The model options',
  pairs: 'The zero correlations',
  priors: 'The priors',
  chains: 'The seed or the number of chains',
  measured: 'The series that have realized measures',
};

export type Identity = Record<keyof typeof IDENTITY_WORDS, string>;

/** Each chain's draws of the parameters from earlier days. */
export interface Carried {
  stride: number;
  traces: Trace[];
}

/** What a fit leaves for the next. Its keys are stored. */
export interface Memory<State> {
  format: number;
  identity: Identity;
  dates: string[];
  /** Each day's checksum. */
  marks: Float64Array;
  snapshots: Snapshot<State>[];
  /** Null if the chains were too young for their draws to be worth keeping. */
  carried: Carried | null;
}

export interface Warm<State> extends Pick<Memory<State>, 'snapshots' | 'carried'> {
  burnIn: number;
}

/** The data that a fit sees, and how a model carries its chains over to it. */
export interface FittedData<State> {
  dates: string[];
  /** Every series that the fit reads. */
  series: Float64Array[];
  /** `sources[t]` is the old day that day t takes its values from: itself, or the nearest earlier one. */
  roll(state: State, sources: Int32Array): State;
  /** The first of the last `newDays` that the chains will need longer to settle on, if any. */
  shockDay(newDays: number): string | undefined;
}

/** A number per day that changes when its data does. */
export function checksumsOf(days: number, series: Float64Array[]): Float64Array {
  const checksums = new Float64Array(days);
  series.forEach((values, n) => {
    const weight = Math.sqrt(n + 2);
    for (let t = 0; t < days; t++) checksums[t] += weight * (Number.isNaN(values[t]) ? Math.PI : values[t]);
  });
  return checksums;
}

/** For each of `dates`, the index of the latest of `oldDates` that is not after it, or else the first. */
export function sourceDays(oldDates: string[], dates: string[]): Int32Array {
  let source = 0;
  return Int32Array.from(dates, (date) => {
    while (source + 1 < oldDates.length && oldDates[source + 1] <= date) source++;
    return source;
  });
}

/** As many as are worth storing. */
export const recentDraws = (carried: Carried | null, draws = CARRIED_DRAWS): Carried | null =>
  carried && { ...carried, traces: carried.traces.map((trace) => lastDraws(trace, draws)) };

export function remember<State>(
  identity: Identity,
  { dates, series }: FittedData<State>,
  snapshots: Snapshot<State>[],
  carried: Carried | null,
): Memory<State> {
  return {
    format: FORMAT,
    identity,
    dates,
    marks: checksumsOf(dates.length, series),
    snapshots,
    carried: recentDraws(carried),
  };
}

export function isMemory<State>(value: unknown): value is Memory<State> {
  return typeof value === 'object' && value !== null && 'format' in value && value.format === FORMAT;
}

/** Whether the chains can go on from what was remembered, and why. A `brief` fit gets no extra time for a shock. */
export function recall<State>(
  memory: unknown,
  identity: Identity,
  { dates, series, roll, shockDay }: FittedData<State>,
  brief = false,
): { warm?: Warm<State>; reason: string } {
  if (memory === undefined) return { reason: 'There was no earlier fit to start from.' };
  if (!isMemory<State>(memory))
    return { reason: 'The earlier fit was saved in a form that this version does not use.' };
  const parts = Object.keys(IDENTITY_WORDS) as (keyof Identity)[];
  const changed = parts.find((part) => identity[part] !== memory.identity[part]);
  if (changed) return { reason: `${IDENTITY_WORDS[changed]} changed since the earlier fit.` };
  const oldAsOf = memory.dates[memory.dates.length - 1];
  if (oldAsOf > dates[dates.length - 1])
    return { reason: `The earlier fit had seen later days, up to ${oldAsOf}.` };

  const sources = sourceDays(memory.dates, dates);
  const checksums = checksumsOf(dates.length, series);
  const added = dates.filter((date, t) => memory.dates[sources[t]] !== date).length;
  const revised = dates.filter(
    (date, t) =>
      memory.dates[sources[t]] === date && Math.abs(memory.marks[sources[t]] - checksums[t]) > ROUNDING,
  ).length;
  const dropped = memory.dates.length - (dates.length - added);
  const changes = Math.max(added, dropped) + revised;
  const news = `${count(added, 'new day')}${revised > 0 ? `, ${count(revised, 'revised day')}` : ''}${dropped > added ? `, ${count(dropped, 'dropped day')}` : ''}`;
  if (changes > Math.max(dates.length / 10, MOST_CHANGES_TO_CARRY)) {
    return { reason: `Too much of the window differs from the earlier fit's: ${news}.` };
  }
  const shock = brief ? undefined : shockDay(added);

  const unfinished = COLD_BURN_IN - memory.snapshots[0].sweeps;
  return {
    warm: {
      snapshots: memory.snapshots.map((snapshot) => ({
        ...snapshot,
        state: roll(snapshot.state, sources),
      })),
      burnIn: Math.max(Math.min(1 + changes + (shock ? SHOCK_BURN_IN : 0), COLD_BURN_IN), unfinished),
      carried: changes <= MOST_CHANGES_TO_CARRY ? memory.carried : null,
    },
    reason: `The chains went on from the fit as of ${oldAsOf}, with ${news}.${shock ? ` ${shock} was a shock, so they were given longer to settle.` : ''}`,
  };
}
