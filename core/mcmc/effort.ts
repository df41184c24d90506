import type { Plan } from './chain.ts';
import type { Judgement } from './judge.ts';
import type { Standard } from './verdict.ts';

/** Sweeps that a chain needs to forget a cold start. */
export const COLD_BURN_IN = 150;

/**
 * The first round lasts for so many draws of tomorrow, one after each full or recent sweep. All but `fewest` are
 * counted over all chains, so that more chains share the work rather than repeat it.
 */
type Lengths = Record<'forecasts' | 'more' | 'cap' | 'fewest' | 'recentSweeps', number>;

/** How long a model's fits run, where that is not as for the paper's. */
export interface Schedule {
  cold: Lengths;
  warm: Lengths;
  /** Sweeps on one day of a backtest. */
  brief: number;
}

const COLD = {
  forecasts: 1200,
  more: 400,
  cap: 8000,
  fewest: 150,
  recentSweeps: 0,
  standard: { rhat: 1.05, ess: 100 },
};

/** A cold fit stops as soon as it passes, so the same bar would fail the next day's by chance. */
const WARM = {
  forecasts: 320,
  more: 96,
  cap: 1200,
  fewest: 6,
  recentSweeps: 9,
  standard: { rhat: 1.1, ess: 50 },
};

/** How many draws of tomorrow a backtest's day aims to average. */
const BRIEF_FORECASTS = 80;

const MOST_KEPT_DRAWS = 2000;

/** The caps shrink for work beyond this, which is half as much again as the paper's nine assets over 2,242 days. */
const FULL_CAP_WORK = 2.3e6;

/** What the user may choose of a fit's length. */
export interface RunLength {
  chains: number;
  draws?: number;
  burnIn?: number;
}

export interface Size {
  assets: number;
  pairs: number;
  days: number;
  parameters: number;
  schedule?: Schedule;
}

/** Roughly proportional to the time of a sweep. */
export function workOf({ assets, pairs, days }: Pick<Size, 'assets' | 'pairs' | 'days'>): number {
  return days * pairs * (10 + assets);
}

/** How long a fit runs, in sweeps per chain. */
export interface Effort extends Plan {
  /** The length of each further round. */
  more: number;
  cap: number;
  stride: number;
  standard: Standard;
}

/** `warmBurnIn` is undefined for a cold start. */
export function effortOf(settings: RunLength, size: Size, warmBurnIn: number | undefined): Effort {
  const { forecasts, more, cap, fewest, standard, ...usual } =
    warmBurnIn === undefined ? { ...COLD, ...size.schedule?.cold } : { ...WARM, ...size.schedule?.warm };
  // In a short window the last days are much of the whole, and no longer cheap.
  const recentSweeps = Math.min(usual.recentSweeps, Math.floor(size.days / 150));
  const first = forecasts / (1 + recentSweeps);
  const { draws, chains } = settings;
  const thinning = draws === undefined ? 2 : Math.ceil(draws / MOST_KEPT_DRAWS);
  const isBulky = size.parameters > 1000 && !size.schedule;
  const stride = Math.max(thinning, isBulky && (draws ?? Infinity) > 100 ? 4 : 1);
  const share = (total: number) =>
    stride * Math.ceil(Math.max(total / chains, (fewest * total) / first) / stride);
  return {
    burnIn: settings.burnIn ?? warmBurnIn ?? COLD_BURN_IN,
    draws: draws ?? share(first),
    more: share(more),
    cap: draws ?? share(Math.max(first, cap * Math.min(FULL_CAP_WORK / workOf(size), 1))),
    recentSweeps,
    stride,
    standard,
  };
}

/** One chain's sweeps for one day of a backtest. Most go to the last days, on which the forecast rests. */
export function briefPlanOf(
  { draws, burnIn }: RunLength,
  { days, schedule }: Pick<Size, 'days' | 'schedule'>,
  warmBurnIn: number | undefined,
): Plan {
  if (warmBurnIn === undefined) {
    return {
      burnIn: Math.max(burnIn ?? 0, 2 * COLD_BURN_IN),
      draws: draws ?? BRIEF_FORECASTS,
      recentSweeps: 0,
    };
  }
  if (schedule) return { burnIn: burnIn ?? warmBurnIn, draws: draws ?? schedule.brief, recentSweeps: 0 };
  const recentSweeps = draws === undefined ? Math.min(Math.floor(days / 100), 9) : 0;
  return {
    burnIn: burnIn ?? warmBurnIn,
    draws: draws ?? Math.min(Math.ceil(BRIEF_FORECASTS / (1 + recentSweeps)), 20),
    recentSweeps,
  };
}

/** A precise forecast is not held up for parameters that are far from settling within the cap anyway. */
export function shouldGoOn(
  effort: Effort,
  { verdict, latestYield = 0 }: Pick<Judgement, 'verdict' | 'latestYield'>,
  draws: number,
  carriedDraws: number,
): boolean {
  if (verdict.converged || draws >= effort.cap) return false;
  const withEarlier =
    ((verdict.smallestEss ?? Infinity) * (effort.cap + carriedDraws)) / (draws + carriedDraws);
  const freshAlone = (latestYield * effort.cap) / effort.stride;
  return !verdict.precise || Math.max(withEarlier, freshAlone) > effort.standard.ess / 2;
}

/** Rounds are whole, so the last may pass the cap. */
export function mostDraws({ draws, more, cap }: Effort): number {
  return draws + more * Math.ceil((cap - draws) / more);
}
