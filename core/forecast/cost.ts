// What a fit costs. Check a model's counts against peak memory and the benchmarks when its arrays or its speed change.
import { entriesOf, type Panel } from '../market/panel.ts';
import type { Plan } from '../mcmc/chain.ts';
import { type Schedule, workOf } from '../mcmc/effort.ts';
import { sum } from '../numerics/lists.ts';
import { pairCount } from '../numerics/pairs.ts';
import type { TimeRange } from '../tasks.ts';
import type { ModelSettings } from './settings.ts';
import { clustersOf, hasZeros, movingPairsOf } from './zero-correlations.ts';

/** The size of one fit. */
export interface Dimensions {
  assets: number;
  days: number;
  /** Those that the zero correlations leave free. */
  pairs: number;
  /** Pairs within a cluster, for which R_t and its inverse have entries. */
  linkedPairs: number;
  /** Those that have realized correlations. */
  measuredPairs?: number;
}

/** Bytes and seconds are those of one thread. */
export interface Cost {
  /** As this model has it, since not every model fixes correlations at zero. */
  size: Dimensions;
  workspaceBytes: number;
  /** A whole fit from nothing and from the day before, less any sweeps. */
  seconds: { cold: number; warm: number };
  sampling?: {
    sweepSeconds: number;
    /** The days that a sweep of the last days moves. */
    recentDays: number;
    parameters: number;
    endpointValues: number;
    /** Whether a chain takes on idle threads. */
    sharesThreads: boolean;
    schedule?: Schedule;
  };
  /** Work that runs beside the fit, and what a cold start adds to it. */
  sideTask?: { workspaceBytes: number; seconds: number; coldSeconds?: number };
  /** Beyond this, its detail holds no matrices. */
  mostDetailedAssets?: number;
}

/** What a computer can give to a job. */
export interface Machine {
  /** In bytes, with what this process holds already. */
  memory: number;
  /** Of the pool. */
  threads: number;
  cores: number;
}

export function dimensionsOf(
  { assets, dates, realizedCorrelation }: Panel,
  settings: ModelSettings,
): Dimensions {
  const size = {
    assets: assets.length,
    days: Math.min(settings.window, dates.length),
    measuredPairs: entriesOf(realizedCorrelation).length,
  };
  if (!hasZeros(settings)) return withAllPairs(size);
  const pairs = movingPairsOf(assets, settings);
  const clusters = clustersOf({ assets: assets.length, pairs });
  return { ...size, pairs: pairs.length, linkedPairs: sum(clusters.map(({ length }) => pairCount(length))) };
}

export const withAllPairs = (size: Omit<Dimensions, 'pairs' | 'linkedPairs'>): Dimensions => ({
  ...size,
  pairs: pairCount(size.assets),
  linkedPairs: pairCount(size.assets),
});

/** Series of one window's length in a thread's WebAssembly workspace. */
export interface SeriesCounts {
  perPair: number;
  perAsset: number;
  perLinkedPair?: number;
}

const SCRATCH_SERIES = 60;

export function workspaceOf(
  size: Dimensions,
  { perPair, perAsset, perLinkedPair = 0 }: SeriesCounts,
): number {
  const series = perPair * size.pairs + perLinkedPair * size.linkedPairs + perAsset * size.assets;
  // A series is padded to a cache line.
  return 8 * (size.days + 8) * (series + SCRATCH_SERIES);
}

/** The paper's data, on which the models state their seconds. */
const REFERENCE: Dimensions = { assets: 9, pairs: 36, linkedPairs: 36, days: 2242 };

/** An asset's own paths cost about as much as this many pairs'. */
const PAIRS_AN_ASSET = 3;

/** The work at this size, where the reference's is 1. A pair's step costs by the size of its cluster. */
export function scaleOf(size: Dimensions): number {
  const work = ({ assets, pairs, linkedPairs, days }: Dimensions) =>
    workOf({ assets: 1 + (2 * linkedPairs) / assets, pairs: pairs + PAIRS_AN_ASSET * assets, days });
  return work(size) / work(REFERENCE);
}

/** One chain's plan, or one fit that does not sample. */
export function fitSeconds({ size, seconds, sampling }: Cost, plan: Plan, start: 'cold' | 'warm'): number {
  if (!sampling) return seconds[start];
  const sweeps =
    (plan.burnIn + plan.draws) * (1 + plan.recentSweeps * Math.min(sampling.recentDays / size.days, 1));
  return seconds[start] + sweeps * sampling.sweepSeconds;
}

/** Starting threads and storing the result, whatever the size. */
export const JOB_SECONDS = 1.5;

/** How much faster and slower than the stated speeds a computer may well be. */
export const SPREAD = { fast: 0.7, slow: 1.5 };

/** A job that may take longer than this says so first. */
const LONG_SECONDS = 25;

export const timeRange = (least: number, most = least): TimeRange => ({
  least: SPREAD.fast * (least + JOB_SECONDS),
  most: SPREAD.slow * (most + JOB_SECONDS),
});

export const isLong = ({ most }: TimeRange) => most > LONG_SECONDS;
