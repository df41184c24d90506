import type { Choice } from '../import/choices.ts';
import type { Reading } from '../import/reading.ts';
import { type Fix, panelOf } from '../market/fixes.ts';
import { blankLedger, type Ledger, ledgerSeries } from '../market/ledger.ts';
import type { Panel } from '../market/panel.ts';
import { type Database, selectValue } from './database.ts';
import { findPortfolio } from './portfolios.ts';

/** What a portfolio keeps beside its days, each as one JSON document. */
export interface Documents extends Required<Pick<Reading, 'riskFree' | 'holdings' | 'groups'>> {
  fixes: Fix[];
  /** The ids of automatic fixes that the user undid, so that they are not made again. */
  declinedFixes: string[];
  choices: Choice[];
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
  panel: Panel;
}

/** Empty for a portfolio that does not exist yet. */
export function loadMarketData(db: Database, name: string): MarketData {
  return db.transaction(() => {
    const portfolio = findPortfolio(db, name);
    const days = db
      .prepare<[number], { date: string; data: Buffer }>(
        'SELECT date, data FROM days WHERE portfolio = ? ORDER BY date',
      )
      .all(portfolio?.id ?? -1);
    const ledger = blankLedger(
      portfolio?.assets ?? [],
      days.map(({ date }) => date),
    );
    const series = ledgerSeries(ledger);
    days.forEach(({ data }, t) => {
      // A day stored before an asset was added is shorter.
      const values = new DataView(data.buffer, data.byteOffset, data.byteLength);
      for (let k = 0; k < data.byteLength / 8; k++) series[k][t] = values.getFloat64(8 * k, true);
    });
    const fixes = loadDocument(db, name, 'fixes') ?? [];
    return { ledger, fixes, panel: panelOf(ledger, fixes) };
  })();
}

export function loadPanel(db: Database, name: string): Panel {
  return loadMarketData(db, name).panel;
}

/** Writes the ledger's values on `dates`. A day is one row, so a morning's import writes one row. */
export function saveDays(db: Database, portfolio: number, ledger: Ledger, dates: ReadonlySet<string>): void {
  db.prepare('UPDATE portfolios SET assets = ? WHERE id = ?').run(JSON.stringify(ledger.assets), portfolio);
  const insert = db.prepare('INSERT OR REPLACE INTO days (portfolio, date, data) VALUES (?, ?, ?)');
  const series = ledgerSeries(ledger);
  const data = Buffer.alloc(8 * series.length);
  ledger.dates.forEach((date, t) => {
    if (!dates.has(date)) return;
    series.forEach((values, k) => data.writeDoubleLE(values[t], 8 * k));
    insert.run(portfolio, date, data);
  });
}
