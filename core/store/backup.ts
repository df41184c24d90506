import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import Sqlite from 'better-sqlite3';
import { renameWhenFree, replaceAtomically } from '../export/atomic-write.ts';
import { faultAt } from '../file-errors.ts';
import { checkIntegrity, isSameFile, readCopy, writeCopy } from './copies.ts';
import { BUSY_MILLISECONDS, checkOwner, copyInto, type Database, using } from './database.ts';
import { explainStoreError, isDamage } from './failures.ts';
import { listPortfolios } from './portfolios.ts';

export interface BackupReport {
  path: string;
  portfolios: string[];
}

export interface RestoreReport {
  database: string;
  portfolios: string[];
  /** Where the replaced database is kept. Null if there was none. */
  replaced: string | null;
}

const namesIn = (db: Database) => listPortfolios(db).map(({ name }) => name);

/** The database at one instant, whoever else is writing to it. */
export async function backUp(db: Database, file: string): Promise<BackupReport> {
  await writeCopy(file, (draft) => copyInto(db, draft));
  return { path: resolve(file), portfolios: namesIn(db) };
}

/** False, with nothing kept, if the database is damaged. */
async function keepIfSound(database: string, kept: string): Promise<boolean> {
  const db = new Sqlite(database, { timeout: BUSY_MILLISECONDS });
  try {
    checkOwner(db, database);
    checkIntegrity(db);
    await writeCopy(kept, (draft) => copyInto(db, draft));
    return true;
  } catch (error) {
    if (isDamage(error)) return false;
    throw error;
  } finally {
    db.close();
  }
}

/** One transaction of SQLite's own, so a window that has the database open sees the old or the new. */
async function overwrite(database: string, backup: Database): Promise<void> {
  // A backup that cannot get the lock reports success with no pages.
  const { totalPages } = await backup.backup(database);
  if (totalPages === 0) throw new Sqlite.SqliteError('database is locked', 'SQLITE_BUSY');
}

/** The old file moves only once the new one is whole. Its journal must not be played into the new one. */
function swap(database: string, backup: Database, kept: string): Promise<void> {
  return replaceAtomically(database, async ({ path }) => {
    copyInto(backup, path);
    for (const suffix of ['', '-wal', '-journal'])
      if (existsSync(database + suffix)) await renameWhenFree(database + suffix, kept + suffix);
    rmSync(`${database}-shm`, { force: true });
  });
}

/** Needs no open desk, since the database in place may be past opening. */
export async function restore(database: string, file: string): Promise<RestoreReport> {
  if (isSameFile(database, file))
    throw faultAt({ file }, 'this is the database itself. Name the backup to put in its place.');
  const kept = resolve(`${database}.replaced-${new Date().toISOString().replace(/[-:.]/g, '')}`);
  try {
    return await readCopy(file, 'backup', async (backup) => {
      const exists = existsSync(database);
      mkdirSync(dirname(database), { recursive: true });
      if (exists && (await keepIfSound(database, kept))) await overwrite(database, backup);
      else await swap(database, backup, kept);
      using(new Sqlite(database), checkIntegrity);
      return { database: resolve(database), portfolios: namesIn(backup), replaced: exists ? kept : null };
    });
  } catch (error) {
    throw explainStoreError(error, database);
  }
}
