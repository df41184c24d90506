import { Worker } from 'node:worker_threads';
import type { CallName, CallOptions, Desk, Input, Output } from '../core/desk/api.ts';
import { CancelledError, explainAllocationFailure } from '../core/errors.ts';
import { threadFile } from './locations.ts';
import { toFailure, unwrap, type Outcome } from './outcome.ts';
import type { DeskThreadOptions, FromDesk, ToDesk } from './protocol.ts';

export interface DeskThread extends Pick<Desk, 'call'> {
  /** Cancels what is running and closes the database. */
  close(): Promise<void>;
}

interface Waiting extends Pick<CallOptions, 'onProgress'> {
  settle(outcome: Outcome): void;
}

/**
 * The desk and its pool on a thread of their own, so that reading files and SQLite never hold up a window.
 * If the thread dies, as it does when its heap is full, the next call starts another.
 */
export function startDeskThread(
  options: DeskThreadOptions = {},
  file = threadFile('desk-worker'),
): DeskThread {
  const waiting = new Map<number, Waiting>();
  let lastId = 0;
  let isClosed = false;
  let running: { worker: Worker; exited: Promise<void> } | undefined = start();
  const send = (message: ToDesk) => running?.worker.postMessage(message);

  function start() {
    const worker = new Worker(file, { workerData: options });
    let cause: unknown = new Error('The engine stopped. The last good forecast stands. Try again.');
    worker.on('message', (message: FromDesk) => {
      const caller = waiting.get(message.id);
      if ('progress' in message) caller?.onProgress?.(message.progress);
      else caller?.settle(message);
    });
    worker.on('error', (error) => (cause = explainAllocationFailure(error)));
    const exited = new Promise((resolve) => worker.on('exit', resolve)).then(() => {
      running = undefined;
      const failure = toFailure(isClosed ? new CancelledError() : cause);
      for (const caller of waiting.values()) caller.settle({ failure });
    });
    return { worker, exited };
  }

  return {
    async call<Name extends CallName>(
      name: Name,
      input: Input<Name>,
      { signal, onProgress }: CallOptions = {},
    ) {
      if (isClosed || signal?.aborted) throw new CancelledError();
      running ??= start();
      const id = ++lastId;
      const cancel = () => send({ kind: 'cancel', id });
      signal?.addEventListener('abort', cancel);
      try {
        const outcome = await new Promise<Outcome>((settle) => {
          waiting.set(id, { settle, onProgress });
          send({ kind: 'call', id, name, input });
        });
        return unwrap(outcome) as Output<Name>;
      } finally {
        waiting.delete(id);
        signal?.removeEventListener('abort', cancel);
      }
    },
    async close() {
      isClosed = true;
      send({ kind: 'close' });
      await running?.exited;
    },
  };
}
