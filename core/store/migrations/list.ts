import type { Database } from 'better-sqlite3';
import { FORMAT_1 } from './format-1.ts';
import { toFormat2 } from './format-2.ts';

export type Migration = string | ((db: Database) => void);

/** Entry n takes a database from format n to n + 1. A released entry is never edited. */
export const MIGRATIONS: readonly Migration[] = [FORMAT_1, toFormat2];
