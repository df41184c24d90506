import { jsonDigest } from '../../market/fingerprint.ts';
import { admitForecast } from '../sizing/forecast.ts';
import type { Machine } from '../../forecast/cost.ts';
import { workloadOf } from '../sizing/workload.ts';
import { CancelledError } from '../../errors.ts';
import type { ForecastContext, Forecaster } from '../../forecast/forecaster.ts';
import { type Database, dataVersion, write } from '../../store/database.ts';
import {
  findByKey,
  findLatest,
  type ForecastRecord,
  markUsed,
  saveForecast,
  withDetail,
} from '../../store/forecasts.ts';
import { rememberMarketData } from '../../store/market-data.ts';
import { loadMemory, saveMemory } from '../../store/memories.ts';
import { ensurePortfolio, findPortfolio } from '../../store/portfolios.ts';
import { listed } from '../../format.ts';
import type { ParsedInput } from '../api.ts';
import { bookOf, checkLotNames } from '../weighing/book.ts';
import { keptByBounds } from '../weighing/kept-by-bounds.ts';
import { leftOutWarnings } from './left-out.ts';
import { prepareFit } from './prepare.ts';
import type { ForecastReport } from '../reports.ts';
import { overlayAllocation } from '../../portfolio/settings.ts';
import { VERSION } from '../version.ts';
import { windowFingerprint } from './window-fingerprint.ts';

export interface RefreshContext extends ForecastContext {
  forecasterFor(id: string): Forecaster | Promise<Forecaster>;
  machine(): Machine;
}

/** A forecast whose detail is gone is no hit, since the caller is owed its parameters. */
function fromCache(db: Database, portfolio: string, cacheKey: string): ForecastReport | undefined {
  const owner = findPortfolio(db, portfolio);
  const stored = owner && findByKey(db, owner.id, cacheKey);
  const record = stored && withDetail(db, stored);
  if (!record?.detail) return undefined;
  const startReason = 'The data and the settings are those of a stored forecast.';
  return { ...record, portfolio, start: 'cached', startReason };
}

/** What sets this fit apart from the portfolio's latest, when no chains were kept for it. */
function whyNoMemory(latest: ForecastRecord | undefined, model: string, assets: string[]) {
  if (!latest) return undefined;
  const added = assets.filter((asset) => !latest.forecast.assets.includes(asset));
  const dropped = latest.forecast.assets.filter((asset) => !assets.includes(asset));
  const changes = [
    latest.settings.model !== model && `the model changed from ${latest.settings.model}`,
    added.length > 0 && `${listed(added)} joined`,
    dropped.length > 0 && `${listed(dropped)} left`,
  ].filter(Boolean);
  return changes.length > 0 ? `Since the last fit, ${changes.join(' and ')}.` : undefined;
}

/** Imports the files, if any, and brings the forecast up to date. Both are stored together, or neither is. */
export async function refresh(
  db: Database,
  input: ParsedInput<'forecast'>,
  { forecasterFor, machine, ...context }: RefreshContext,
): Promise<ForecastReport> {
  const { portfolio, cold } = input;
  const fit = await prepareFit(db, input, context);
  const { staged, owner, saved, settings, hasSavedSettings, data, panel, leftOut, notices, doubts } = fit;
  const origin = { settings, fingerprint: windowFingerprint(panel, settings.window), version: VERSION };
  // Confirming a jump changes no data, but it takes a warning off the forecast.
  const confirmed = data.fixes.filter(({ kind }) => kind === 'confirm');
  const omissions = leftOut.length > 0 && { leftOut };
  const cacheKey = jsonDigest({ ...origin, ...(confirmed.length > 0 && { confirmed }), ...omissions });

  function finish(store: () => ForecastReport): ForecastReport {
    const { report, current, version } = write(db, () => {
      const current = fit.currentData();
      const imported = staged?.commit();
      const report = store();
      markUsed(db, report.id);
      return { report: imported ? { ...report, imported } : report, current, version: dataVersion(db) };
    });
    // The weights are usually asked for next.
    if (current) rememberMarketData(db, portfolio, version, current);
    return report;
  }
  const lookUp = () => (cold ? undefined : fromCache(db, portfolio, cacheKey));
  const cached = lookUp();
  if (cached) return finish(() => cached);

  const forecaster = await forecasterFor(settings.model);
  const lineage = {
    portfolio,
    settings,
    model: settings.model,
    assets: panel.assets,
    asOf: panel.dates[panel.dates.length - 1],
  };
  if (input.allocation) {
    const allocation = overlayAllocation(saved.allocation, input.allocation);
    const book = bookOf(db, portfolio, data, lineage.asOf, staged?.lists);
    checkLotNames(allocation, book);
    const weighed = {
      asOf: lineage.asOf,
      assets: [...panel.assets, ...keptByBounds(leftOut, allocation)],
      leftOut,
    };
    if (allocation.constraints)
      await (await import('../../portfolio/allocate.ts')).checkConstraints(weighed, allocation, book);
  }
  const { cost, unsuitedTo } = forecaster;
  const admitted = cost
    ? admitForecast(
        workloadOf([{ id: settings.model, cost, unsuitedTo }], panel, settings, data.panel),
        machine(),
        context,
      )
    : context;
  const past = owner && !cold ? loadMemory(db, lineage, forecaster) : undefined;
  const early = [...leftOutWarnings(leftOut), ...doubts(settings.window)];
  if (early.length > 0) context.onProgress?.({ stage: 'Checking the data', done: 0, warnings: early });
  const result = await forecaster.forecast({ panel, settings, memory: past?.memory }, admitted);
  if (context.signal?.aborted) throw new CancelledError();

  const { detail, memory } = result;
  const warnings = [...notices, ...early, ...result.forecast.warnings];
  const record = {
    ...origin,
    forecast: { ...result.forecast, ...omissions, warnings },
    start: result.start,
    startReason: result.startReason,
    createdAt: new Date().toISOString(),
  };
  if (owner && !past?.memory)
    record.startReason =
      whyNoMemory(findLatest(db, owner.id), settings.model, panel.assets) ?? record.startReason;
  if (cold) record.startReason = 'A cold start was asked for.';
  if (past?.damaged) record.startReason = 'The stored state of the chains was damaged.';

  return finish(() => {
    // Another process may have stored the same forecast during the fit.
    const twin = lookUp();
    if (twin) return twin;
    const id = ensurePortfolio(db, portfolio);
    const isLookBack = lineage.asOf !== data.panel.dates.at(-1);
    if (memory !== undefined && memory !== null)
      saveMemory(db, lineage, memory, { hasSavedSettings, isLookBack });
    return { ...record, portfolio, detail, id: saveForecast(db, id, cacheKey, record, detail) };
  });
}
