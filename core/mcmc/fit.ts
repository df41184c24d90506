import type { Convergence } from './verdict.ts';
import type { ForecastDetail } from '../forecast/forecast.ts';
import type { ForecastContext } from '../forecast/forecaster.ts';
import { MAX_HORIZON, type ModelSettings } from '../forecast/settings.ts';
import type { Model } from '../models/mrsv/model.ts';
import { type Observations, hasMeasure } from '../forecast/observations.ts';
import { type ChainInput, chainTask, type Plan } from './chain.ts';
import { shownTraces } from './assessment.ts';
import { briefPlanOf, COLD_BURN_IN, effortOf } from './effort.ts';
import type { Memory, Warm } from './memory.ts';
import { reportedOf } from '../models/mrsv/reported.ts';
import { type Rounds, type RoundsInput, runRounds } from './rounds.ts';

export interface Job extends Pick<RoundsInput, 'outlookOf'> {
  model: Model;
  data: Observations;
  assets: string[];
  settings: ModelSettings;
  starts: ChainInput['from'][];
  warm: Warm | undefined;
}

export interface Fit extends Pick<Rounds, 'snapshots' | 'outlook' | 'parameters'>, Pick<Memory, 'carried'> {
  convergence: Convergence | null;
  drifted?: boolean;
  traces?: ForecastDetail['traces'];
}

function endpointStrideOf({ draws, recentSweeps }: Plan, chains: number, endpoints: number): number {
  return Math.ceil((chains * draws * (1 + recentSweeps)) / endpoints);
}

export async function fitFully(
  { model, data, assets, settings, starts, warm, outlookOf }: Job,
  context: ForecastContext,
): Promise<Fit> {
  const measured = { x: data.x.map(hasMeasure), w: data.w.map(hasMeasure) };
  const families = reportedOf(model, assets, measured).map(({ family, names }) => ({ family, names }));
  const size = {
    assets: model.assets,
    pairs: model.pairs.length,
    days: data.days,
    parameters: families.flatMap(({ names }) => names).length,
  };
  const effort = effortOf(settings, size, warm?.burnIn);
  const { stride } = effort;
  const endpointStride = endpointStrideOf(effort, starts.length, 200);
  const { judged, kept, ...rounds } = await runRounds(
    {
      model,
      data,
      effort,
      families,
      starts,
      outlookOf,
      carried: warm?.carried?.stride === stride ? warm.carried.traces : undefined,
      recording: { assets, horizon: settings.horizon, daysAhead: MAX_HORIZON, stride, endpointStride },
    },
    context,
  );
  const isBurntIn = rounds.snapshots[0].sweeps - rounds.convergence.draws >= COLD_BURN_IN;
  return {
    ...rounds,
    traces: shownTraces(families, judged),
    carried: isBurntIn ? { stride, traces: kept.map((trace) => trace.parameters) } : null,
  };
}

/** One chain for a fixed number of sweeps, with no diagnostics. */
export async function fitBriefly(
  { model, data, assets, settings, starts, warm, outlookOf }: Job,
  { runner, signal }: ForecastContext,
): Promise<Fit> {
  const { horizon } = settings;
  const plan = briefPlanOf(settings, data.days, warm?.burnIn);
  const recording = {
    assets,
    horizon,
    daysAhead: horizon,
    stride: plan.draws,
    endpointStride: endpointStrideOf(plan, 1, 40),
  };
  const { snapshot, moments } = await runner.run(
    chainTask,
    { model, data, from: starts[0], plan, recording },
    { signal },
  );
  const outlook = await outlookOf(moments);
  return { snapshots: [snapshot], outlook, parameters: {}, convergence: null, carried: null };
}
