import { indicesTo } from '../numerics/lists.ts';
import { Random } from '../numerics/random.ts';
import type { RunContext } from '../tasks.ts';
import { type Assessment, type ShownTrace, shownTraces } from './assessment.ts';
import type { Plan, Snapshot } from './chain.ts';
import { briefPlanOf, COLD_BURN_IN, effortOf, type RunLength, type Size } from './effort.ts';
import type { Carried, Warm } from './memory.ts';
import type { RunningMoments } from './recorder.ts';
import { type Chains, runRounds } from './rounds.ts';
import type { Convergence } from './verdict.ts';

/** Kept over all chains in a first round. */
export const ENDPOINTS = { full: 200, brief: 40 };

export interface FitOptions<State> {
  settings: RunLength & { seed: number };
  size: Omit<Size, 'parameters'>;
  warm: Warm<State> | undefined;
  /** One chain for a fixed number of sweeps, with no paths and no diagnostics. */
  brief?: boolean;
  /** Over all chains in a first round, where paths are costly to tally. Left out, with every draw of the parameters. */
  pathDraws?: number;
}

export interface Fit<State, Outlook> extends Pick<Assessment, 'parameters'> {
  snapshots: Snapshot<State>[];
  outlook: Outlook;
  convergence: Convergence | null;
  carried: Carried | null;
  traces?: ShownTrace[];
  /** The chains had left the earlier days' draws behind, which were therefore dropped. */
  drifted?: boolean;
}

function endpointStrideOf({ draws, recentSweeps }: Plan, chains: number, endpoints: number): number {
  return Math.ceil((chains * draws * (1 + recentSweeps)) / endpoints);
}

/** Samples from where the chains stopped, or else from the data. */
export async function fitChains<Target, State, Moments extends RunningMoments, Outlook>(
  chains: Omit<Chains<Target, State, Moments, Outlook>, 'starts'>,
  { settings, size, warm, brief, pathDraws }: FitOptions<State>,
  context: RunContext,
): Promise<Fit<State, Outlook>> {
  const { task, target, families } = chains;
  const starts =
    warm?.snapshots ??
    indicesTo(settings.chains).map((chain) => ({ random: new Random(settings.seed, chain + 1).save() }));

  if (brief) {
    const plan = briefPlanOf(settings, size, warm?.burnIn);
    const recording = {
      stride: plan.draws,
      pathStride: null,
      endpointStride: endpointStrideOf(plan, 1, ENDPOINTS.brief),
    };
    const input = { target, from: starts[0], plan, recording };
    const { snapshot, moments } = await context.runner.run(task, input, { signal: context.signal });
    const outlook = await chains.outlookOf(moments);
    return { snapshots: [snapshot], outlook, parameters: {}, convergence: null, carried: null };
  }

  const parameters = families.flatMap(({ names }) => names).length;
  const effort = effortOf(settings, { ...size, parameters }, warm?.burnIn);
  const { stride } = effort;
  const recording = {
    stride,
    pathStride: pathDraws ? Math.ceil((starts.length * effort.draws) / pathDraws) : stride,
    endpointStride: endpointStrideOf(effort, starts.length, ENDPOINTS.full),
  };
  const carried = warm?.carried?.stride === stride ? warm.carried.traces : undefined;
  const { judged, kept, ...rounds } = await runRounds(
    { ...chains, starts },
    { effort, recording, carried },
    context,
  );
  const isBurntIn = rounds.snapshots[0].sweeps - rounds.convergence.draws >= COLD_BURN_IN;
  return {
    ...rounds,
    traces: shownTraces(families, judged),
    carried: isBurntIn ? { stride, traces: kept.map((trace) => trace.parameters) } : null,
  };
}
