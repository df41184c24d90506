import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { faultAt } from '../../file-errors.ts';
import { formatByEnding, isHiddenOrLock, isNote, mayBeStray } from '../format.ts';
import { MAX_FILES } from '../limits.ts';
import { explained } from './bytes.ts';
import { pathKey } from './path-key.ts';

/** The tables directly inside a folder or, if it has none, inside its folders, as in AAPL/2024/01.parquet. */
async function filesIn(folder: string, depth: number, strays = false): Promise<string[]> {
  const entries = (await explained(folder, readdir(folder, { withFileTypes: true })))
    .filter(({ name }) => !isHiddenOrLock(name))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  let files = entries
    .filter((entry) => !entry.isDirectory() && formatByEnding(entry.name) && !isNote(entry.name))
    .filter(({ name }) => mayBeStray(name) === strays)
    .map(({ name }) => join(folder, name));
  if (strays && files.length) files = await (await import('./strays.ts')).withoutStrays(files);
  if (!files.length && depth > 0) {
    for (const { name } of entries.filter((entry) => entry.isDirectory())) {
      if (files.length <= MAX_FILES)
        files = files.concat(await filesIn(join(folder, name), depth - 1, strays));
    }
  }
  return files;
}

/** Beside other tables, a zip archive or a JSON file is more likely their source, a backup or settings. */
export async function tablesIn(folder: string, depth: number): Promise<string[]> {
  const files = await filesIn(folder, depth);
  return files.length ? files : filesIn(folder, depth, true);
}

/** Each named file, and the tables in each named folder, once. */
export async function listFiles(paths: readonly string[]): Promise<string[]> {
  const files = new Map<string, string>();
  for (const path of paths) {
    const found = (await explained(path, stat(path))).isDirectory() ? await tablesIn(path, 3) : [path];
    if (!found.length) {
      const cause =
        'this folder holds no table as CSV, text, a workbook, Parquet, JSON or zip. Name the files themselves.';
      throw faultAt({ file: path }, cause);
    }
    for (const file of found) files.set(pathKey(file), file);
    if (files.size > MAX_FILES) {
      throw faultAt({ file: path }, `that makes over ${MAX_FILES} files. Import them in several goes.`);
    }
  }
  return [...files.values()];
}
