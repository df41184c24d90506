import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { threadFile } from '../../workers/locations.ts';

const THREADS = ['desk-worker', 'worker', 'team-worker'] as const;

export function findThreadFiles(): string {
  const missing = THREADS.map(threadFile).find((path) => !existsSync(path));
  if (missing) {
    throw new Error(`${missing} is missing. See whether antivirus software removed it, and install again.`);
  }
  return `all ${THREADS.length} are in place`;
}

/** A fit needs such threads only when cores are spare, and says nothing if they fail to start. */
export async function startTeamThread(): Promise<string> {
  const { ThreadTeam } = await import('../../core/numerics/thread-team.ts');
  let ended: Promise<unknown[]> | undefined;
  new ThreadTeam({
    count: 1,
    start(member) {
      ended = once(new Worker(threadFile('team-worker'), { workerData: member }), 'exit');
    },
  }).close();
  const [status] = (await ended) ?? [];
  if (status !== 0) throw new Error(`The thread ended with status ${String(status)}.`);
  return 'a thread started on shared memory, and ended';
}
