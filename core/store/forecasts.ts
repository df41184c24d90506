import type { Forecast, ForecastDetail } from '../forecast/forecast.ts';
import type { ModelSettings } from '../forecast/settings.ts';
import { pack, unpack } from './codec.ts';
import { type Database, selectValue } from './database.ts';
import { joined, type Matrices, split, type StoredForecast } from './wide-forecast.ts';

export const DETAILS_KEPT = 3;
const NEXT_USE = '(SELECT coalesce(max(last_use), 0) + 1 FROM forecasts)';
const LATEST_FIRST = 'ORDER BY as_of DESC, last_use DESC';

export interface ForecastRecord {
  /** Names this forecast in `weights` and `export`. */
  id: number;
  start: 'cold' | 'warm';
  startReason: string;
  forecast: Forecast;
  settings: ModelSettings;
  /** Of the data that the fit read. */
  fingerprint: string;
  /** Of the program that made it. */
  version: string;
  /** When it was made, in ISO 8601. */
  createdAt: string;
}

/** As its row holds it. `withDetail` makes it whole. */
export type StoredRecord = ForecastRecord & { forecast: StoredForecast };

type ForecastRow = Omit<ForecastRecord, 'forecast' | 'settings'> & { forecast: Buffer; settings: string };

/** A damaged forecast counts as absent. An older one must not pass for it. */
function find(db: Database, clause: string, limit: number, ...values: (string | number)[]): StoredRecord[] {
  return db
    .prepare<unknown[], ForecastRow>(
      `SELECT id, start, start_reason AS startReason, forecast, settings, fingerprint, version, created_at AS createdAt
       FROM forecasts WHERE portfolio = ? ${clause} LIMIT ?`,
    )
    .all(...values, limit)
    .flatMap((row) => {
      const forecast = unpack(row.forecast) as Forecast | undefined;
      return forecast ? [{ ...row, forecast, settings: JSON.parse(row.settings) as ModelSettings }] : [];
    });
}

function findOne(db: Database, clause: string, ...values: (string | number)[]): StoredRecord | undefined {
  return find(db, clause, 1, ...values).at(0);
}

export function listForecasts(db: Database, portfolio: number, limit: number): StoredRecord[] {
  return find(db, LATEST_FIRST, limit, portfolio);
}

export function findForecast(db: Database, portfolio: number, id: number): StoredRecord | undefined {
  return findOne(db, 'AND id = ?', portfolio, id);
}

export function findByKey(db: Database, portfolio: number, cacheKey: string): StoredRecord | undefined {
  return findOne(db, 'AND cache_key = ? ORDER BY id DESC', portfolio, cacheKey);
}

/** Of the forecasts with the newest as-of day, the one last asked for. A day whose import was undone does not count. */
export function findLatest(db: Database, portfolio: number): StoredRecord | undefined {
  return findOne(
    db,
    `AND as_of <= (SELECT max(date) FROM days WHERE portfolio = ?) ${LATEST_FIRST}`,
    portfolio,
    portfolio,
  );
}

/** Once its detail is gone, a wide forecast's covariance is empty. */
export function withDetail(
  db: Database,
  record: StoredRecord,
): ForecastRecord & { detail: ForecastDetail | null } {
  const bytes = selectValue<Buffer>(db, 'SELECT detail FROM details WHERE forecast = ?', record.id);
  const stored = bytes && (unpack(bytes) as (ForecastDetail & { matrices?: Matrices }) | undefined);
  if (!stored) return { ...record, forecast: joined(record.forecast, undefined), detail: null };
  const { matrices, ...detail } = stored;
  return { ...record, forecast: joined(record.forecast, matrices), detail };
}

export function markUsed(db: Database, id: number): void {
  db.prepare(`UPDATE forecasts SET last_use = ${NEXT_USE} WHERE id = ? AND last_use + 1 < ${NEXT_USE}`).run(
    id,
  );
}

/** Keeps the forecast for good, and its detail, with a wide one's matrices, until newer ones displace it. Returns its id. */
export function saveForecast(
  db: Database,
  portfolio: number,
  cacheKey: string,
  record: Omit<ForecastRecord, 'id'>,
  detail: ForecastDetail,
): number {
  const { stored, matrices } = split(record.forecast);
  const { lastInsertRowid } = db
    .prepare(
      `INSERT INTO forecasts
         (portfolio, as_of, cache_key, last_use, created_at, version, fingerprint, start, start_reason, settings, forecast)
       VALUES
         (@portfolio, @asOf, @cacheKey, ${NEXT_USE}, @createdAt, @version, @fingerprint, @start, @startReason, @settings, @forecast)`,
    )
    .run({
      ...record,
      portfolio,
      cacheKey,
      asOf: record.forecast.asOf,
      settings: JSON.stringify(record.settings),
      forecast: pack(stored),
    });
  const own = 'SELECT id FROM forecasts WHERE portfolio = @portfolio';
  db.prepare(
    `DELETE FROM details WHERE forecast IN (${own})
       AND forecast NOT IN (${own} ORDER BY last_use DESC LIMIT ${DETAILS_KEPT})
       AND forecast NOT IN (${own} ${LATEST_FIRST} LIMIT 1)`,
  ).run({ portfolio });
  db.prepare('INSERT INTO details (forecast, detail) VALUES (?, ?)').run(
    lastInsertRowid,
    pack({ ...detail, matrices }),
  );
  return Number(lastInsertRowid);
}
