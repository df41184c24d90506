import type { Database } from './database.ts';

/** It moves whenever another connection, or this one, writes. */
export function dataVersion(db: Database): string {
  return JSON.stringify([db.pragma('data_version'), db.prepare('SELECT total_changes()').get()]);
}
