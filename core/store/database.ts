import { appendFileSync, mkdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite from 'better-sqlite3';
import { InputError } from '../errors.ts';
import { HELD_BY_ANOTHER } from '../export/atomic-write.ts';
import { codeOf, explainStoreError, isDamage } from './failures.ts';
import { type Migration, MIGRATIONS } from './migrations/list.ts';
import { isOnNetwork } from './network.ts';

export type Database = Sqlite.Database;

/** "MRSV" in ASCII. It keeps another program's SQLite file from being written to. */
const APPLICATION_ID = 0x4d525356;
export const BUSY_MILLISECONDS = 30_000;
const PAGE_BYTES = 32_768;
const RETRY_MILLISECONDS = 20;

export function using<Result>(db: Database, work: (db: Database) => Result): Result {
  try {
    return work(db);
  } finally {
    db.close();
  }
}

export const isOurs = (db: Database) => db.pragma('application_id', { simple: true }) === APPLICATION_ID;

/** The first column of the first row, if there is a row. */
export const selectValue = <Value>(db: Database, sql: string, ...parameters: unknown[]) =>
  db
    .prepare<unknown[], Value>(sql)
    .pluck()
    .get(...parameters);

export const copyInto = (db: Database, path: string) => void db.prepare('VACUUM INTO ?').run(path);

export function checkOwner(db: Database, file: string): void {
  if (!isOurs(db) && db.prepare('SELECT 1 FROM sqlite_schema').get())
    throw new InputError(`${file}: this database belongs to another program. Choose another file.`);
}

export function formatOf(db: Database, file: string, newest: number): number {
  const format = db.pragma('user_version', { simple: true }) as number;
  checkOwner(db, file);
  if (format > newest) {
    throw new InputError(
      `${file}: a newer MRSV Desk wrote this database (format ${format}; this one reads up to ${newest}). Update MRSV Desk.`,
    );
  }
  return format;
}

/** SQLite notices missing pages, but reads the missing end of the last one as zeros. */
export function checkLength(db: Database): void {
  const sizeOf = (path: string) => statSync(path, { throwIfNoEntry: false })?.size ?? 0;
  const spare = sizeOf(db.name) % (db.pragma('page_size', { simple: true }) as number);
  // While there is a write-ahead log, a page may be on its way from there.
  if (spare > 0 && sizeOf(`${db.name}-wal`) === 0)
    throw new Sqlite.SqliteError('the file ends in the middle of a page', 'SQLITE_CORRUPT');
}

/** Tries for a few seconds while the work fails with one of these codes. */
function retrying(codes: RegExp, work: () => unknown): void {
  for (let waited = 0; ; waited += RETRY_MILLISECONDS) {
    try {
      return void work();
    } catch (error) {
      if (!codes.test(codeOf(error)) || waited > 200 * RETRY_MILLISECONDS) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    }
  }
}

/** An empty file. Without a write-ahead log, nothing else tells a working database from a backup of it. */
export const workingMark = (file: string) => `${file}-working`;

/**
 * A write-ahead log needs memory that every connection shares, which a network cannot give. A rollback journal
 * needs only locks. It is deleted after each write, since Windows lets no other connection delete one that is open.
 */
function useRollbackJournal(db: Database): void {
  db.pragma('journal_mode = DELETE');
  db.pragma('locking_mode = NORMAL');
  // The lock is given up at the next read.
  db.pragma('user_version');
  appendFileSync(workingMark(db.name), '');
}

/** The caller holds the write lock, so the copy is exactly what is about to be migrated. */
function copyBeforeMigration(file: string, format: number): void {
  const copy = `${file}.format-${format}`;
  const draft = `${copy}.tmp`;
  const reader = new Sqlite(file, { readonly: true });
  try {
    rmSync(draft, { force: true });
    copyInto(reader, draft);
    retrying(HELD_BY_ANOTHER, () => renameSync(draft, copy));
  } finally {
    reader.close();
    rmSync(draft, { force: true });
  }
}

/** Gives unused pages back to the disk. Where that is full or the database busy, they stay for later use. */
export function compact(db: Database): void {
  try {
    db.exec('VACUUM');
    db.pragma('wal_checkpoint(TRUNCATE)');
  } catch (error) {
    if (!/^SQLITE_(FULL|BUSY)/.test(codeOf(error))) throw error;
  }
}

function prepare(db: Database, file: string, migrations: readonly Migration[]): void {
  const readFormat = () => formatOf(db, file, migrations.length);
  const isRemote = isOnNetwork(file);
  // Under this lock, SQLite takes in a log that is still there without sharing any memory.
  if (isRemote) db.pragma('locking_mode = EXCLUSIVE');
  const found = db.transaction(() => {
    const format = readFormat();
    if (format > 0) checkLength(db);
    return format;
  })();
  let format = found;
  // Each page is a system call, and a refresh writes megabytes of chains.
  if (format === 0) db.pragma(`page_size = ${PAGE_BYTES}`);
  if (isRemote) useRollbackJournal(db);
  // SQLite does not wait for this lock, which two processes that make one database both want.
  else retrying(/^SQLITE_BUSY$/, () => db.pragma('journal_mode = WAL'));
  db.pragma('synchronous = FULL');
  db.pragma('foreign_keys = ON');
  // Days are read once from end to end, so a larger cache would only be memory to fill.
  db.pragma('cache_size = 64');
  // With pages this large, the write-ahead log would otherwise reach 32 MB while the window is open.
  db.pragma('wal_autocheckpoint = 64');
  db.pragma(`journal_size_limit = ${64 * PAGE_BYTES}`);
  while (format < migrations.length) {
    format = write(db, () => {
      // Another process may have migrated while this one waited for the lock.
      const current = readFormat();
      if (current === migrations.length) return current;
      if (current === found && found > 0) copyBeforeMigration(file, found);
      const migration = migrations[current];
      if (typeof migration === 'string') db.exec(migration);
      else migration(db);
      db.pragma(`application_id = ${APPLICATION_ID}`);
      db.pragma(`user_version = ${current + 1}`);
      return current + 1;
    });
  }
  if (found > 0 && found < format) compact(db);
}

export function openDatabase(file: string, migrations = MIGRATIONS): Database {
  let db: Database | undefined;
  try {
    mkdirSync(dirname(file), { recursive: true });
    db = new Sqlite(file, { timeout: BUSY_MILLISECONDS });
    prepare(db, file, migrations);
    return db;
  } catch (error) {
    db?.close();
    if (isDamage(error)) {
      throw new InputError(
        `${file}: this is not an MRSV Desk database, or it is damaged. Choose another file, or put a backup in its place with "mrsv restore".`,
      );
    }
    if (/^(SQLITE_(CANTOPEN|READONLY)|EACCES|EPERM|EROFS|ENOTDIR|EEXIST)/.test(codeOf(error))) {
      throw new InputError(
        `${file}: the database cannot be opened for writing. Name a file in a folder that you can write to.`,
      );
    }
    throw explainStoreError(error, file);
  }
}

/** One change, whole or not at all. It takes the write lock first, so what it reads stays true. */
export function write<Result>(db: Database, change: () => Result): Result {
  return db.transaction(change).immediate();
}

/** It moves whenever another connection, or this one, writes. */
export function dataVersion(db: Database): string {
  return JSON.stringify([db.pragma('data_version'), db.prepare('SELECT total_changes()').get()]);
}
