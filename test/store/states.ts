import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished } from 'vitest';
import { dataJson } from '../../cli/json.ts';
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

export const fixture = (name) => gunzipSync(readFileSync(new URL(`fixtures/${name}.gz`, import.meta.url)));

/** A scratch copy of a fixture. That of format 1 holds the sample's first 90 days. */
export function fixtureCopy(name = 'format-1') {
  const files = scratch();
  return { ...files, database: files.file('desk.sqlite', fixture(`${name}.sqlite`)) };
}

/** The portfolio's data as `mrsv data --json` prints it. */
export async function dataOf(call, portfolio) {
  return JSON.parse(JSON.stringify(dataJson(await call('data', { portfolio }))));
}
