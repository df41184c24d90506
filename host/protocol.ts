import type { Progress } from '../core/tasks.ts';
import type { Outcome } from '../workers/outcome.ts';
import type { ViewName } from './views.ts';

/** A file that the user chose. The page passes `handle` wherever a call takes a path. */
export interface Picked {
  handle: string;
  name: string;
}

/** What the loopback host streams in answer to a call: any number of reports, then the outcome. */
export type CallEvent = { progress: Progress } | Outcome;

/** What a menu item or its shortcut asks of the page. A view's name shows it; `theme` flips light and dark. */
export type Command = ViewName | 'refresh' | 'import' | 'import-folder' | 'export' | 'copy' | 'theme';

export type Theme = 'system' | 'light' | 'dark';

/** What came of a run that the watcher started. */
export interface News {
  portfolio: string;
  tone: 'info' | 'warning' | 'error';
  message: string;
  warnings: string[];
}

export type RoutinePath = 'folder' | 'exportPath';

/** All that the preload gives the page. */
export interface Bridge {
  call(id: number, name: string, input: unknown, onProgress: (progress: Progress) => void): Promise<Outcome>;
  cancel(id: number): void;
  /** Empty when the user dismisses the dialog. */
  pickFiles(): Promise<Outcome<Picked[]>>;
  pickFolder(): Promise<Outcome<Picked[]>>;
  takeFile(file: File): Promise<Outcome<Picked>>;
  pickTarget(suggestedName: string): Promise<Outcome<Picked | null>>;
  pickRoutinePath(which: RoutinePath): Promise<Outcome<Picked | null>>;
  saveImage(suggestedName: string, png: Uint8Array): Promise<Outcome<string | null>>;
  copyText(text: string): Promise<Outcome<void>>;
  /** The regional format. The page's own locale is the app's language, which is always English. */
  systemLocale(): Promise<Outcome<string>>;
  /** On the taskbar, or in the tab's title: from 0 to 1, or null when nothing runs. */
  showProgress(fraction: number | null): void;
  /** Makes the native menus, dialogs and title bar match the page. */
  showTheme(theme: Theme): void;
  /** Hears the menus and keyboard shortcuts. Returns what stops the listening. */
  onCommand(listener: (command: Command) => void): () => void;
  onNews(listener: (news: News) => void): void;
}
