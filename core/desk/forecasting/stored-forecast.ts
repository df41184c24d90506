import { everyPair, type Panel } from '../../market/panel.ts';
import { cutAsOf, selectAssets } from '../../market/select.ts';
import type { Database } from '../../store/database.ts';
import { findLatest, type ForecastRecord, withDetail } from '../../store/forecasts.ts';
import { loadPanel } from '../../store/market-data.ts';
import { findPortfolio } from '../../store/portfolios.ts';
import type { LatestForecast } from '../reports.ts';
import { leftOutOf } from './left-out.ts';
import { windowFingerprint } from './window-fingerprint.ts';

/** False once days have been added or revised since the forecast was made. */
export function isUpToDate(
  all: Panel,
  { forecast, settings, fingerprint, version }: ForecastRecord,
): boolean {
  const leftOut = (forecast.leftOut ?? []).map(({ asset }) => asset);
  const asked = [...forecast.assets, ...leftOut];
  if (asked.some((asset) => !all.assets.includes(asset))) return false;
  const seen = cutAsOf(selectAssets(all, forecast.assets), forecast.asOf);
  if (all.dates.length !== seen.dates.length) return false;
  // Prices that came late may have brought one back.
  if (
    leftOut.length > 0 &&
    JSON.stringify(leftOutOf(selectAssets(all, asked), settings.window)) !== JSON.stringify(forecast.leftOut)
  )
    return false;
  // That release counted the pairs without any value too.
  const counted = version === '0.1.0' ? { ...seen, realizedCorrelation: everyPair(seen) } : seen;
  return windowFingerprint(counted, settings.window) === fingerprint;
}

/** Null too if undone imports have led back to a wide forecast whose matrices are gone. */
export function latestForecast(db: Database, portfolio: string): LatestForecast | null {
  const owner = findPortfolio(db, portfolio);
  const stored = owner && findLatest(db, owner.id);
  const record = stored && withDetail(db, stored);
  if (!record?.forecast.covariance.length) return null;
  return { ...record, portfolio, upToDate: isUpToDate(loadPanel(db, portfolio), record) };
}
