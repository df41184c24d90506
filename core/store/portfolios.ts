import type { FileKind, Recognised, Units } from '../files/import-options.ts';
import type { Panel } from '../market/panel.ts';
import { allSeries, blankPanel } from '../market/select.ts';
import type { Database } from './database.ts';

export interface PortfolioRecord {
  id: number;
  name: string;
  simulated: boolean;
  assets: string[];
  settings: unknown;
}

type PortfolioRow = { id: number; name: string; simulated: number; assets: string; settings: string };

function toRecord(row: PortfolioRow): PortfolioRecord {
  return {
    ...row,
    simulated: row.simulated === 1,
    assets: JSON.parse(row.assets) as string[],
    settings: JSON.parse(row.settings) as unknown,
  };
}

export function listPortfolios(db: Database): PortfolioRecord[] {
  return db.prepare<[], PortfolioRow>('SELECT * FROM portfolios ORDER BY name').all().map(toRecord);
}

export function findPortfolio(db: Database, name: string): PortfolioRecord | undefined {
  const row = db.prepare<[string], PortfolioRow>('SELECT * FROM portfolios WHERE name = ?').get(name);
  return row && toRecord(row);
}

/** The portfolio's id, made if need be. */
export function ensurePortfolio(db: Database, name: string): number {
  return (
    findPortfolio(db, name)?.id ??
    Number(db.prepare('INSERT INTO portfolios (name) VALUES (?)').run(name).lastInsertRowid)
  );
}

export function markSimulated(db: Database, portfolio: number): void {
  db.prepare('UPDATE portfolios SET simulated = 1 WHERE id = ?').run(portfolio);
}

export function saveSettings(db: Database, portfolio: number, settings: object): void {
  db.prepare('UPDATE portfolios SET settings = ? WHERE id = ?').run(JSON.stringify(settings), portfolio);
}

/** Empty for a portfolio that does not exist yet. */
export function loadPanel(db: Database, name: string): Panel {
  return db.transaction(() => {
    const portfolio = findPortfolio(db, name);
    if (!portfolio) return blankPanel([], []);
    const days = db
      .prepare<[number], { date: string; data: Buffer }>(
        'SELECT date, data FROM days WHERE portfolio = ? ORDER BY date',
      )
      .all(portfolio.id);
    const panel = blankPanel(
      portfolio.assets,
      days.map(({ date }) => date),
    );
    const series = allSeries(panel);
    days.forEach(({ data }, t) => {
      const values = new DataView(data.buffer, data.byteOffset, data.byteLength);
      for (let k = 0; k < series.length; k++) series[k][t] = values.getFloat64(8 * k, true);
    });
    return panel;
  })();
}

/** Writes the panel's values on `dates`. A day is one row, so a morning's import writes one row. */
export function saveDays(db: Database, portfolio: number, panel: Panel, dates: ReadonlySet<string>): void {
  db.prepare('UPDATE portfolios SET assets = ? WHERE id = ?').run(JSON.stringify(panel.assets), portfolio);
  const insert = db.prepare('INSERT OR REPLACE INTO days (portfolio, date, data) VALUES (?, ?, ?)');
  const series = allSeries(panel);
  const data = Buffer.alloc(8 * series.length);
  panel.dates.forEach((date, t) => {
    if (!dates.has(date)) return;
    series.forEach((values, k) => data.writeDoubleLE(values[t], 8 * k));
    insert.run(portfolio, date, data);
  });
}

export function recordImport(db: Database, portfolio: number, files: Recognised[]): void {
  db.prepare('INSERT INTO imports (portfolio, created_at, files) VALUES (?, ?, ?)').run(
    portfolio,
    new Date().toISOString(),
    JSON.stringify(files),
  );
}

/** The units in which each kind of file last came. */
export function lastUnits(db: Database, name: string): Partial<Record<FileKind, Units>> {
  const rows = db
    .prepare<[string], [FileKind, Units]>(
      `SELECT file.value ->> 'kind', file.value ->> 'units', max(imports.id)
       FROM imports JOIN portfolios ON portfolios.id = portfolio, json_each(files) AS file
       WHERE name = ? GROUP BY 1`,
    )
    .raw()
    .all(name);
  return Object.fromEntries(rows);
}
