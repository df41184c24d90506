import type { MessagePort } from 'node:worker_threads';
import type { CallName } from '../core/desk/api.ts';
import type { Progress } from '../core/tasks.ts';
import type { Outcome } from './outcome.ts';

/** What the pool sends to a thread. */
export interface TaskMessage {
  task: string;
  input: unknown;
  /** Receives the share done, when the caller wants it. */
  progress?: MessagePort;
  /** How many more threads the task may start. */
  spare: number;
}

export interface DeskThreadOptions {
  database?: string;
  threads?: number;
}

export type ToDesk =
  | { kind: 'call'; id: number; name: CallName; input: unknown }
  | { kind: 'cancel'; id: number }
  | { kind: 'close' };

export type FromDesk = { id: number } & (Outcome | { progress: Progress });

export const buffersOf = (arrays: Float64Array[]) => [
  ...new Set(arrays.map(({ buffer }) => buffer as ArrayBuffer)),
];
