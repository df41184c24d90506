import type { Progress } from '../core/models/forecaster.ts';
import type { Outcome } from '../workers/outcome.ts';

/** A file that the user chose. The page passes `handle` wherever a call takes a path. */
export interface Picked {
  handle: string;
  name: string;
}

/** What the loopback host streams in answer to a call: any number of reports, then the outcome. */
export type CallEvent = { progress: Progress } | Outcome;

/** All that the preload gives the page. */
export interface Bridge {
  call(id: number, name: string, input: unknown, onProgress: (progress: Progress) => void): Promise<Outcome>;
  cancel(id: number): void;
  /** Empty when the user dismisses the dialog. */
  pickFiles(): Promise<Outcome<Picked[]>>;
  takeFile(file: File): Promise<Outcome<Picked>>;
  pickTarget(suggestedName: string): Promise<Outcome<Picked | null>>;
}
