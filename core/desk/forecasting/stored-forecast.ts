import { everyPair, type Panel } from '../../market/panel.ts';
import { cutAsOf, selectAssets } from '../../market/select.ts';
import type { Database } from '../../store/database.ts';
import { findLatest, loadDetail, type ForecastRecord } from '../../store/forecasts.ts';
import { loadPanel } from '../../store/market-data.ts';
import { findPortfolio } from '../../store/portfolios.ts';
import type { LatestForecast } from '../reports.ts';
import { windowFingerprint } from './window-fingerprint.ts';

/** False once days have been added or revised since the forecast was made. */
export function isUpToDate(
  all: Panel,
  { forecast, settings, fingerprint, version }: ForecastRecord,
): boolean {
  if (forecast.assets.some((asset) => !all.assets.includes(asset))) return false;
  const seen = cutAsOf(selectAssets(all, forecast.assets), forecast.asOf);
  if (all.dates.length !== seen.dates.length) return false;
  // That release counted the pairs without any value too.
  const counted = version === '0.1.0' ? { ...seen, realizedCorrelation: everyPair(seen) } : seen;
  return windowFingerprint(counted, settings.window) === fingerprint;
}

export function latestForecast(db: Database, portfolio: string): LatestForecast | null {
  const owner = findPortfolio(db, portfolio);
  const record = owner && findLatest(db, owner.id);
  if (!record) return null;
  const upToDate = isUpToDate(loadPanel(db, portfolio), record);
  return { ...record, portfolio, detail: loadDetail(db, record.id), upToDate };
}
