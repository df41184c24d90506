import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { faultAt } from '../../file-errors.ts';
import { formatByEnding } from '../format.ts';
import { MAX_FILES } from '../limits.ts';
import { explained } from './bytes.ts';
import { pathKey } from './path-key.ts';

/** The last two are at the root of every Windows drive: one holds deleted files, and the other cannot be read. */
const HIDDEN_OR_LOCK = /^[.~]|^(__MACOSX|\$RECYCLE\.BIN|System Volume Information)$/i;
const NOTE = /^(read[-_ ]?me|licen[cs]e|copying|changelog)(?![a-z])|^(sources?|notes?|notice)\.txt$/i;

/** The tables directly inside a folder or, if it has none, inside its folders, as in AAPL/2024/01.parquet. */
export async function tablesIn(folder: string, depth: number): Promise<string[]> {
  const entries = (await explained(folder, readdir(folder, { withFileTypes: true })))
    .filter(({ name }) => !HIDDEN_OR_LOCK.test(name))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  let files = entries
    .filter((entry) => !entry.isDirectory() && formatByEnding(entry.name) && !NOTE.test(entry.name))
    .map(({ name }) => join(folder, name));
  if (!files.length && depth > 0) {
    for (const { name } of entries.filter((entry) => entry.isDirectory())) {
      if (files.length <= MAX_FILES) files = files.concat(await tablesIn(join(folder, name), depth - 1));
    }
  }
  return files;
}

/** Each named file, and the tables in each named folder, once. */
export async function listFiles(paths: readonly string[]): Promise<string[]> {
  const files = new Map<string, string>();
  for (const path of paths) {
    const found = (await explained(path, stat(path))).isDirectory() ? await tablesIn(path, 3) : [path];
    if (!found.length) {
      const cause = 'this folder holds no CSV, text, xlsx or Parquet file. Name the files themselves.';
      throw faultAt({ file: path }, cause);
    }
    for (const file of found) files.set(pathKey(file), file);
    if (files.size > MAX_FILES) {
      throw faultAt({ file: path }, `that makes over ${MAX_FILES} files. Import them in several goes.`);
    }
  }
  return [...files.values()];
}
