import { count, listed } from '../../format.ts';
import type { Family } from '../../mcmc/assessment.ts';
import type { Snapshot } from '../../mcmc/chain.ts';
import { COLD_BURN_IN } from '../../mcmc/effort.ts';
import {
  type Carried,
  MOST_CHANGES_TO_CARRY,
  recentDraws,
  sourceDays,
  type Warm,
} from '../../mcmc/memory.ts';
import { selectElements } from '../../mcmc/trace.ts';
import { knownMean, only } from '../../numerics/lists.ts';
import type { State } from './model.ts';
import { assetStart, looksSmall } from './sampler/start.ts';
import type { Sampled } from './target.ts';

const FORMAT = 'factor 1';

/** Sweeps to settle on a new day, and on assets that are new to the chains. */
const BURN_IN = { day: 3, asset: 15 };

/** A wide book's earlier draws are most of what is stored, and its parameters mix well enough with fewer. */
const MANY_ASSETS = 200;
const FEWER_CARRIED_DRAWS = 180;

/** An asset whose mean log square or log measure has moved by this much has been revised, not only extended. */
const REVISED = 0.25;

/** What a fit leaves for the next. Its keys are stored. */
export interface Memory {
  format: typeof FORMAT;
  /** The seed and the number of chains. */
  chains: string;
  assets: string[];
  /** Per asset: the means of its log squares and of its log measures. */
  marks: number[][];
  dates: string[];
  families: Family[];
  snapshots: Snapshot<State>[];
  carried: Carried | null;
}

/** What the chains are to be fitted to. */
export interface Fitted
  extends Pick<Sampled, 'dates' | 'target'>, Pick<Memory, 'chains' | 'assets' | 'families'> {}

const marksOf = ({ target }: Fitted) =>
  target.x.map((x, i) => [knownMean(target.logSquares[i]), knownMean(x)]);

export function remember(fitted: Fitted, snapshots: Snapshot<State>[], carried: Carried | null): Memory {
  const { chains, assets, dates, families } = fitted;
  const marks = marksOf(fitted);
  return {
    format: FORMAT,
    chains,
    assets,
    marks,
    dates,
    families,
    snapshots,
    carried: recentDraws(carried, assets.length > MANY_ASSETS ? FEWER_CARRIED_DRAWS : undefined),
  };
}

const isMemory = (value: unknown): value is Memory =>
  typeof value === 'object' && value !== null && 'format' in value && value.format === FORMAT;

/** `origins[i]` is where asset i stands in the old state, and `sources[t]` the old day that day t follows. */
function rollState(state: State, origins: number[], sources: Int32Array, { target }: Fitted): State {
  const isNewDay = (t: number) => t > 0 && sources[t] === sources[t - 1];
  const roll = (path: Float64Array) => Float64Array.from(sources, (source) => path[source]);
  const lasting = roll(state.book.lasting);
  return {
    shared: state.shared,
    book: { lasting, passing: roll(state.book.passing), day: roll(state.book.day) },
    assets: origins.map((origin, i) => {
      if (origin < 0) return assetStart(target, i);
      const old = state.assets[origin];
      const isSmall = new Uint8Array(sources.length);
      for (let t = 0; t < isSmall.length; t++)
        isSmall[t] = isNewDay(t)
          ? Number(looksSmall(target.logSquares[i][t], old.mu + lasting[t]))
          : old.isSmall[sources[t]];
      return { ...old, isSmall };
    }),
  };
}

/** The earlier draws in the order of the present parameters. Those of a new or revised asset are missing. */
function carryOver({ carried, families }: Memory, fitted: Fitted, renewed: Set<string>): Carried | null {
  const keysOf = (list: Family[]) =>
    list.flatMap(({ family, names }) => names.map((name) => ({ family, name })));
  const places = new Map(keysOf(families).map(({ family, name }, place) => [`${family} ${name}`, place]));
  const elements = keysOf(fitted.families).map(({ family, name }) =>
    renewed.has(name) ? undefined : places.get(`${family} ${name}`),
  );
  return carried && { ...carried, traces: carried.traces.map((trace) => selectElements(trace, elements)) };
}

/** Whether the chains can go on from what was remembered, and why. Assets are known by name, in any order. */
export function recall(memory: unknown, fitted: Fitted): { warm?: Warm<State>; reason: string } {
  const { assets, dates } = fitted;
  if (memory === undefined) return { reason: 'There was no earlier fit to start from.' };
  if (!isMemory(memory)) return { reason: 'The earlier fit was made by another model.' };
  if (memory.chains !== fitted.chains)
    return { reason: 'The seed or the number of chains changed since the earlier fit.' };
  const oldAsOf = memory.dates[memory.dates.length - 1];
  if (oldAsOf > dates[dates.length - 1])
    return { reason: `The earlier fit had seen later days, up to ${oldAsOf}.` };
  const sources = sourceDays(memory.dates, dates);
  const added = dates.filter((date, t) => memory.dates[sources[t]] !== date).length;
  if (added > dates.length / 2)
    return { reason: `Too much of the window differs from the earlier fit's: ${count(added, 'new day')}.` };

  const places = new Map(memory.assets.map((name, place) => [name, place]));
  const origins = marksOf(fitted).map((marks, i) => {
    const place = places.get(assets[i]) ?? -1;
    return place >= 0 && marks.every((mark, k) => Math.abs(mark - memory.marks[place][k]) < REVISED)
      ? place
      : -1;
  });
  const renewed = assets.filter((_, i) => origins[i] < 0);
  if (renewed.length === assets.length)
    return { reason: "The data of every asset differs from the earlier fit's." };
  const left = memory.assets.length - assets.filter((name) => places.has(name)).length;
  // The shared parameters feel a change by the share of the book that it touches.
  const changes =
    Math.max(added, memory.dates.length - dates.length + added) +
    Math.floor((50 * (renewed.length + left)) / assets.length);
  const burnIn = BURN_IN.day + changes + (renewed.length > 0 ? BURN_IN.asset : 0);
  const news = [
    `The chains went on from the fit as of ${oldAsOf}, with ${count(added, 'new day')}.`,
    ...only(renewed.length, `They started afresh for ${listed(renewed)} alone.`),
  ];
  return {
    warm: {
      snapshots: memory.snapshots.map((snapshot) => ({
        ...snapshot,
        state: rollState(snapshot.state, origins, sources, fitted),
      })),
      burnIn: Math.max(Math.min(burnIn, COLD_BURN_IN), COLD_BURN_IN - memory.snapshots[0].sweeps),
      carried: changes <= MOST_CHANGES_TO_CARRY ? carryOver(memory, fitted, new Set(renewed)) : null,
    },
    reason: news.join(' '),
  };
}
