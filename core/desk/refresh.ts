import { createHash } from 'node:crypto';
import { CancelledError, InputError } from '../errors.ts';
import type { Panel } from '../market/panel.ts';
import { cutAsOf, selectAssets } from '../market/select.ts';
import type { ForecastContext, Forecaster } from '../models/forecaster.ts';
import { MIN_DAYS, modelSettingsSchema } from '../models/settings.ts';
import { knownCount } from '../numerics/lists.ts';
import { write, type Database } from '../store/database.ts';
import { findByKey, loadDetail, markUsed, saveForecast } from '../store/forecasts.ts';
import { loadMarketData } from '../store/market-data.ts';
import { loadMemory, saveMemory } from '../store/memories.ts';
import { ensurePortfolio, findPortfolio } from '../store/portfolios.ts';
import type { ParsedInput } from './api.ts';
import { bookOf, checkLotNames } from './book.ts';
import { findingsOf, warningsOf } from './checking.ts';
import type { FindingReport, ForecastReport } from './reports.ts';
import { overlayAllocation, overlayForecast, portfolioSettingsSchema } from './settings.ts';
import { VERSION } from './version.ts';
import { windowFingerprint } from './window-fingerprint.ts';
import { checkZeroCorrelations } from './zero-correlations.ts';

const SIMULATED = 'The data is simulated. These figures describe no real market.';

export interface RefreshContext extends ForecastContext {
  forecasterFor(id: string): Forecaster | Promise<Forecaster>;
}

function chooseData(
  all: Panel,
  { portfolio, paths, asOf }: ParsedInput<'forecast'>,
  assets: string[] | undefined,
  window: number,
): Panel {
  const place = paths.length ? paths.join(' and ') : `Portfolio "${portfolio}"`;
  if (!all.dates.length) throw new InputError(`${place} has no data. Import prices or returns first.`);
  const chosen = assets ? selectAssets(all, assets) : all;
  const panel = asOf ? cutAsOf(chosen, asOf) : chosen;
  if (panel.dates.length < MIN_DAYS) {
    throw new InputError(
      `${place}: too few days. There are ${panel.dates.length} from ${all.dates[0]} up to ${asOf ?? all.dates.at(-1)}, ` +
        `and a forecast needs ${MIN_DAYS}. Import a longer history${asOf ? ', or choose a later as-of date' : ''}.`,
    );
  }
  const lacking = panel.assets.filter((_, i) => !knownCount(panel.returns[i].subarray(-window)));
  if (lacking.length) {
    throw new InputError(
      `${place}: the window has no returns for ${lacking.join(', ')}. Import them, or choose other assets.`,
    );
  }
  return panel;
}

/** Findings inside the fitted data that would distort it. The model speaks for itself of gaps and stale prices. */
const bearsOn =
  ({ assets, dates }: Panel, window: number) =>
  (finding: FindingReport) =>
    ['split', 'absurd', 'scale', 'not-daily'].includes(finding.kind) &&
    finding.assets.every((asset) => assets.includes(asset)) &&
    (finding.date === null || dates.includes(finding.date, -window));

/** A forecast whose detail is gone is no hit, since the caller is owed its parameters. */
function fromCache(db: Database, portfolio: string, cacheKey: string): ForecastReport | undefined {
  const owner = findPortfolio(db, portfolio);
  const record = owner && findByKey(db, owner.id, cacheKey);
  const detail = record && loadDetail(db, record.id);
  if (!detail) return undefined;
  const startReason = 'The data and the settings are those of a stored forecast.';
  return { ...record, portfolio, detail, start: 'cached', startReason };
}

/** Imports the files, if any, and brings the forecast up to date. Both are stored together, or neither is. */
export async function refresh(
  db: Database,
  input: ParsedInput<'forecast'>,
  { forecasterFor, ...context }: RefreshContext,
): Promise<ForecastReport> {
  const { portfolio, cold } = input;
  const staged = input.paths.length
    ? await (await import('./importing.ts')).stageImport(db, input, context)
    : undefined;
  const owner = findPortfolio(db, portfolio);
  const saved = portfolioSettingsSchema.parse(owner?.settings ?? {});
  const { assets, ...choices } = overlayForecast(saved.forecast, input.settings);
  const settings = modelSettingsSchema.parse(choices);
  const data = staged?.data() ?? loadMarketData(db, portfolio);
  const all = data.panel;
  checkZeroCorrelations(settings, all.assets);
  const panel = chooseData(all, input, assets, settings.window);
  const origin = { settings, fingerprint: windowFingerprint(panel, settings.window), version: VERSION };
  const cacheKey = createHash('sha256').update(JSON.stringify(origin)).digest('hex');

  const finish = (store: () => ForecastReport) =>
    write(db, () => {
      const imported = staged?.commit();
      const report = store();
      markUsed(db, report.id);
      return imported ? { ...report, imported } : report;
    });
  const lookUp = () => (cold ? undefined : fromCache(db, portfolio, cacheKey));
  const cached = lookUp();
  if (cached) return finish(() => cached);

  const forecaster = await forecasterFor(settings.model);
  const lineage = { model: settings.model, assets: panel.assets, asOf: panel.dates[panel.dates.length - 1] };
  if (input.allocation) {
    const allocation = overlayAllocation(saved.allocation, input.allocation);
    const book = bookOf(db, portfolio, data, lineage.asOf, staged?.lists);
    checkLotNames(allocation, book);
    if (allocation.constraints)
      await (await import('../portfolio/allocate.ts')).checkConstraints(lineage, allocation, book);
  }
  const past = owner && !cold ? loadMemory(db, { ...lineage, portfolio: owner.id }) : undefined;
  const doubts = warningsOf(
    (staged?.preview().findings ?? findingsOf(data)).filter(bearsOn(panel, settings.window)),
  );
  if (doubts.length > 0) context.onProgress?.({ stage: 'Checking the data', done: 0, warnings: doubts });
  const result = await forecaster.forecast({ panel, settings, memory: past?.memory }, context);
  if (context.signal?.aborted) throw new CancelledError();

  const { detail, memory } = result;
  const warnings = [...(owner?.simulated ? [SIMULATED] : []), ...doubts, ...result.forecast.warnings];
  const record = {
    ...origin,
    forecast: { ...result.forecast, warnings },
    start: result.start,
    startReason: result.startReason,
    createdAt: new Date().toISOString(),
  };
  if (cold) record.startReason = 'A cold start was asked for.';
  if (past?.damaged) record.startReason = 'The stored state of the chains was damaged.';

  return finish(() => {
    // Another process may have stored the same forecast during the fit.
    const twin = lookUp();
    if (twin) return twin;
    const id = ensurePortfolio(db, portfolio);
    if (memory !== undefined && memory !== null) saveMemory(db, { ...lineage, portfolio: id }, memory);
    return { ...record, portfolio, detail, id: saveForecast(db, id, cacheKey, record, detail) };
  });
}
