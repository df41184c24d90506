import type { Recognised } from '../import/options.ts';
import { pack, unpack } from './codec.ts';
import type { Database } from './database.ts';

const UNDOS_KEPT = 10;

export interface ImportFacts {
  files: Recognised[];
  addedDays: number;
  /** Stored values that the files replaced with different ones. */
  revisedValues: number;
}

export interface ImportRecord extends ImportFacts {
  id: number;
  createdAt: string;
  /** Imports are undone newest first, and only the last few can be. */
  undoable: boolean;
}

/** What an import overwrote. Null marks a row that did not exist. */
interface Before {
  assets: string;
  days: [date: string, data: Uint8Array | null][];
  documents: [name: string, body: string | null][];
}

function documentsOf(db: Database, portfolio: number): Map<string, string> {
  return new Map(
    db
      .prepare<[number], [string, string]>('SELECT name, body FROM documents WHERE portfolio = ?')
      .raw()
      .all(portfolio),
  );
}

/** Runs `change`, which writes `dates` and any documents. If it returns true, it is logged and can be undone. */
export function logImport(
  db: Database,
  portfolio: number,
  facts: ImportFacts,
  dates: Iterable<string>,
  change: () => boolean,
): void {
  const day = db
    .prepare<[number, string], Buffer>('SELECT data FROM days WHERE portfolio = ? AND date = ?')
    .pluck();
  const assets = String(db.prepare('SELECT assets FROM portfolios WHERE id = ?').pluck().get(portfolio));
  const days = [...dates].map((date): Before['days'][number] => [date, day.get(portfolio, date) ?? null]);
  const old = documentsOf(db, portfolio);
  if (!change()) return;

  const changed = [...documentsOf(db, portfolio)].filter(([name, body]) => old.get(name) !== body);
  const before: Before = { assets, days, documents: changed.map(([name]) => [name, old.get(name) ?? null]) };
  db.prepare('INSERT INTO imports (portfolio, created_at, facts, undo) VALUES (?, ?, ?, ?)').run(
    portfolio,
    new Date().toISOString(),
    JSON.stringify(facts),
    pack(before),
  );
  db.prepare(
    `UPDATE imports SET undo = NULL WHERE id IN
       (SELECT id FROM imports WHERE portfolio = ? AND undo IS NOT NULL ORDER BY id DESC LIMIT -1 OFFSET ${UNDOS_KEPT})`,
  ).run(portfolio);
}

/** Newest first. */
export function listImports(db: Database, portfolio: string): ImportRecord[] {
  return db
    .prepare<[string], { id: number; createdAt: string; facts: string; kept: number }>(
      `SELECT imports.id, created_at AS createdAt, facts, undo IS NOT NULL AS kept
       FROM imports JOIN portfolios ON portfolios.id = portfolio WHERE name = ? ORDER BY imports.id DESC`,
    )
    .all(portfolio)
    .map(({ id, createdAt, facts, kept }, n) => ({
      id,
      createdAt,
      ...(JSON.parse(facts) as ImportFacts),
      undoable: n === 0 && kept === 1,
    }));
}

/** False if what it overwrote is no longer whole. */
export function revertImport(db: Database, id: number): boolean {
  const row = db
    .prepare<[number], { portfolio: number; undo: Buffer | null }>(
      'SELECT portfolio, undo FROM imports WHERE id = ?',
    )
    .get(id);
  const before = row?.undo && (unpack(row.undo) as Before | undefined);
  if (!row || !before) return false;
  const restore = (table: string, key: string, column: string, entries: [string, unknown][]) => {
    const remove = db.prepare(`DELETE FROM ${table} WHERE portfolio = ? AND ${key} = ?`);
    const insert = db.prepare(`INSERT INTO ${table} (portfolio, ${key}, ${column}) VALUES (?, ?, ?)`);
    for (const [name, value] of entries) {
      remove.run(row.portfolio, name);
      if (value !== null) insert.run(row.portfolio, name, value);
    }
  };
  restore('days', 'date', 'data', before.days);
  restore('documents', 'name', 'body', before.documents);
  db.prepare('UPDATE portfolios SET assets = ? WHERE id = ?').run(before.assets, row.portfolio);
  db.prepare('DELETE FROM imports WHERE id = ?').run(id);
  return true;
}
