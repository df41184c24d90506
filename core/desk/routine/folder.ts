import { open, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { faultAt } from '../../file-errors.ts';
import { tablesIn } from '../../import/formats/list.ts';
import { MAX_FILES } from '../../import/limits.ts';

/** Names that end so are no tables anyway. This catches prices.part.csv. */
const PARTIAL = /\.(part|partial|filepart|crdownload|download|tmp|temp|lock)\.[^.]+$/i;
const HOUR = 3_600_000;

export interface WatchedFile {
  name: string;
  size: number;
  modified: number;
  /** It moves during a copy that keeps the size and the time of the original. */
  changed: number;
}

export async function checkFolder(folder: string): Promise<void> {
  if ((await stat(folder).catch(() => undefined))?.isDirectory()) return;
  throw faultAt({ file: folder }, 'there is no such folder. Connect its drive, or watch another.');
}

/** The tables directly in the folder, oldest first. An empty file is a download's placeholder. */
export async function watchedFilesIn(folder: string): Promise<WatchedFile[]> {
  await checkFolder(folder);
  const paths = await tablesIn(folder, 0);
  if (paths.length > MAX_FILES)
    throw faultAt({ file: folder }, `it holds over ${MAX_FILES} files. Move the old ones elsewhere.`);
  const files: WatchedFile[] = [];
  for (const path of paths.filter((path) => !PARTIAL.test(path))) {
    const facts = await stat(path).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ENOENT') throw error;
    });
    if (facts?.size)
      files.push({ name: basename(path), size: facts.size, modified: facts.mtimeMs, changed: facts.ctimeMs });
  }
  return files.sort((a, b) => a.modified - b.modified);
}

/** Windows gives a copy its full size at once, and keeps others out of it until it is whole. */
export async function isAnyLocked(folder: string, files: WatchedFile[]): Promise<boolean> {
  for (const { name } of files) {
    try {
      await (await open(join(folder, name))).close();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EBUSY') return true;
    }
  }
  return false;
}

/** Files written on one day, or within an hour across midnight, belong together. `files` is oldest first. */
export function deliveriesOf<File extends WatchedFile>(files: File[]): File[][] {
  const dayOf = ({ modified }: File) => new Date(modified).toDateString();
  const deliveries: File[][] = [];
  files.forEach((file, k) => {
    const last = files[k - 1];
    if (!last || (dayOf(file) !== dayOf(last) && file.modified - last.modified > HOUR)) deliveries.push([]);
    deliveries[deliveries.length - 1].push(file);
  });
  return deliveries;
}

/** The files before and after the longest pause between them, or undefined if all are of one moment. */
export function splitAtPause<File extends WatchedFile>(files: File[]): File[][] | undefined {
  const pauses = files.map(({ modified }, k) => (k ? modified - files[k - 1].modified : 0));
  const at = pauses.indexOf(Math.max(...pauses));
  return at > 0 ? [files.slice(0, at), files.slice(at)] : undefined;
}
