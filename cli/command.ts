import type { Desk } from '../core/desk/api.ts';
import type { Flag, ValuesOf } from './options.ts';

export interface Invocation<Flags extends Flag[] = Flag[]> {
  desk: Desk;
  files: string[];
  flags: ValuesOf<Flags>;
  /** Calls the desk with progress, and lets Ctrl+C cancel the call. */
  watched: Desk['call'];
}

/** A command's result in both forms. */
export interface Outcome {
  /** A function gives the text in pieces, for a result that may not fit in one string. */
  json: object | (() => Iterable<string>);
  text: string;
  warnings?: string[];
  /** The run worked, but its result must not pass for a good one. It is printed, and then this. */
  refusal?: { message: string; status: number };
}

export type Command<Flags extends Flag[] = Flag[]> = {
  /** The name and the arguments, as commander reads them. */
  syntax: string;
  description: string;
  flags: Flags;
  /** Threads for the usual chains are started before the database is read. */
  samples?: true;
  /** It runs on an empty database in memory, and leaves the user's alone. */
  inMemory?: true;
  /** What Ctrl+C leaves behind, if that is more than nothing. */
  whenCancelled?: string;
} & (
  | { run(invocation: Invocation<Flags>): Promise<Outcome> }
  | { runWithoutDesk(invocation: Pick<Invocation<Flags>, 'files' | 'flags'>): Promise<Outcome | void> }
);

/** Gives `run` the types of the flags that the command lists. */
export const command = <Flags extends Flag[]>(declaration: Command<Flags>) => declaration as Command;
