import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished } from 'vitest';
import { openDesk } from '../../core/desk/desk.ts';
import { inlineRunner } from '../../core/tasks.ts';
import { scratch } from '../desk/fixtures.ts';

/** A digest of each row of each table, without the columns in `ignored`. It checks the database's integrity too. */
export function contentsOf(file, ignored = []) {
  const db = new Sqlite(file, { fileMustExist: true });
  try {
    expect(db.pragma('integrity_check', { simple: true })).toBe('ok');
    expect(db.pragma('foreign_key_check')).toEqual([]);
    const digest = (row) =>
      Object.entries(row)
        .filter(([column]) => !ignored.includes(column))
        .reduce(
          (hash, [, value]) => hash.update(Buffer.isBuffer(value) ? value : `${value},`),
          createHash('sha256'),
        )
        .digest('hex');
    const tables = db
      .prepare("SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%'")
      .pluck()
      .all();
    return Object.fromEntries(
      tables.map((table) => [table, db.prepare(`SELECT * FROM ${table}`).all().map(digest).sort()]),
    );
  } finally {
    db.close();
  }
}

export function deskAt(database, options = {}) {
  const desk = openDesk({ database, runner: inlineRunner, ...options });
  onTestFinished(() => desk.close());
  return desk;
}

/** A scratch copy of the format 1 fixture, which holds the sample's first 90 days. */
export function fixtureCopy() {
  const files = scratch();
  const bytes = gunzipSync(readFileSync(new URL('fixtures/format-1.sqlite.gz', import.meta.url)));
  return { ...files, database: files.file('desk.sqlite', bytes) };
}
