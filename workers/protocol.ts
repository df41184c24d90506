import type { MessagePort } from 'node:worker_threads';
import type { Failure } from './failure.ts';

export interface Job {
  task: string;
  input: unknown;
  /** Receives the share done, when the caller wants it. */
  progress?: MessagePort;
}

export type Outcome = { output: unknown } | { failure: Failure };
