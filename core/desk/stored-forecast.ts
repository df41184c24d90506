import { InputError } from '../errors.ts';
import { cutAsOf, selectAssets } from '../market/select.ts';
import type { Database } from '../store/database.ts';
import { findForecast, findLatest, loadDetail, type ForecastRecord } from '../store/forecasts.ts';
import { loadPanel } from '../store/market-data.ts';
import { findPortfolio } from '../store/portfolios.ts';
import type { ParsedInput } from './api.ts';
import { overlay } from './overlay.ts';
import type { LatestForecast, WeightsReport } from './reports.ts';
import { portfolioSettingsSchema } from './settings.ts';
import { windowFingerprint } from './window-fingerprint.ts';

/** How the portfolio's data has moved on since a forecast was made. */
function changesSince(db: Database, portfolio: string, record: ForecastRecord) {
  const panel = selectAssets(loadPanel(db, portfolio), record.forecast.assets);
  const seen = cutAsOf(panel, record.forecast.asOf);
  return {
    newDays: panel.dates.length > seen.dates.length,
    revised: windowFingerprint(seen, record.settings.window) !== record.fingerprint,
  };
}

export function latestForecast(db: Database, portfolio: string): LatestForecast | null {
  const owner = findPortfolio(db, portfolio);
  const record = owner && findLatest(db, owner.id);
  if (!record) return null;
  const { newDays, revised } = changesSince(db, portfolio, record);
  return { ...record, portfolio, detail: loadDetail(db, record.id), upToDate: !newDays && !revised };
}

/** Weights from the named forecast, or else from the latest, with a warning if the data has left that behind. */
export async function weigh(
  db: Database,
  { portfolio, forecastId, settings }: ParsedInput<'weights'>,
): Promise<{ record: ForecastRecord; report: WeightsReport }> {
  const owner = findPortfolio(db, portfolio);
  const record =
    owner && (forecastId === undefined ? findLatest(db, owner.id) : findForecast(db, owner.id, forecastId));
  if (!record) {
    const which = forecastId === undefined ? 'yet' : `number ${forecastId}`;
    throw new InputError(`Portfolio "${portfolio}" has no forecast ${which}. Refresh the forecast first.`);
  }
  const { allocate } = await import('../portfolio/allocate.ts');
  const saved = portfolioSettingsSchema.parse(owner.settings).allocation;
  const { model, convergence } = record.forecast;
  const allocation = allocate(record.forecast, overlay(saved, settings));
  const report = { ...allocation, forecastId: record.id, model, convergence };
  if (forecastId === undefined && Object.values(changesSince(db, portfolio, record)).includes(true)) {
    report.warnings.push('The data has changed since this forecast was made. Refresh it before you trade.');
  }
  return { record, report };
}
