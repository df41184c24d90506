import { ThreadTeam } from '../numerics/thread-team.ts';
import { Random } from '../numerics/random.ts';
import { inWorkspace } from '../numerics/workspace.ts';
import type { Task, TaskHooks } from '../tasks.ts';
import type { Model } from '../models/mrsv/model.ts';
import type { Observations } from '../forecast/observations.ts';
import type { State } from '../models/sv/state.ts';
import { Position } from '../models/mrsv/sampler/position.ts';
import { type Moments, Recorder, type Recording, type Traces } from './recorder.ts';
import { Sampler } from '../models/mrsv/sampler/sampler.ts';
import { coldState } from '../models/mrsv/sampler/start.ts';
import { Proposals, type Tuning } from './proposals.ts';

/** All that a chain needs to go on. */
export interface Snapshot {
  state: State;
  tuning: Tuning;
  random: number[];
  /** Since the cold start. */
  sweeps: number;
}

export interface Plan {
  /** Sweeps that tune the proposals and are not recorded. */
  burnIn: number;
  draws: number;
  /** Sweeps of the last days alone after each full one. */
  recentSweeps: number;
}

export interface ChainInput {
  model: Model;
  data: Observations;
  /** A chain to continue, or only the generator of one that starts from the data. A pool uses its paths up. */
  from: Snapshot | Pick<Snapshot, 'random'>;
  plan: Plan;
  recording: Recording;
}

export interface ChainOutput {
  snapshot: Snapshot;
  moments: Moments;
  traces: Traces;
}

/** In days × pairs × assets. Below this, waking a thread takes about as long as its share of a move. */
const LEAST_SHARED_WORK = 1e5;

/** Quick at first, then slow enough that one unlucky sweep does not spoil a good proposal. */
function learningRate(sweeps: number): number {
  return Math.max(2 / Math.sqrt(1 + sweeps / 2), 0.1);
}

const pathsOf = ({ h, g, m, y }: State) => [...h, ...g, ...m, ...y];

export const chainTask: Task<ChainInput, ChainOutput> = {
  name: 'mrsv chain',
  run(input, hooks) {
    const { assets, pairs } = input.model;
    const isWorthSharing = input.data.days * pairs.length * assets > LEAST_SHARED_WORK;
    const team = new ThreadTeam(isWorthSharing ? hooks.spareThreads : undefined);
    try {
      return inWorkspace(() => runChain(input, hooks, team));
    } finally {
      team.close();
    }
  },
  handsOver: {
    input: ({ from }) => ('state' in from ? pathsOf(from.state) : []),
    output: ({ snapshot, moments: { hPaths, gPaths } }) => [
      ...pathsOf(snapshot.state),
      ...[...hPaths, ...gPaths].flatMap(({ sums, squares }) => [sums, squares]),
    ],
  },
};

function runChain(
  { model, data, from, plan, recording }: ChainInput,
  hooks: TaskHooks,
  team: ThreadTeam,
): ChainOutput {
  const random = Random.restore(from.random);
  const saved = 'state' in from ? from : undefined;
  const position = new Position(model, data, saved?.state ?? coldState(model, data, random), team);
  const proposals = new Proposals(random, structuredClone(saved?.tuning));
  const sampler = new Sampler(position, proposals);
  const recorder = new Recorder(position, recording, plan.draws, plan.draws * (1 + plan.recentSweeps));
  const total = plan.burnIn + plan.draws;
  let sweeps = saved?.sweeps ?? 0;

  for (let n = 0; n < total; n++, sweeps++) {
    const isKept = n >= plan.burnIn;
    proposals.learningRate = isKept ? 0 : learningRate(sweeps);
    sampler.sweep(sweeps);
    proposals.learningRate = 0;
    if (isKept) {
      recorder.recordSweep();
      recorder.lookAhead();
    }
    for (let recent = 0; recent < plan.recentSweeps; recent++) {
      sampler.sweepRecent();
      if (isKept) recorder.lookAhead();
    }
    hooks.progress((n + 1) / total);
  }
  const snapshot = { state: position.saveState(), tuning: proposals.tuning, random: random.save(), sweeps };
  return { snapshot, moments: recorder.moments, traces: recorder.traces };
}
