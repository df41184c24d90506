import type { Recognised } from '../import/options.ts';
import type { Renaming } from '../market/join.ts';
import { pack, unpack } from './codec.ts';
import { type Database, selectValue } from './database.ts';

const UNDOS_KEPT = 10;

export interface ImportFacts {
  files: Recognised[];
  addedDays: number;
  /** Stored values that the files replaced with different ones. */
  revisedValues: number;
  /** In place of files, when the entry is a change of name. */
  renamed?: Renaming;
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
  /** Of days that kept their length: where each overwritten 32-bit word was, and then what it held. */
  patches?: [date: string, words: Uint32Array][];
  documents: [name: string, body: string | null][];
  /** The settings are put back only if nobody has changed them since. */
  settings?: [before: string, after: string];
}

const wordsOf = (row: Uint8Array) => new Uint32Array(new Uint8Array(row).buffer);

/** One dividend changes an adjusted price on every day, and ten copies of every day would be too much to keep. */
function patchBetween(old: Uint8Array, now: Uint8Array): Uint32Array | undefined {
  if (old.length !== now.length) return undefined;
  const [from, to] = [wordsOf(old), wordsOf(now)];
  const patch: number[] = [];
  for (let n = 0; n < from.length; n++) if (from[n] !== to[n]) patch.push(n, from[n]);
  return patch.length < from.length ? Uint32Array.from(patch) : undefined;
}

function patched(row: Uint8Array, patch: Uint32Array): Uint8Array {
  const words = wordsOf(row);
  for (let n = 0; n < patch.length; n += 2) words[patch[n]] = patch[n + 1];
  return new Uint8Array(words.buffer);
}

function dayReader(db: Database, portfolio: number): (date: string) => Uint8Array | null {
  const day = db
    .prepare<[number, string], Buffer>('SELECT data FROM days WHERE portfolio = ? AND date = ?')
    .pluck();
  return (date) => day.get(portfolio, date) ?? null;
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
  const rowOn = dayReader(db, portfolio);
  const own = (column: string) =>
    String(selectValue(db, `SELECT ${column} FROM portfolios WHERE id = ?`, portfolio));
  const [assets, settings] = [own('assets'), own('settings')];
  const rows = [...dates].map((date) => ({ date, row: rowOn(date) }));
  const old = documentsOf(db, portfolio);
  if (!change()) return;

  const changed = [...documentsOf(db, portfolio)].filter(([name, body]) => old.get(name) !== body);
  const before: Required<Before> = {
    assets,
    days: [],
    patches: [],
    settings: [settings, own('settings')],
    documents: changed.map(([name]) => [name, old.get(name) ?? null]),
  };
  for (const { date, row } of rows) {
    const now = row && rowOn(date);
    const patch = row && now && patchBetween(row, now);
    if (patch) before.patches.push([date, patch]);
    else before.days.push([date, row]);
  }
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
  const rowOn = dayReader(db, row.portfolio);
  const unpatched = (before.patches ?? []).map(([date, patch]): [string, unknown] => {
    const now = rowOn(date);
    return [date, now && patched(now, patch)];
  });
  restore('days', 'date', 'data', [...before.days, ...unpatched]);
  restore('documents', 'name', 'body', before.documents);
  db.prepare('UPDATE portfolios SET assets = ? WHERE id = ?').run(before.assets, row.portfolio);
  const [settings, changed] = before.settings ?? [null, null];
  db.prepare('UPDATE portfolios SET settings = ? WHERE id = ? AND settings = ?').run(
    settings,
    row.portfolio,
    changed,
  );
  db.prepare('DELETE FROM imports WHERE id = ?').run(id);
  return true;
}
