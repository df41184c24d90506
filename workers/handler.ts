import { type MessagePort, workerData } from 'node:worker_threads';
import { move, transferableSymbol, valueSymbol } from 'piscina';
import type { Task, TaskHooks } from '../core/tasks.ts';
import { outcomeOf } from './outcome.ts';
import { lowerThreadPriority, type ThreadOptions } from './priority.ts';
import { buffersOf, type TaskMessage } from './protocol.ts';
import { spareThreads } from './spare-threads.ts';

const PROGRESS_INTERVAL_MS = 50;

/** Throttled, so that a task may report from its innermost loop. */
function hooksFor(port: MessagePort | undefined): TaskHooks {
  let reportedAt = -Infinity;
  return {
    progress(done) {
      if (!port) return;
      const now = performance.now();
      if (done < 1 && now - reportedAt < PROGRESS_INTERVAL_MS) return;
      reportedAt = now;
      port.postMessage(done);
    },
  };
}

type AnyTask = Task<never, unknown>;

/** Makes the function that a pool thread exports: it runs tasks by name. */
export function createHandler(findTask: (name: string) => Promise<AnyTask | undefined>) {
  if ((workerData as ThreadOptions | null)?.lowPriority) lowerThreadPriority();
  return async (message: TaskMessage): Promise<unknown> => {
    const spare = spareThreads(message.spare);
    let handedOver: Float64Array[] = [];
    const outcome = await outcomeOf(async () => {
      const task = await findTask(message.task);
      if (!task) throw new Error(`The task "${message.task}" is not registered with the worker threads.`);
      const output = await task.run(message.input as never, {
        ...hooksFor(message.progress),
        spareThreads: spare,
      });
      handedOver = task.handsOver?.output(output) ?? [];
      return output;
    });
    // An idle pool thread does not turn its event loop, so it would never release them.
    await spare.ended();
    return move({ [transferableSymbol]: buffersOf(handedOver), [valueSymbol]: outcome } as never);
  };
}
