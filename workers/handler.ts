import type { Task, TaskHooks } from '../core/tasks.ts';
import { outcomeOf, type Outcome } from './outcome.ts';
import type { Job } from './protocol.ts';
import { spareThreads } from './spare-threads.ts';

const PROGRESS_INTERVAL_MS = 50;

/** Throttled, so that a task may report from its innermost loop. */
function hooksFor({ progress: port, spare }: Job): TaskHooks {
  let reportedAt = -Infinity;
  return {
    spareThreads: spareThreads(spare),
    progress(done) {
      if (!port) return;
      const now = performance.now();
      if (done < 1 && now - reportedAt < PROGRESS_INTERVAL_MS) return;
      reportedAt = now;
      port.postMessage(done);
    },
  };
}

/** Makes the function that a pool thread exports: it runs these tasks by name. */
export function createHandler(tasks: readonly Task<never, unknown>[]): (job: Job) => Promise<Outcome> {
  const byName = new Map(tasks.map((task) => [task.name, task]));
  return (job) =>
    outcomeOf(() => {
      const task = byName.get(job.task);
      if (!task) throw new Error(`The task "${job.task}" is not registered with the worker threads.`);
      return task.run(job.input as never, hooksFor(job));
    });
}
