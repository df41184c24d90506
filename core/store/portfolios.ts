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

export function setPortfolioName(db: Database, portfolio: number, name: string): void {
  db.prepare('UPDATE portfolios SET name = ? WHERE id = ?').run(name, portfolio);
}

export function removePortfolio(db: Database, portfolio: number): void {
  db.prepare('DELETE FROM portfolios WHERE id = ?').run(portfolio);
}

export function markSimulated(db: Database, portfolio: number): void {
  db.prepare('UPDATE portfolios SET simulated = 1 WHERE id = ?').run(portfolio);
}

export function saveSettings(db: Database, portfolio: number, settings: object): void {
  db.prepare('UPDATE portfolios SET settings = ? WHERE id = ?').run(JSON.stringify(settings), portfolio);
}
