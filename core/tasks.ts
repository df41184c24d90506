import { CancelledError } from './errors.ts';
import type { SpareThreads } from './numerics/thread-team.ts';

export interface TaskHooks {
  /** Reports the share of the task done, 0 to 1. Throws CancelledError once the caller has given up. */
  progress(done: number): void;
  spareThreads?: SpareThreads;
}

/** Heavy work that can run on another thread. Input and output must survive a structured clone. */
export interface Task<Input, Output> {
  name: string;
  run(input: Input, hooks: TaskHooks): Output | Promise<Output>;
  /** Arrays that cross between threads without a copy. Each must own its buffer, and the sender loses it. */
  handsOver?: { input(input: Input): Float64Array[]; output(output: Output): Float64Array[] };
}

export interface TaskOptions {
  signal?: AbortSignal;
  onProgress?: (done: number) => void;
  /** How many such tasks run at once. If given, they are lent equal shares of the threads that they leave idle. */
  sideBySide?: number;
}

export interface TaskRunner {
  run<Input, Output>(task: Task<Input, Output>, input: Input, options?: TaskOptions): Promise<Output>;
}

/** In seconds. */
export interface TimeRange {
  least: number;
  most: number;
}

export interface Progress {
  /** In plain words, such as "Sampling". */
  stage: string;
  /** The share of the planned work done, 0 to 1. It falls back when a fit decides to run longer. */
  done: number;
  /** Given where the share done says little about the time. */
  secondsLeft?: number;
  /** If a fit runs on to its cap. */
  mostSecondsLeft?: number;
  /** The whole job's time, given once before a long one starts. */
  expected?: TimeRange;
  /** What the user should know before waiting for the result, which repeats it. */
  warnings?: string[];
}

/** Where long work runs, how it is stopped, and who hears of it. */
export interface RunContext {
  runner: TaskRunner;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** More would find no span to take. */
const LARGEST_TEAM = 8;

/** How many idle threads each of the tasks that run side by side is lent. */
export function spareThreadsEach(threads: number, cores: number, sideBySide: number): number {
  return Math.max(Math.min(Math.floor(Math.min(threads, cores) / sideBySide), LARGEST_TEAM) - 1, 0);
}

/** Runs tasks on the calling thread, for work that is already on a worker. */
export const inlineRunner: TaskRunner = {
  async run(task, input, { signal, onProgress } = {}) {
    return task.run(input, {
      progress(done) {
        if (signal?.aborted) throw new CancelledError();
        onProgress?.(done);
      },
    });
  },
};
