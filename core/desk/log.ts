import { appendFileSync, renameSync, statSync } from 'node:fs';
import { CancelledError, InputError } from '../errors.ts';
import { codeOf } from '../store/failures.ts';
import { VERSION } from './version.ts';

/** Of the log, and of the one older file that is kept. */
export const LOG_BYTES = 500_000;
const ENTRY_CHARACTERS = 4000;

export type Log = (entry: string) => void;

function setAside(file: string): void {
  try {
    renameSync(file, `${file}.1`);
  } catch {
    // Windows refuses while a viewer has either file open. The log grows until it is closed.
  }
}

/** Appends to a file beside the database. A log that cannot be written is no reason for a call to fail. */
export function openLog(database: string): Log {
  if (database === ':memory:') return () => {};
  const file = `${database}.log`;
  return (entry) => {
    const line = `${new Date().toISOString()} ${VERSION} [${process.pid}] ${entry.slice(0, ENTRY_CHARACTERS)}\n`;
    try {
      const size = statSync(file, { throwIfNoEntry: false })?.size ?? 0;
      if (size + Buffer.byteLength(line) > LOG_BYTES) setAside(file);
      appendFileSync(file, line);
    } catch {
      // The entry is lost, and nothing else.
    }
  };
}

/** A refusal's message is left out, since it may quote the user's data. */
export function describeFailure(error: unknown): string {
  if (error instanceof CancelledError) return 'cancelled';
  if (error instanceof InputError) return 'refused';
  if (!(error instanceof Error)) return 'failed';
  return `failed: ${error.stack}${error.cause ? `\n    cause: ${codeOf(error.cause)}` : ''}`;
}

/** Notes how `work` ended and how long it took. */
export async function logged<Result>(log: Log, name: string, work: () => Promise<Result>): Promise<Result> {
  const started = performance.now();
  const note = (outcome: string) => log(`${name} ${Math.round(performance.now() - started)} ms ${outcome}`);
  try {
    const result = await work();
    note('done');
    return result;
  } catch (error) {
    note(describeFailure(error));
    throw error;
  }
}
