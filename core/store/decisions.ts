import type { Database } from './database.ts';

/** Weights that a user took from a forecast, and the settings that gave them. */
export interface Decision {
  weights: number[];
  cash: number;
  /** Releases up to 0.2.0 kept neither. The volatility is the weights' own, in percent over the horizon. */
  assets?: string[];
  volatility?: number;
  settings: unknown;
  /** Where they were exported to. Null if they were only shown. */
  path: string | null;
}

/** Every export is kept. Of the weights merely shown for a forecast, only the last are. */
export function saveDecision(db: Database, forecast: number, { path, ...decision }: Decision): void {
  if (path === null) db.prepare('DELETE FROM decisions WHERE forecast = ? AND path IS NULL').run(forecast);
  db.prepare('INSERT INTO decisions (forecast, created_at, path, body) VALUES (?, ?, ?, ?)').run(
    forecast,
    new Date().toISOString(),
    path,
    JSON.stringify(decision),
  );
}

/** The last export, or else the weights last shown. */
export function findDecision(db: Database, forecast: number): Decision | undefined {
  const row = db
    .prepare<[number], { path: string | null; body: string }>(
      'SELECT path, body FROM decisions WHERE forecast = ? ORDER BY path IS NULL, id DESC LIMIT 1',
    )
    .get(forecast);
  return row && { ...(JSON.parse(row.body) as Decision), path: row.path };
}
