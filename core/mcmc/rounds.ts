import { sum } from '../numerics/lists.ts';
import type { RunContext } from '../tasks.ts';
import type { Family } from './assessment.ts';
import type { ChainInput, ChainTask, Plan } from './chain.ts';
import { hasDrifted } from './drift.ts';
import { type Effort, shouldGoOn } from './effort.ts';
import { judge } from './judge.ts';
import { addMoments, appendTraces, type Recording, type RunningMoments } from './recorder.ts';
import { drawCount, joinTraces, type Trace } from './trace.ts';

/** Chains that are ready to run, and what is to be made of their moments. */
export interface Chains<Target, State, Moments, Outlook> {
  task: ChainTask<Target, State, Moments>;
  target: Target;
  starts: ChainInput<Target, State>['from'][];
  families: Family[];
  outlookOf(moments: Moments): Promise<Outlook>;
}

/**
 * Runs the chains side by side in rounds until the result is good enough or the cap is reached.
 * Results are combined in the chains' order, so they do not depend on the number of threads.
 * `carried` has each chain's draws of the parameters from earlier days.
 */
export async function runRounds<Target, State, Moments extends RunningMoments, Outlook>(
  { task, target, starts, families, outlookOf }: Chains<Target, State, Moments, Outlook>,
  { effort, recording, carried }: { effort: Effort; recording: Recording; carried?: Trace[] },
  context: RunContext,
) {
  /** `before` counts this fit's earlier sweeps. */
  function runRound(froms: typeof starts, plan: Plan, before: number) {
    const stage = before > 0 ? 'Sampling further for precision' : 'Sampling';
    const length = plan.burnIn + plan.draws;
    const shares = froms.map(() => 0);
    const runChain = (from: (typeof starts)[number], chain: number) => {
      const onProgress = (share: number) => {
        shares[chain] = share;
        context.onProgress?.({
          stage,
          done: (before + (sum(shares) / shares.length) * length) / (before + length),
        });
      };
      const options = { signal: context.signal, sideBySide: froms.length, onProgress };
      return context.runner.run(task, { target, from, plan, recording }, options);
    };
    return Promise.all(froms.map(runChain));
  }

  const { burnIn, stride } = effort;
  let outputs = await runRound(starts, effort, 0);
  let moments = outputs.map((output) => output.moments).reduce(addMoments);
  let traces = outputs.map((output) => output.traces);
  const fresh = traces.map(({ parameters }) => parameters);
  const drifted = carried !== undefined && hasDrifted(carried, fresh);
  const earlier = drifted ? undefined : carried;
  if (earlier)
    traces = traces.map((own, chain) => ({ ...own, parameters: joinTraces(earlier[chain], fresh[chain]) }));

  for (let draws = effort.draws; ; draws += effort.more) {
    const snapshots = outputs.map(({ snapshot }) => snapshot);
    // Most fits end here, and a second thread would stand idle.
    const [judgement, outlook] = await Promise.all([
      judge({ families, stride, chains: traces }, Math.ceil(draws / stride), effort.standard, context),
      outlookOf(moments),
    ]);
    if (!shouldGoOn(effort, judgement, draws, earlier ? drawCount(earlier[0]) * stride : 0)) {
      const { parameters, verdict, judged, kept } = judgement;
      const { converged, message, volatilityError, worstRhat, smallestEss } = verdict;
      const size = { chains: starts.length, burnIn, draws };
      const convergence = { converged, message, ...size, volatilityError, worstRhat, smallestEss };
      return { snapshots, outlook, judged, kept, parameters, convergence, drifted };
    }
    outputs = await runRound(snapshots, { ...effort, burnIn: 0, draws: effort.more }, burnIn + draws);
    moments = outputs.map((output) => output.moments).reduce(addMoments, moments);
    traces = traces.map((own, chain) => appendTraces(own, outputs[chain].traces));
  }
}
