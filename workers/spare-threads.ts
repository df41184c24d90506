import { Worker } from 'node:worker_threads';
import type { SpareThreads } from '../core/numerics/thread-team.ts';
import { threadFile } from './locations.ts';

/** Node 18 aborts the whole process if a thread is stopped while it has threads of its own. */
const CAN_NEST = Number.parseInt(process.versions.node) >= 22;

export interface SpareWorkers extends SpareThreads {
  /** Resolves once all have ended, which a closed team's do. */
  ended(): Promise<unknown>;
}

/** They belong to the thread that starts them, so cancelling its task ends them too. */
export function spareThreads(count: number): SpareWorkers {
  const endings: Promise<unknown>[] = [];
  return {
    count: CAN_NEST ? count : 0,
    start(member) {
      // A team does without a thread that never starts, and itself reports one that fails in a span.
      const worker = new Worker(threadFile('team-worker'), { workerData: member }).on('error', () => {});
      endings.push(new Promise((resolve) => worker.once('exit', resolve)));
    },
    ended: () => Promise.all(endings),
  };
}
