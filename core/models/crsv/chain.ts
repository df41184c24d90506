import type { Traces } from '../../mcmc/recorder.ts';
import type { Observations } from '../../forecast/observations.ts';
import type { Priors } from '../../forecast/priors.ts';
import type { Plan, Snapshot } from '../../mcmc/chain.ts';
import { Proposals } from '../../mcmc/proposals.ts';
import { Random } from '../../numerics/random.ts';
import { inWorkspace } from '../../numerics/workspace.ts';
import type { Task, TaskHooks } from '../../tasks.ts';
import { Position } from './position.ts';
import { type Moments, Recorder, type Recording } from './record.ts';
import { Sampler } from './sampler.ts';
import { coldState } from './start.ts';

export interface ChainInput {
  priors: Priors;
  data: Observations;
  /** With only its generator, a chain starts from the data. */
  from: Partial<Snapshot> & Pick<Snapshot, 'random'>;
  plan: Plan;
  recording: Recording;
}

export interface ChainOutput {
  snapshot: Snapshot;
  moments: Moments;
  traces: Traces;
}

export const chainTask: Task<ChainInput, ChainOutput> = {
  name: 'crsv chain',
  run: (input, hooks) => inWorkspace(() => runChain(input, hooks)),
};

function runChain({ priors, data, from, plan, recording }: ChainInput, hooks: TaskHooks): ChainOutput {
  const { burnIn, draws, recentSweeps } = plan;
  const random = Random.restore(from.random);
  const position = new Position(priors, data, from.state ?? coldState(data, random));
  const proposals = new Proposals(random, structuredClone(from.tuning));
  const sampler = new Sampler(position, proposals);
  const earlier = from.sweeps ?? 0;

  for (let n = 0; n < burnIn; n++) {
    proposals.learningRate = Math.max(2 / Math.sqrt(1 + earlier + n), 0.1);
    sampler.sweep();
    hooks.progress((n + 1) / (burnIn + draws));
  }
  proposals.learningRate = 0;

  const recorder = new Recorder(position, recording, draws, draws * (1 + recentSweeps));
  for (let n = 0; n < draws; n++) {
    sampler.sweep();
    recorder.recordSweep(n);
    recorder.lookAhead();
    for (let recent = 0; recent < recentSweeps; recent++) {
      sampler.sweepRecent();
      recorder.lookAhead();
    }
    hooks.progress((burnIn + n + 1) / (burnIn + draws));
  }
  const { moments, traces } = recorder;
  const sweeps = earlier + burnIn + draws;
  return {
    moments,
    traces,
    snapshot: { state: position.saveState(), tuning: proposals.tuning, random: random.save(), sweeps },
  };
}
