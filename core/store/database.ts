import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite from 'better-sqlite3';
import { InputError } from '../errors.ts';
import { MIGRATIONS } from './migrations.ts';

export type Database = Sqlite.Database;

/** "MRSV" in ASCII. It keeps another program's SQLite file from being written to. */
const APPLICATION_ID = 0x4d525356;
const BUSY_MILLISECONDS = 30_000;

function formatOf(db: Database, file: string, newest: number): number {
  const format = db.pragma('user_version', { simple: true }) as number;
  const isOurs = db.pragma('application_id', { simple: true }) === APPLICATION_ID;
  if (!isOurs && db.prepare('SELECT 1 FROM sqlite_schema').get()) {
    throw new InputError(`${file}: this database belongs to another program. Choose another file.`);
  }
  if (format > newest) {
    throw new InputError(
      `${file}: a newer MRSV Desk wrote this database (format ${format}; this one reads up to ${newest}). Update MRSV Desk.`,
    );
  }
  return format;
}

function prepare(db: Database, file: string, migrations: readonly string[]): void {
  const readFormat = () => formatOf(db, file, migrations.length);
  let format = db.transaction(readFormat)();
  // Each page is a system call, and a refresh writes megabytes of chains.
  if (format === 0) db.pragma('page_size = 32768');
  db.pragma('journal_mode = WAL');
  db.pragma('synchronous = FULL');
  db.pragma('foreign_keys = ON');
  while (format < migrations.length) {
    format = write(db, () => {
      // Another process may have migrated while this one waited for the lock.
      const current = readFormat();
      if (current === migrations.length) return current;
      db.exec(migrations[current]);
      db.pragma(`application_id = ${APPLICATION_ID}`);
      db.pragma(`user_version = ${current + 1}`);
      return current + 1;
    });
  }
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
    const code = String((error as NodeJS.ErrnoException).code);
    if (/^SQLITE_(NOTADB|CORRUPT)/.test(code)) {
      throw new InputError(
        `${file}: this is not an MRSV Desk database, or it is damaged. Choose another file or restore a copy.`,
      );
    }
    if (/^(SQLITE_(CANTOPEN|READONLY)|EACCES|EPERM|EROFS|ENOTDIR|EEXIST)/.test(code)) {
      throw new InputError(
        `${file}: the database cannot be opened for writing. Name a file in a folder that you can write to.`,
      );
    }
    throw error;
  }
}

/** One change, whole or not at all. It takes the write lock first, so what it reads stays true. */
export function write<Result>(db: Database, change: () => Result): Result {
  return db.transaction(change).immediate();
}
