import { CancelledError, InputError } from '../core/errors.ts';

/** An error as plain data. A structured clone would keep the message but lose the class. */
export interface Failure {
  kind: 'input' | 'cancelled' | 'internal';
  message: string;
  stack?: string;
}

export type Outcome<Output = unknown> = { output: Output } | { failure: Failure };

export function toFailure(error: unknown): Failure {
  if (error instanceof InputError) return { kind: 'input', message: error.message };
  if (error instanceof CancelledError) return { kind: 'cancelled', message: error.message };
  if (error instanceof Error) return { kind: 'internal', message: error.message, stack: error.stack };
  return { kind: 'internal', message: String(error) };
}

function toError({ kind, message, stack }: Failure): Error {
  if (kind === 'input') return new InputError(message);
  if (kind === 'cancelled') return new CancelledError();
  return Object.assign(new Error(message), stack && { stack });
}

/** Runs `work` and keeps its result or its error in a form that can cross to another thread or process. */
export async function outcomeOf<Output>(work: () => Output | Promise<Output>): Promise<Outcome<Output>> {
  try {
    return { output: await work() };
  } catch (error) {
    return { failure: toFailure(error) };
  }
}

export function unwrap<Output>(outcome: Outcome<Output>): Output {
  if ('failure' in outcome) throw toError(outcome.failure);
  return outcome.output;
}
