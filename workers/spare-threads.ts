import { Worker } from 'node:worker_threads';
import type { SpareThreads } from '../core/numerics/crew.ts';
import { threadFile } from './locations.ts';

/** They belong to the thread that starts them, so cancelling its task ends them too. */
export function spareThreads(count: number): SpareThreads {
  return {
    count,
    start(briefing) {
      // A crew does without a thread that never starts, and itself reports one that fails in a span.
      new Worker(threadFile('crew-worker'), { workerData: briefing }).on('error', () => {}).unref();
    },
  };
}
