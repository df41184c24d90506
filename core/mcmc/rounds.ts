import type { Convergence } from './verdict.ts';
import type { ForecastContext } from '../forecast/forecaster.ts';
import type { Outlook } from '../models/mrsv/forecast/outlook.ts';
import type { AssessmentInput } from './assessment.ts';
import { type ChainInput, type ChainOutput, chainTask, type Plan, type Snapshot } from './chain.ts';
import { type Effort, shouldGoOn } from './effort.ts';
import { judge, type Judgement } from './judge.ts';
import { addMoments, appendTraces, type Moments, type Traces } from './recorder.ts';
import { drawCount, emptyTrace, type Trace } from './trace.ts';
import { hasDrifted } from './drift.ts';

export interface RoundsInput extends Pick<ChainInput, 'model' | 'data' | 'recording'> {
  starts: ChainInput['from'][];
  effort: Effort;
  families: AssessmentInput['families'];
  /** Per chain: the parameters' draws from earlier days. */
  carried?: Trace[];
  outlookOf(moments: Moments): Promise<Outlook>;
}

export interface Rounds extends Omit<Judgement, 'verdict'> {
  snapshots: Snapshot[];
  outlook: Outlook;
  convergence: Convergence;
  /** The chains had left the earlier days' draws behind, which were therefore dropped. */
  drifted: boolean;
}

function runChains(
  { model, data, recording }: RoundsInput,
  starts: ChainInput['from'][],
  plan: Plan,
  { runner, signal }: ForecastContext,
  onProgress: (done: number) => void,
): Promise<ChainOutput[]> {
  const shares = starts.map(() => 0);
  return Promise.all(
    starts.map((from, chain) =>
      runner.run(
        chainTask,
        { model, data, from, plan, recording },
        {
          signal,
          sideBySide: starts.length,
          onProgress(done) {
            shares[chain] = done;
            onProgress(shares.reduce((total, share) => total + share) / shares.length);
          },
        },
      ),
    ),
  );
}

/**
 * Runs the chains side by side in rounds until the result is good enough or the cap is reached.
 * Results are combined in the chains' order, so they do not depend on the number of threads.
 */
export async function runRounds(input: RoundsInput, context: ForecastContext): Promise<Rounds> {
  const { effort, families, model, carried } = input;
  const width = families.reduce((total, { names }) => total + names.length, 0);
  let drifted = false;
  let carriedDraws = carried ? drawCount(carried[0]) * effort.stride : 0;
  let { starts } = input;
  let traces = starts.map((_, chain): Traces => ({
    parameters: carried?.[chain] ?? emptyTrace(width),
    variances: emptyTrace(model.assets),
  }));
  let moments: Moments | undefined;
  let plan: Plan = effort;

  for (let draws = effort.draws; ; draws += effort.more) {
    const stage = moments ? 'Sampling further for precision' : 'Sampling';
    const [planned, round] = [effort.burnIn + draws, plan.burnIn + plan.draws];
    const outputs = await runChains(input, starts, plan, context, (done) =>
      context.onProgress?.({ stage, done: 1 - ((1 - done) * round) / planned }),
    );
    if (
      carried &&
      !moments &&
      hasDrifted(
        carried,
        outputs.map((output) => output.traces.parameters),
      )
    ) {
      [drifted, carriedDraws] = [true, 0];
      traces = traces.map((each) => ({ ...each, parameters: emptyTrace(width) }));
    }
    const snapshots = outputs.map(({ snapshot }) => snapshot);
    moments = [...(moments ? [moments] : []), ...outputs.map((output) => output.moments)].reduce(addMoments);
    traces = traces.map((earlier, chain) => appendTraces(earlier, outputs[chain].traces));

    const evidence = { families, stride: effort.stride, chains: traces };
    const fresh = Math.ceil(draws / effort.stride);
    // Most fits end here, and a second thread would stand idle.
    const [judgement, outlook] = await Promise.all([
      judge(evidence, fresh, effort.standard, context),
      input.outlookOf(moments),
    ]);
    if (!shouldGoOn(effort, judgement, draws, carriedDraws)) {
      const { parameters, verdict, judged, kept } = judgement;
      const { converged, message, volatilityError, worstRhat, smallestEss } = verdict;
      const size = { chains: starts.length, burnIn: effort.burnIn, draws };
      const convergence = { converged, message, ...size, volatilityError, worstRhat, smallestEss };
      return { snapshots, outlook, judged, kept, parameters, convergence, drifted };
    }
    starts = snapshots;
    plan = { burnIn: 0, draws: effort.more, recentSweeps: effort.recentSweeps };
  }
}
