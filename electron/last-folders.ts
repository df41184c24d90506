import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { app } from 'electron';
import * as z from 'zod';
import { recall, remember } from './remembered.ts';

/** Data comes from one place and results go to another, so each kind of dialog has its own folder. */
type Purpose = 'import' | 'watch' | 'export';

const file = () => join(app.getPath('userData'), 'folders.json');
const folders = (): Partial<Record<Purpose, string>> =>
  recall(file(), z.record(z.string(), z.string())) ?? {};

/** Where a dialog should open, unless that folder is gone. Left to itself, Electron opens each in Downloads. */
export async function lastFolder(purpose: Purpose): Promise<string | undefined> {
  const folder = folders()[purpose];
  if (!folder) return undefined;
  const found = await stat(folder).catch(() => null);
  return found?.isDirectory() ? folder : undefined;
}

export function keepFolder(purpose: Purpose, folder: string): void {
  remember(file(), { ...folders(), [purpose]: folder });
}
