import type { Choice } from '../import/choices.ts';
import type { Reading } from '../import/reading.ts';
import type { Fix } from '../market/fixes.ts';
import { panelOf } from '../market/derive.ts';
import type { Renaming } from '../market/join.ts';
import { blankLedger, type Ledger } from '../market/ledger.ts';
import type { Panel } from '../market/panel.ts';
import { type Database, dataVersion, selectValue } from './database.ts';
import type { DataSettings } from '../market/settings.ts';
import { dayEncoder, decodeDay } from './day-row.ts';
import { findPortfolio } from './portfolios.ts';

/** What a portfolio keeps beside its days, each as one JSON document. */
export interface Documents extends Required<Pick<Reading, 'riskFree' | 'holdings' | 'groups'>> {
  fixes: Fix[];
  /** The ids of automatic fixes that the user undid, so that they are not made again. */
  declinedFixes: string[];
  choices: Choice[];
  dataSettings: DataSettings;
  /** So that a file with an asset's old name still reaches it. */
  formerNames: Renaming[];
  /** Absolute paths, which mean something on this computer only. */
  routine: { folder: string | null; exportPath: string | null };
  /** The watched files already dealt with, by name. `modified` is in milliseconds since 1970. */
  takenFiles: Record<string, { size: number; modified: number; digest: string }>;
  /** The lineages whose memories no experiment displaces, the last fitted first. */
  standingLineages: string[];
}

export function loadDocument<Name extends keyof Documents>(
  db: Database,
  portfolio: string,
  name: Name,
): Documents[Name] | undefined {
  const body = selectValue<string>(
    db,
    'SELECT body FROM documents JOIN portfolios ON id = portfolio WHERE portfolios.name = ? AND documents.name = ?',
    portfolio,
    name,
  );
  return body === undefined ? undefined : (JSON.parse(body) as Documents[Name]);
}

/** True if that changed it. */
export function saveDocument<Name extends keyof Documents>(
  db: Database,
  portfolio: number,
  name: Name,
  document: Documents[Name],
): boolean {
  const upsert = db.prepare(
    `INSERT INTO documents (portfolio, name, body) VALUES (?, ?, ?)
     ON CONFLICT DO UPDATE SET body = excluded.body WHERE body != excluded.body`,
  );
  return upsert.run(portfolio, name, JSON.stringify(document)).changes > 0;
}

export interface MarketData {
  ledger: Ledger;
  fixes: Fix[];
  settings: DataSettings;
  panel: Panel;
}

/** Lets the next row reuse this one's memory, which the collector would leave until tens of megabytes had piled up. */
function release({ buffer, byteLength }: Buffer): void {
  try {
    if (buffer.byteLength === byteLength) (buffer as { transfer?(length: number): unknown }).transfer?.(0);
  } catch {
    // A runtime may refuse, and then the collector does it.
  }
}

/** Held weakly, so that it saves the next call its loading and yet keeps no memory from a window that stays open. */
const lastLoaded = new WeakMap<Database, { name: string; version: string; data: WeakRef<MarketData> }>();

/** Says that this is the portfolio's data for as long as the database stays at that `dataVersion`. */
export function rememberMarketData(db: Database, name: string, version: string, data: MarketData): void {
  lastLoaded.set(db, { name, version, data: new WeakRef(data) });
}

/** Empty for a portfolio that does not exist yet. `overrides` apply to the panel alone. Callers share it, so none may change it. */
export function loadMarketData(db: Database, name: string, overrides?: DataSettings): MarketData {
  // What is read within a transaction may yet be rolled back.
  const mayRemember = !overrides && !db.inTransaction;
  return db.transaction(() => {
    const [last, version] = [lastLoaded.get(db), dataVersion(db)];
    const known = !overrides && last?.name === name && last.version === version && last.data.deref();
    if (known) return known;
    const portfolio = findPortfolio(db, name);
    const id = portfolio?.id ?? -1;
    const column = <Value>(name: 'date' | 'data') =>
      db.prepare<[number], Value>(`SELECT ${name} FROM days WHERE portfolio = ? ORDER BY date`).pluck();
    const ledger = blankLedger(portfolio?.assets ?? [], column<string>('date').all(id));
    let t = 0;
    for (const row of column<Buffer>('data').iterate(id)) {
      decodeDay(ledger, t++, row);
      release(row);
    }
    const fixes = loadDocument(db, name, 'fixes') ?? [];
    const settings = loadDocument(db, name, 'dataSettings') ?? {};
    const data = { ledger, fixes, settings, panel: panelOf(ledger, fixes, { ...settings, ...overrides }) };
    if (mayRemember) rememberMarketData(db, name, version, data);
    return data;
  })();
}

export function loadPanel(db: Database, name: string): Panel {
  return loadMarketData(db, name).panel;
}

/** Writes the ledger's values on `dates`. A day is one row, so a morning's import writes one row. */
export function saveDays(db: Database, portfolio: number, ledger: Ledger, dates: ReadonlySet<string>): void {
  db.prepare('UPDATE portfolios SET assets = ? WHERE id = ?').run(JSON.stringify(ledger.assets), portfolio);
  const insert = db.prepare('INSERT OR REPLACE INTO days (portfolio, date, data) VALUES (?, ?, ?)');
  const encode = dayEncoder(ledger);
  ledger.dates.forEach((date, t) => dates.has(date) && insert.run(portfolio, date, encode(t)));
}
