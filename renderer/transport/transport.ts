import type { Desk } from '../../core/desk/api.ts';
import type { Bridge, News, Picked, RoutinePath } from '../../host/protocol.ts';

/** All that a view knows of its host. Where a call takes a path, it is given a picked file's handle. */
export interface Transport
  extends Pick<Desk, 'call'>, Pick<Bridge, 'showProgress' | 'showTheme' | 'onCommand'> {
  /** Empty when the user dismisses the picker. */
  pickFiles(): Promise<Picked[]>;
  /** The folder itself in the window, and the files in it in a browser. An import takes either. */
  pickFolder(): Promise<Picked[]>;
  /** For `saveRoutine`. A browser cannot name a path, so there it is missing, like the watcher's news. */
  pickRoutinePath?(which: RoutinePath): Promise<Picked | null>;
  onNews?(listener: (news: News) => void): void;
  takeDropped(files: File[]): Promise<Picked[]>;
  /** Has `write` fill a file and hands it to the user. Resolves to its name, or null when they decline. */
  save(suggestedName: string, write: (handle: string) => Promise<unknown>): Promise<string | null>;
  /** Likewise for a picture, whose name ends in .png. */
  saveImage(suggestedName: string, png: Uint8Array): Promise<string | null>;
  copyText(text: string): Promise<void>;
  /** A browser knows only its own language, so there it is missing. */
  systemLocale?(): Promise<string>;
}
