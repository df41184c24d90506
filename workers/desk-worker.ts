import { parentPort, workerData } from 'node:worker_threads';
import type { CallName, Desk } from '../core/desk/api.ts';
import { openDesk } from '../core/desk/desk.ts';
import type { Progress } from '../core/tasks.ts';
import { sampleFolder } from './locations.ts';
import { outcomeOf } from './outcome.ts';
import { createPool } from './pool.ts';
import type { DeskThreadOptions, FromDesk, ToDesk } from './protocol.ts';

const { database, threads } = workerData as DeskThreadOptions;
const pool = createPool({ threads, lowPriority: true });
const running = new Map<number, AbortController>();
const send = (message: FromDesk) => parentPort?.postMessage(message);
let desk: Desk | undefined;

async function answer(id: number, name: CallName, input: unknown): Promise<void> {
  const controller = new AbortController();
  running.set(id, controller);
  const outcome = await outcomeOf(() => {
    // Opened inside a call, so that a database that will not open is reported like any other failure.
    desk ??= openDesk({ database, runner: pool, machine: { threads }, sampleFolder });
    const onProgress = (progress: Progress) => send({ id, progress });
    return desk.call(name, input as never, { signal: controller.signal, onProgress });
  });
  running.delete(id);
  send({ id, ...outcome });
}

async function close(): Promise<void> {
  for (const controller of running.values()) controller.abort();
  await pool.close();
  desk?.close();
  parentPort?.close();
}

parentPort?.on('message', (message: ToDesk) => {
  if (message.kind === 'call') void answer(message.id, message.name, message.input);
  else if (message.kind === 'cancel') running.get(message.id)?.abort();
  else void close();
});
