import { Worker } from 'node:worker_threads';
import type { CallName, CallOptions, Desk, Input, Output } from '../core/desk/api.ts';
import { CancelledError } from '../core/errors.ts';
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

/** The desk and its pool on a thread of their own, so that reading files and SQLite never hold up a window. */
export function startDeskThread(options: DeskThreadOptions = {}): DeskThread {
  const worker = new Worker(threadFile('desk-worker'), { workerData: options });
  const send = (message: ToDesk) => worker.postMessage(message);
  const waiting = new Map<number, Waiting>();
  let lastId = 0;
  let stoppedBy: unknown;

  worker.on('message', (message: FromDesk) => {
    const caller = waiting.get(message.id);
    if ('progress' in message) caller?.onProgress?.(message.progress);
    else caller?.settle(message);
  });
  worker.on('error', (error) => (stoppedBy = error));
  const exited = new Promise((resolve) => worker.on('exit', resolve)).then(() => {
    stoppedBy ??= new Error('The engine stopped. Start MRSV Desk again.');
    for (const caller of waiting.values()) caller.settle({ failure: toFailure(stoppedBy) });
  });

  return {
    async call<Name extends CallName>(
      name: Name,
      input: Input<Name>,
      { signal, onProgress }: CallOptions = {},
    ) {
      if (stoppedBy) throw stoppedBy;
      if (signal?.aborted) throw new CancelledError();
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
    close() {
      stoppedBy ??= new CancelledError();
      send({ kind: 'close' });
      return exited;
    },
  };
}
