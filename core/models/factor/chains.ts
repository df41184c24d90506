import { setImmediate } from 'node:timers/promises';
import type { ForecastDetail } from '../../forecast/forecast.ts';
import type { ForecastContext, ForecastRequest, ForecastResult } from '../../forecast/forecaster.ts';
import { hasMeasure } from '../../forecast/observations.ts';
import type { RaggedWindow } from '../../forecast/ragged-window.ts';
import { chainTaskOf } from '../../mcmc/chain.ts';
import type { Schedule } from '../../mcmc/effort.ts';
import { fitChains } from '../../mcmc/fit.ts';
import type { Convergence } from '../../mcmc/verdict.ts';
import { type Memory, recall, remember } from './memory.ts';
import type { State, Target } from './model.ts';
import { familiesOf } from './reported.ts';
import { type Moments, reporterOf } from './reporter.ts';
import { Position } from './sampler/position.ts';
import { samplerOf } from './sampler/sampler.ts';
import { coldState } from './sampler/start.ts';
import { sampledOf } from './target.ts';
import { overlaid, type Volatilities, volatilitiesOf, volatilityPathsOf } from './volatilities.ts';

export const chainTask = chainTaskOf<Target, State, Moments>({
  name: 'factor',
  coldState,
  open(target, state, proposals) {
    const position = new Position(target, state);
    const reporter = reporterOf(position);
    return { position, reporter, sampler: samplerOf(position, proposals, reporter.look) };
  },
  pathsOf: () => [],
});

/** Enough to draw a band. */
const PATH_DRAWS = 48;

/** A narrow book's sweeps are cheap, and it needs more of them, since it says less of what its assets share. */
export function scheduleOf(assets: number, days: number): Schedule {
  const within = (assetDays: number, least: number, most: number) =>
    Math.round(Math.min(Math.max(assetDays / (assets * days), least), most));
  const [cold, warm] = [within(1.2e8, 1600, 4000), within(2.3e6, 72, 800)];
  return {
    cold: { forecasts: cold, more: cold / 2, cap: 6 * cold, fewest: 200, recentSweeps: 0 },
    warm: { forecasts: warm, more: Math.max(warm, 160), cap: 4 * cold, fewest: 12, recentSweeps: 0 },
    brief: within(6e5, 8, 60),
  };
}

export interface Chains<Outlook>
  extends Pick<ForecastResult, 'start' | 'startReason'>, Pick<ForecastDetail, 'parameters' | 'traces'> {
  outlook: Outlook;
  paths: Omit<NonNullable<ForecastDetail['paths']>, 'correlation'> | null;
  convergence: Convergence | null;
  memory: Memory;
}

export interface Use<Outlook> extends Pick<Target, 'daysAhead' | 'share'> {
  /** It runs while the chains are judged, and again after any further round. */
  outlookOf(volatilities: Volatilities): Promise<Outlook>;
}

/** Samples the volatilities of the assets that have enough history. */
export async function runChains<Outlook>(
  data: RaggedWindow,
  { outlookOf, ...wanted }: Use<Outlook>,
  { panel, memory, brief, ...request }: ForecastRequest,
  context: ForecastContext,
): Promise<Chains<Outlook>> {
  const settings = brief ? { ...request.settings, chains: 1 } : request.settings;
  const sampled = sampledOf(data, wanted);
  const { positions, dates, target } = sampled;
  const assets = positions.map((position) => panel.assets[position]);
  const families = familiesOf(assets, target.x.map(hasMeasure));
  const fitted = {
    assets,
    dates,
    target,
    families,
    chains: JSON.stringify([settings.seed, settings.chains]),
  };
  const { warm, reason } = recall(memory, fitted);
  context.onStart?.(warm?.burnIn);

  const pathsOf = (moments: Moments) => (brief ? null : volatilityPathsOf(moments, sampled, panel.assets));
  // The paths wait a turn, so that the threads are at work while they are drawn.
  const withPaths = (moments: Moments) =>
    Promise.all([outlookOf(volatilitiesOf(moments, sampled)), setImmediate(moments).then(pathsOf)]);
  const size = {
    assets: assets.length,
    pairs: 0,
    days: dates.length,
    schedule: scheduleOf(assets.length, dates.length),
  };
  const {
    outlook: [outlook, paths],
    snapshots,
    carried,
    parameters,
    traces,
    convergence,
    drifted,
  } = await fitChains(
    { task: chainTask, target, families, outlookOf: withPaths },
    { settings, size, warm, brief, pathDraws: PATH_DRAWS },
    context,
  );
  const unsampled = panel.assets.map(() => null);
  return {
    outlook,
    paths,
    parameters,
    traces,
    convergence: convergence && {
      ...convergence,
      volatilityError: overlaid(unsampled, convergence.volatilityError, positions),
    },
    start: warm ? 'warm' : 'cold',
    startReason: drifted ? `${reason} The estimates had moved, so the chains ran longer.` : reason,
    memory: remember(fitted, snapshots, carried),
  };
}
