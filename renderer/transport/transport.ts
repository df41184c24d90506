import type { Desk } from '../../core/desk/api.ts';
import type { Picked } from '../../host/protocol.ts';

/** All that a view knows of its host. Where a call takes a path, it is given a picked file's handle. */
export interface Transport extends Pick<Desk, 'call'> {
  /** Empty when the user dismisses the picker. */
  pickFiles(): Promise<Picked[]>;
  takeDropped(files: File[]): Promise<Picked[]>;
  /** Has `write` fill a file and hands it to the user. Resolves to its name, or null when they decline. */
  save(suggestedName: string, write: (handle: string) => Promise<unknown>): Promise<string | null>;
}
