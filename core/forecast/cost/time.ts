import type { TimeRange } from '../../tasks.ts';
import { briefPlanOf, type Effort, workOf } from '../../mcmc/effort.ts';
import type { Plan } from '../../mcmc/chain.ts';
import { RECENT_DAYS } from '../../models/mrsv/sampler/sampler.ts';
import { effortFor, isSampled, type Job, type Machine, type Shape, shapeOf } from './workload.ts';
import { LONG_SECONDS, OVERHEAD_SECONDS, PAIRS_AN_ASSET, REFERENCE, SECONDS, SPREAD } from './speeds.ts';

type Cores = Pick<Machine, 'threads' | 'cores'>;

/** A backtest's day brings one new day, which its chain settles on in this many sweeps. */
const DAILY_BURN_IN = 2;

const widthOf = ({ threads, cores }: Cores) => Math.min(threads, cores);

/** The work of this shape, where the reference's is 1. */
function scaleOf({ assets, pairs, linkedPairs, days }: Shape): number {
  const work = (size: typeof REFERENCE, width: number) =>
    workOf({ assets: width, pairs: size.pairs + PAIRS_AN_ASSET * size.assets, days: size.days });
  // A pair's step costs by the size of its cluster, not of the whole panel.
  return work({ assets, pairs, days }, 1 + (2 * linkedPairs) / assets) / work(REFERENCE, REFERENCE.assets);
}

/** One chain's plan, or one classical fit, on one core. */
function fitSeconds(shape: Shape, { burnIn, draws, recentSweeps }: Plan, isWarm: boolean): number {
  const { family, factors, decomposes, days } = shape;
  if (family !== 'mrsv' && family !== 'crsv')
    return scaleOf(shape) * SECONDS.classical[family][isWarm ? 'warm' : 'cold'];
  const sweep =
    SECONDS.sweep[family] +
    (decomposes ? SECONDS.decomposing : 0) +
    SECONDS.factor * Math.max(factors - 1, 0);
  const sweeps = (burnIn + draws) * (1 + recentSweeps * Math.min(RECENT_DAYS / days, 1));
  return scaleOf(shape) * (SECONDS.chain + sweeps * sweep);
}

const blendSeconds = (shape: Shape) => (shape.blends ? scaleOf(shape) * SECONDS.blend : 0);

const rangeOf = (least: number, most: number): TimeRange => ({
  least: SPREAD.fast * (least + OVERHEAD_SECONDS.job),
  most: SPREAD.slow * (most + OVERHEAD_SECONDS.job),
});

export const isLong = ({ most }: TimeRange) => most > LONG_SECONDS;

/** From a fit that stops at its first check to one that runs to its cap. `warmBurnIn` is undefined for a cold start. */
export function forecastTime(job: Job, machine: Cores, warmBurnIn?: number): TimeRange {
  const shape = shapeOf(job);
  const effort = effortFor(job, warmBurnIn);
  const chains = isSampled(shape) ? job.settings.chains : 1;
  const waves = Math.max(Math.ceil(chains / machine.threads), chains / machine.cores);
  const seconds = (draws: number) =>
    waves * fitSeconds(shape, { ...effort, draws }, false) + blendSeconds(shape) / widthOf(machine);
  return rangeOf(seconds(effort.draws), seconds(mostDraws(effort)));
}

/** Rounds are whole, so the last may pass the cap. */
export function mostDraws({ draws, more, cap }: Effort): number {
  return draws + more * Math.ceil((cap - draws) / more);
}

/** One day of a backtest on one core, from nothing and from the day before. */
export function daySeconds(job: Job): { cold: number; warm: number } {
  const shape = shapeOf(job);
  const seconds = (warmBurnIn?: number) =>
    fitSeconds(shape, briefPlanOf(job.settings, shape.days, warmBurnIn), warmBurnIn !== undefined) +
    blendSeconds(shape) +
    OVERHEAD_SECONDS.day;
  return { cold: seconds(), warm: seconds(DAILY_BURN_IN) };
}

/** `legs` has each leg's seconds on one core. A leg cannot be shared between threads. */
export function backtestTime(legs: number[], machine: Cores): TimeRange {
  const total = legs.reduce((sum, seconds) => sum + seconds, 0);
  const seconds = Math.max(total / widthOf(machine), ...legs);
  return rangeOf(seconds, seconds);
}
