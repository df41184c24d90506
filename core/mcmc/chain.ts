import { Random } from '../numerics/random.ts';
import { ThreadTeam } from '../numerics/thread-team.ts';
import { inWorkspace } from '../numerics/workspace.ts';
import type { Task, TaskHooks } from '../tasks.ts';
import { Proposals, type Tuning } from './proposals.ts';
import {
  Recorder,
  type Recording,
  type Reporter,
  type RunningMoments,
  talliesOf,
  type Traces,
} from './recorder.ts';

/** All that a chain needs to go on. */
export interface Snapshot<State> {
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

/** A model's moves on one chain. */
export interface Sampler {
  sweep(number: number): void;
  /** Moves the ends of the paths alone, on which tomorrow's forecast rests. */
  sweepRecent?(): void;
}

/** All that the driver knows of a model. `Target` is its data and its options. */
export interface SampledModel<Target, State, Moments extends RunningMoments> {
  name: string;
  coldState(target: Target, random: Random): State;
  open(
    target: Target,
    state: State,
    proposals: Proposals,
    team: ThreadTeam,
  ): { position: { saveState(): State }; sampler: Sampler; reporter: Reporter<Moments> };
  /** The state's long arrays, which cross between threads without a copy. */
  pathsOf(state: State): Float64Array[];
  /** Whether idle threads would speed one chain up. */
  isWorthSharing?(target: Target): boolean;
}

export interface ChainInput<Target, State> {
  target: Target;
  /** A chain to continue, or only the generator of one that starts from the data. A pool uses its paths up. */
  from: Snapshot<State> | Pick<Snapshot<State>, 'random'>;
  plan: Plan;
  recording: Recording;
}

export interface ChainOutput<State, Moments> {
  snapshot: Snapshot<State>;
  moments: Moments;
  traces: Traces;
}

export type ChainTask<Target, State, Moments> = Task<ChainInput<Target, State>, ChainOutput<State, Moments>>;

/** Quick at first, then slow enough that one unlucky sweep does not spoil a good proposal. */
function learningRate(sweeps: number): number {
  return Math.max(2 / Math.sqrt(1 + sweeps / 2), 0.1);
}

/** A short array is copied sooner than it is handed over. */
const LONG_TALLY = 256;

export function chainTaskOf<Target, State, Moments extends RunningMoments>(
  model: SampledModel<Target, State, Moments>,
): ChainTask<Target, State, Moments> {
  function runChain(
    { target, from, plan, recording }: ChainInput<Target, State>,
    hooks: TaskHooks,
    team: ThreadTeam,
  ) {
    const random = Random.restore(from.random);
    const saved = 'state' in from ? from : undefined;
    const proposals = new Proposals(random, structuredClone(saved?.tuning));
    const { position, sampler, reporter } = model.open(
      target,
      saved?.state ?? model.coldState(target, random),
      proposals,
      team,
    );
    const recorder = new Recorder(reporter, recording, plan.draws, plan.draws * (1 + plan.recentSweeps));
    const total = plan.burnIn + plan.draws;
    let sweeps = saved?.sweeps ?? 0;

    for (let n = 0; n < total; n++, sweeps++) {
      const isKept = n >= plan.burnIn;
      proposals.learningRate = isKept ? 0 : learningRate(sweeps);
      sampler.sweep(sweeps);
      proposals.learningRate = 0;
      if (isKept) {
        recorder.recordSweep();
        recorder.recordForecast();
      }
      for (let recent = 0; recent < plan.recentSweeps; recent++) {
        sampler.sweepRecent?.();
        if (isKept) recorder.recordForecast();
      }
      hooks.progress((n + 1) / total);
    }
    const snapshot = { state: position.saveState(), tuning: proposals.tuning, random: random.save(), sweeps };
    return { snapshot, moments: reporter.moments, traces: recorder.traces };
  }

  return {
    name: `${model.name} chain`,
    run(input, hooks) {
      const team = new ThreadTeam(model.isWorthSharing?.(input.target) ? hooks.spareThreads : undefined);
      try {
        return inWorkspace(() => runChain(input, hooks, team));
      } finally {
        team.close();
      }
    },
    handsOver: {
      input: ({ from }) => ('state' in from ? model.pathsOf(from.state) : []),
      output: ({ snapshot, moments }) => [
        ...model.pathsOf(snapshot.state),
        ...talliesOf(moments).flatMap(({ sums, squares }) =>
          sums.length < LONG_TALLY ? [] : [sums, squares],
        ),
      ],
    },
  };
}
