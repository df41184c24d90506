import type { Convergence } from '../../mcmc/verdict.ts';
import type { ForecastContext } from '../../forecast/forecaster.ts';
import type { Assessment } from '../../mcmc/assessment.ts';
import { type Effort, shouldGoOn } from '../../mcmc/effort.ts';
import { judge } from '../../mcmc/judge.ts';
import { appendTraces } from '../../mcmc/recorder.ts';
import { drawCount, joinTraces, type Trace } from '../../mcmc/trace.ts';
import type { Plan } from '../../mcmc/chain.ts';
import { knownMean } from '../../numerics/lists.ts';
import { type ChainInput, type ChainOutput, chainTask } from './chain.ts';
import { addMoments, familiesOf } from './record.ts';

export interface FitInput extends Omit<ChainInput, 'from' | 'plan'> {
  starts: ChainInput['from'][];
  effort: Effort;
  /** Per chain: the parameters' draws from earlier days. */
  carried?: Trace[];
}

export interface Fit {
  chains: ChainOutput[];
  parameters: Assessment['parameters'];
  convergence: Convergence | null;
}

/** One round of every chain, side by side, after `before` sweeps of this fit. */
function runRound(
  { priors, data, recording, starts }: FitInput,
  plan: Plan,
  before: number,
  context: ForecastContext,
): Promise<ChainOutput[]> {
  const stage = before > 0 ? 'Sampling further for precision' : 'Sampling';
  const length = plan.burnIn + plan.draws;
  const shares = new Float64Array(starts.length);
  return Promise.all(
    starts.map((from, chain) => {
      const onProgress = (share: number) => {
        shares[chain] = share;
        context.onProgress?.({ stage, done: (before + knownMean(shares) * length) / (before + length) });
      };
      const input = { priors, data, from, plan, recording };
      return context.runner.run(chainTask, input, { signal: context.signal, onProgress });
    }),
  );
}

/** One round, too short to diagnose. */
export async function fitBriefly(input: FitInput, context: ForecastContext): Promise<Fit> {
  return { chains: await runRound(input, input.effort, 0, context), parameters: {}, convergence: null };
}

/** Runs rounds until the result is good enough or the cap is reached. */
export async function fit(input: FitInput, context: ForecastContext): Promise<Fit> {
  const { effort, carried, recording } = input;
  const { burnIn, stride } = effort;
  const families = familiesOf(recording.assets);
  const carriedDraws = carried ? drawCount(carried[0]) * stride : 0;
  let chains = await runRound(input, effort, 0, context);
  carried?.forEach((earlier, n) => {
    chains[n].traces.parameters = joinTraces(earlier, chains[n].traces.parameters);
  });

  for (let draws = effort.draws; ; draws += effort.more) {
    const evidence = { families, stride, chains: chains.map(({ traces }) => traces) };
    const judgement = await judge(evidence, Math.ceil(draws / stride), effort.standard, context);
    if (!shouldGoOn(effort, judgement, draws, carriedDraws)) {
      const { parameters, verdict, kept } = judgement;
      const { precise, settled, ...shown } = verdict;
      const convergence = { ...shown, chains: chains.length, burnIn, draws };
      return { chains: chains.map((chain, n) => ({ ...chain, traces: kept[n] })), parameters, convergence };
    }
    const starts = chains.map(({ snapshot }) => snapshot);
    const plan = { ...effort, burnIn: 0, draws: effort.more };
    const further = await runRound({ ...input, starts }, plan, burnIn + draws, context);
    chains = chains.map(({ moments, traces }, n) => ({
      snapshot: further[n].snapshot,
      moments: addMoments(moments, further[n].moments),
      traces: appendTraces(traces, further[n].traces),
    }));
  }
}
