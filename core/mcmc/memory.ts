import type { ModelSettings } from '../forecast/settings.ts';
import type { Snapshot } from './chain.ts';
import { COLD_BURN_IN } from './effort.ts';
import type { Model } from '../models/mrsv/model.ts';
import { type Observations, hasMeasure } from '../forecast/observations.ts';
import type { Window } from '../forecast/window.ts';
import { rollState, sourceDays } from '../models/sv/roll.ts';
import { lastDraws, type Trace } from './trace.ts';
import { shockDay } from './drift.ts';

const FORMAT = 1;

const SHOCK_BURN_IN = 12;

/** Per chain, of the parameters. One refresh is far too short to summarise or diagnose them on its own. */
const CARRIED_DRAWS = 300;

/** Beyond this many changed days, earlier draws no longer describe the same posterior. */
const MOST_CHANGES_TO_CARRY = 10;

/** A day's mark moves by less than this when a vendor only rounds its prices afresh. */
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

type Identity = Record<keyof typeof IDENTITY_WORDS, string>;

/** What a fit leaves for the next. */
export interface Memory {
  format: number;
  identity: Identity;
  dates: string[];
  /** A number per day that changes when its data does. */
  marks: Float64Array;
  snapshots: Snapshot[];
  /** Null if the chains were too young for their draws to be worth keeping. */
  carried: { stride: number; traces: Trace[] } | null;
}

export interface Warm extends Pick<Memory, 'snapshots' | 'carried'> {
  burnIn: number;
}

export function identityOf(
  model: Model,
  assets: string[],
  data: Observations,
  settings: ModelSettings,
): Identity {
  const { pairs, priors, factors, fullLeverage, root, mean, correlation } = model;
  return {
    assets: JSON.stringify(assets),
    options: JSON.stringify([factors, fullLeverage, root, mean, correlation]),
    pairs: JSON.stringify(pairs),
    priors: JSON.stringify(priors),
    chains: JSON.stringify([settings.seed, settings.chains]),
    measured: JSON.stringify([...data.x, ...data.w].map(hasMeasure)),
  };
}

/** Of the returns as given, or a gap that the window's start moves into would look like a revision. */
function marksOf({ returns, data: { days, x, w } }: Window): Float64Array {
  const marks = new Float64Array(days);
  [...returns, ...x, ...w].forEach((series, n) => {
    const weight = Math.sqrt(n + 2);
    for (let t = 0; t < days; t++) marks[t] += weight * (Number.isNaN(series[t]) ? Math.PI : series[t]);
  });
  return marks;
}

export function remember(
  identity: Memory['identity'],
  window: Window,
  snapshots: Snapshot[],
  carried: Memory['carried'],
): Memory {
  return {
    format: FORMAT,
    identity,
    dates: window.dates,
    marks: marksOf(window),
    snapshots,
    carried: carried && {
      ...carried,
      traces: carried.traces.map((trace) => lastDraws(trace, CARRIED_DRAWS)),
    },
  };
}

function isMemory(value: unknown): value is Memory {
  return typeof value === 'object' && value !== null && 'format' in value && value.format === FORMAT;
}

const count = (days: number, kind: string) => `${days} ${kind} day${days === 1 ? '' : 's'}`;

/** Whether the chains can go on from what was remembered, and why. A `brief` fit gets no extra time for a shock. */
export function recall(
  memory: unknown,
  identity: Memory['identity'],
  window: Window,
  brief = false,
): { warm?: Warm; reason: string } {
  const { dates, data } = window;
  if (memory === undefined) return { reason: 'There was no earlier fit to start from.' };
  if (!isMemory(memory))
    return { reason: 'The earlier fit was saved in a form that this version does not use.' };
  const parts = Object.keys(IDENTITY_WORDS) as (keyof Identity)[];
  const changed = parts.find((part) => identity[part] !== memory.identity[part]);
  if (changed) return { reason: `${IDENTITY_WORDS[changed]} changed since the earlier fit.` };
  const oldAsOf = memory.dates[memory.dates.length - 1];
  if (oldAsOf > dates[dates.length - 1])
    return { reason: `The earlier fit had seen later days, up to ${oldAsOf}.` };

  const sources = sourceDays(memory.dates, dates);
  const marks = marksOf(window);
  const added = dates.filter((date, t) => memory.dates[sources[t]] !== date).length;
  const revised = dates.filter(
    (date, t) =>
      memory.dates[sources[t]] === date && Math.abs(memory.marks[sources[t]] - marks[t]) > ROUNDING,
  ).length;
  const dropped = memory.dates.length - (dates.length - added);
  const changes = Math.max(added, dropped) + revised;
  const news = `${count(added, 'new')}${revised > 0 ? `, ${count(revised, 'revised')}` : ''}${dropped > added ? `, ${count(dropped, 'dropped')}` : ''}`;
  if (changes > Math.max(dates.length / 10, MOST_CHANGES_TO_CARRY)) {
    return { reason: `Too much of the window differs from the earlier fit's: ${news}.` };
  }
  const shock = brief ? undefined : shockDay(window, added);

  const unfinished = COLD_BURN_IN - memory.snapshots[0].sweeps;
  return {
    warm: {
      snapshots: memory.snapshots.map((snapshot) => ({
        ...snapshot,
        state: rollState(snapshot.state, sources, data),
      })),
      burnIn: Math.max(Math.min(1 + changes + (shock ? SHOCK_BURN_IN : 0), COLD_BURN_IN), unfinished),
      carried: changes <= MOST_CHANGES_TO_CARRY ? memory.carried : null,
    },
    reason: `The chains went on from the fit as of ${oldAsOf}, with ${news}.${shock ? ` ${shock} was a shock, so they were given longer to settle.` : ''}`,
  };
}
