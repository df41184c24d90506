import { InputError } from '../../errors.ts';
import { listed } from '../../format.ts';
import type { ExportContent } from '../../export/content.ts';
import type { Stopped } from '../../market/stopped.ts';
import type { Draws } from '../../portfolio/allocate.ts';
import type { Book } from '../../portfolio/formulate.ts';
import { type AllocationSettings, overlayAllocation } from '../../portfolio/settings.ts';
import { type Database, dataVersion, write } from '../../store/database.ts';
import { saveDecision } from '../../store/decisions.ts';
import { findForecast, findLatest, type ForecastRecord, withDetail } from '../../store/forecasts.ts';
import { loadDocument, loadMarketData } from '../../store/market-data.ts';
import { findPortfolio } from '../../store/portfolios.ts';
import { MOST_ASSETS_WITH_MATRICES } from '../../forecast/forecast.ts';
import type { ParsedInput } from '../api.ts';
import { stoppedIn, withoutStopped } from './stopped.ts';
import { bookOf, checkLotNames } from './book.ts';
import { exposuresOf, keptByBounds, withAssets } from './kept-by-bounds.ts';
import { reasonsToWithhold } from './withheld.ts';
import type { WeightsReport } from '../reports.ts';
import { portfolioSettingsSchema } from '../settings/settings.ts';
import { isUpToDate } from '../forecasting/stored-forecast.ts';

/** All that the weights read from the database. */
interface Basis {
  record: ForecastRecord;
  saved: AllocationSettings;
  book: Book;
  draws: Draws | null;
  withheld: string[];
  outdated: boolean;
  stopped: Stopped[];
  exposures: ReturnType<typeof exposuresOf>;
}

function loadBasis(db: Database, portfolio: string, forecastId: number | undefined): Basis {
  const owner = findPortfolio(db, portfolio);
  const stored =
    owner && (forecastId === undefined ? findLatest(db, owner.id) : findForecast(db, owner.id, forecastId));
  if (!stored) {
    const which = forecastId === undefined ? 'yet' : `number ${forecastId}`;
    throw new InputError(`Portfolio "${portfolio}" has no forecast ${which}. Refresh the forecast first.`);
  }
  const { detail, ...record } = withDetail(db, stored);
  const { assets, asOf, covariance } = record.forecast;
  if (covariance.length === 0) {
    throw new InputError(
      `The forecast as of ${asOf} no longer has its covariance: with over ${MOST_ASSETS_WITH_MATRICES} assets, only recent ones keep it. ` +
        `Make it again (--as-of ${asOf}) to get weights from it.`,
    );
  }
  const data = loadMarketData(db, portfolio);
  const gone = record.forecast.assets.filter((asset) => !data.panel.assets.includes(asset));
  const isRenamed = loadDocument(db, portfolio, 'formerNames')?.some(({ from }) => gone.includes(from));
  if (isRenamed || (forecastId === undefined && gone.length > 0))
    throw new InputError(
      `The forecast names ${listed(gone)}, which the portfolio no longer has. Refresh it.`,
    );
  const book = bookOf(db, portfolio, data, asOf);
  const held = book.holdings?.positions.map(({ asset }) => asset) ?? [];
  return {
    record,
    saved: portfolioSettingsSchema.parse(owner.settings).allocation,
    book,
    withheld: reasonsToWithhold(data, [...assets, ...held], asOf),
    draws: detail && { returnDraws: detail.returnDraws, covarianceDraws: detail.covarianceDraws },
    outdated: forecastId === undefined && !isUpToDate(data.panel, record),
    stopped: stoppedIn(data.panel, record.forecast),
    exposures: exposuresOf(data.panel, record.forecast),
  };
}

const lastBasis = new WeakMap<Database, { key: string; basis: Basis }>();

/** A slider asks many times a second, so the basis is kept until anyone writes to the database. */
function basisOf(db: Database, portfolio: string, forecastId: number | undefined): Basis {
  const key = JSON.stringify([dataVersion(db), portfolio, forecastId]);
  const last = lastBasis.get(db);
  if (last?.key === key) return last.basis;
  const basis = db.transaction(() => loadBasis(db, portfolio, forecastId))();
  lastBasis.set(db, { key, basis });
  return basis;
}

/** Weights from the named forecast, or else from the latest, with a warning if the data has left that behind. */
export async function weigh(
  db: Database,
  { portfolio, forecastId, settings: changes, uncertainty }: Omit<ParsedInput<'weights'>, 'keep'>,
): Promise<ExportContent & { allocation: WeightsReport }> {
  const basis = basisOf(db, portfolio, forecastId);
  const { record, saved, book, withheld, outdated, stopped, exposures } = basis;
  const settings = overlayAllocation(saved, changes);
  checkLotNames(settings, book);
  const { allocate } = await import('../../portfolio/allocate.ts');
  const tradable = withoutStopped(settings, stopped);
  const kept = keptByBounds(record.forecast.leftOut, settings);
  const added = [...exposures].filter(([asset]) => kept.includes(asset));
  const { forecast, draws } = withAssets(record.forecast, basis.draws, added);
  const allocation = await allocate(forecast, tradable.settings, {
    ...book,
    draws,
    uncertainty,
    withheld,
  });
  allocation.warnings.push(...tradable.warnings);
  if (kept.length > 0) {
    allocation.warnings.push(
      `Your bounds on ${listed(kept)} apply, but the risk of an asset without a recent price is only a rough estimate.`,
    );
  }
  if (outdated) {
    allocation.warnings.push(
      'The data has changed since this forecast was made. Refresh it before you trade.',
    );
  }
  const { model, convergence } = record.forecast;
  // A copy, so that no caller can change what is kept for the next one.
  const report = structuredClone({ ...allocation, forecastId: record.id, model, convergence, settings });
  return { ...record, forecast, portfolio, allocation: report };
}

/** Puts the weights in the history, as exported to `path` or else as shown. */
export function keepWeights(
  db: Database,
  { forecastId, assets, weights, cash, volatility, horizon, settings }: WeightsReport,
  path: string | null,
): void {
  const decision = { assets, weights, cash, volatility: volatility * Math.sqrt(horizon), settings, path };
  write(db, () => saveDecision(db, forecastId, decision));
}
