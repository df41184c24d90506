import { setMaxListeners } from 'node:events';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import type { Piscina } from 'piscina';
import { CancelledError } from '../core/errors.ts';
import { spareThreadsEach, type Task, type TaskOptions, type TaskRunner } from '../core/tasks.ts';
import { threadFile } from './locations.ts';
import { unwrap, type Outcome } from './outcome.ts';
import type { ThreadOptions } from './priority.ts';
import { buffersOf, type TaskMessage } from './protocol.ts';

/** Long enough that the rounds of one fit, and a refit soon after, find their code still compiled. */
const IDLE_TIMEOUT_MS = 60_000;

export interface PoolOptions {
  /** At most this many at once. The default is one a core. */
  threads?: number;
  /** Up to this many start at once and stay, so that they load while the caller prepares their tasks. */
  ready?: number;
  /** Its threads give way to a window's when cores are short. */
  lowPriority?: boolean;
  /** A module that exports `handle`, made by createHandler. The default knows every task of the product. */
  workerFile?: string;
}

export interface Pool extends TaskRunner {
  /** Stops the threads. Tasks still running end as cancelled. */
  close(): Promise<void>;
}

const threadsOf = ({ threads }: PoolOptions) => threads ?? availableParallelism();

function startPiscina(options: PoolOptions): Piscina<TaskMessage, Outcome> {
  // The packaged app can reach piscina by two paths. A result is moved only if both ends have the same copy.
  const { Piscina } = createRequire(threadFile('worker'))('piscina') as typeof import('piscina');
  return new Piscina({
    filename: options.workerFile ?? threadFile('worker'),
    name: 'handle',
    minThreads: Math.min(options.ready ?? 0, threadsOf(options)),
    workerData: { lowPriority: options.lowPriority } satisfies ThreadOptions,
    maxThreads: threadsOf(options),
    idleTimeout: IDLE_TIMEOUT_MS,
    // Left alone, a thread that streams a large file lets its young heap grow past 130 MB.
    resourceLimits: { maxYoungGenerationSizeMb: 12 },
  });
}

function openProgressChannel(onProgress: (done: number) => void) {
  const { port1: near, port2: far } = new MessageChannel();
  near.on('message', onProgress);
  return {
    far,
    /** The result travels on another channel and can overtake the last reports. */
    flush() {
      for (let next; (next = receiveMessageOnPort(near));) onProgress(next.message as number);
    },
    close: () => near.close(),
  };
}

/** A task's own errors come back as outcomes, so any other is the thread's. */
function threadFailure(cause: unknown): Error {
  const reason = cause instanceof Error ? cause.message : String(cause);
  return new Error(
    `A worker thread stopped before it finished (${reason}). The last good forecast stands. Try again, with fewer threads if memory is short.`,
    { cause },
  );
}

/** Threads start with the first task, unless kept ready. Cancelling stops a task's thread, so it is prompt whatever the task does. */
export function createPool(options: PoolOptions = {}): Pool {
  let started = options.ready ? startPiscina(options) : undefined;
  let closed = false;

  async function submit(
    message: TaskMessage,
    handedOver: Float64Array[],
    signal: AbortSignal | undefined,
  ): Promise<Outcome> {
    const givenUp = () => closed || signal?.aborted;
    if (givenUp()) throw new CancelledError();
    const piscina = (started ??= startPiscina(options));
    // Every chain of a fit listens to the same signal.
    if (signal) setMaxListeners(Infinity, signal);
    const transferList = [...buffersOf(handedOver), ...(message.progress ? [message.progress] : [])];
    try {
      return await piscina.run(message, { signal, transferList });
    } catch (error) {
      throw givenUp() ? new CancelledError() : threadFailure(error);
    }
  }

  return {
    async run<Input, Output>(
      task: Task<Input, Output>,
      input: Input,
      { signal, onProgress, sideBySide = Infinity }: TaskOptions = {},
    ) {
      const progress = onProgress && openProgressChannel(onProgress);
      const spare = spareThreadsEach(threadsOf(options), availableParallelism(), sideBySide);
      try {
        const message = { task: task.name, input, progress: progress?.far, spare };
        const outcome = await submit(message, task.handsOver?.input(input) ?? [], signal);
        progress?.flush();
        return unwrap(outcome) as Output;
      } finally {
        progress?.close();
      }
    },
    async close() {
      closed = true;
      await started?.destroy();
    },
  };
}
