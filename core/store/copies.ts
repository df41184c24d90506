import { existsSync, mkdtempSync, statSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import Sqlite from 'better-sqlite3';
import { replaceAtomically } from '../export/atomic-write.ts';
import { faultAt } from '../file-errors.ts';
import {
  checkLength,
  copyInto,
  type Database,
  formatOf,
  isOurs,
  openDatabase,
  using,
  workingMark,
} from './database.ts';
import { codeOf, isDamage } from './failures.ts';
import { MIGRATIONS } from './migrations/list.ts';

/** Reads every page. */
export function checkIntegrity(db: Database): void {
  const verdict = db.pragma('integrity_check(1)', { simple: true });
  if (verdict !== 'ok') throw new Sqlite.SqliteError(String(verdict), 'SQLITE_CORRUPT');
  checkLength(db);
}

export function isSameFile(one: string, other: string): boolean {
  const [a, b] = [one, other].map((path) => existsSync(path) && statSync(path, { bigint: true }));
  // Some network drives number every file zero.
  if (a && a.ino === 0n) return relative(one, other) === '';
  return a && b && a.dev === b.dev && a.ino === b.ino;
}

function isEarlierCopy(file: string): boolean {
  // A copy has neither a write-ahead log nor, as a working database on a network does, a mark beside it.
  if (existsSync(workingMark(file))) return false;
  try {
    return using(
      new Sqlite(file),
      (db) => isOurs(db) && db.pragma('journal_mode', { simple: true }) !== 'wal',
    );
  } catch {
    return false;
  }
}

/** Has `fill` make a database at a path, checks it, and only then lets it replace an earlier copy. */
export function writeCopy(file: string, fill: (draft: string) => void): Promise<void> {
  return replaceAtomically(file, ({ path }) => {
    const isTaken = existsSync(file) && (statSync(file).size > 0 || /-(wal|shm|journal|working)$/.test(file));
    if (isTaken && !isEarlierCopy(file)) {
      throw faultAt(
        { file },
        'a file is already there, and it is not a backup or an exported portfolio. Choose another name.',
      );
    }
    fill(path);
    using(new Sqlite(path), checkIntegrity);
  });
}

function checkAndCopy(file: string, kind: string, scratch: string): void {
  if (!existsSync(file) || !statSync(file).isFile())
    throw faultAt({ file }, 'there is no such file. Check the name.');
  const unfit = faultAt({ file }, `this is not an MRSV Desk ${kind}, or it is damaged. Nothing was changed.`);
  try {
    using(new Sqlite(file, { readonly: true }), (db) => {
      if (!isOurs(db)) throw unfit;
      formatOf(db, file, MIGRATIONS.length);
      checkIntegrity(db);
      copyInto(db, scratch);
    });
  } catch (error) {
    if (codeOf(error).startsWith('SQLITE_CANTOPEN'))
      throw faultAt({ file }, 'it cannot be read. Check its permissions.');
    throw isDamage(error) ? unfit : error;
  }
}

/** Checks a backup or a portfolio file, and lends a scratch copy of it in the current format. */
export async function readCopy<Result>(
  file: string,
  kind: 'backup' | 'portfolio',
  read: (copy: Database) => Result | Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'mrsv-'));
  const scratch = join(folder, 'copy.sqlite');
  let copy: Database | undefined;
  try {
    checkAndCopy(file, kind, scratch);
    copy = openDatabase(scratch);
    return await read(copy);
  } finally {
    copy?.close();
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
