import { InputError } from '../../errors.ts';
import { listed } from '../../format.ts';
import type { ExportContent } from '../../export/content.ts';
import type { Stopped } from '../../market/stopped.ts';
import type { Draws } from '../../portfolio/allocate.ts';
import type { Book } from '../../portfolio/formulate.ts';
import { type AllocationSettings, overlayAllocation } from '../../portfolio/settings.ts';
import { type Database, dataVersion, write } from '../../store/database.ts';
import { saveDecision } from '../../store/decisions.ts';
import { findForecast, findLatest, loadDetail, type ForecastRecord } from '../../store/forecasts.ts';
import { loadDocument, loadMarketData } from '../../store/market-data.ts';
import { findPortfolio } from '../../store/portfolios.ts';
import type { ParsedInput } from '../api.ts';
import { stoppedIn, withoutStopped } from './stopped.ts';
import { bookOf, checkLotNames } from './book.ts';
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
}

function loadBasis(db: Database, portfolio: string, forecastId: number | undefined): Basis {
  const owner = findPortfolio(db, portfolio);
  const record =
    owner && (forecastId === undefined ? findLatest(db, owner.id) : findForecast(db, owner.id, forecastId));
  if (!record) {
    const which = forecastId === undefined ? 'yet' : `number ${forecastId}`;
    throw new InputError(`Portfolio "${portfolio}" has no forecast ${which}. Refresh the forecast first.`);
  }
  const data = loadMarketData(db, portfolio);
  const gone = record.forecast.assets.filter((asset) => !data.panel.assets.includes(asset));
  const isRenamed = loadDocument(db, portfolio, 'formerNames')?.some(({ from }) => gone.includes(from));
  if (isRenamed || (forecastId === undefined && gone.length > 0))
    throw new InputError(
      `The forecast names ${listed(gone)}, which the portfolio no longer has. Refresh it.`,
    );
  const detail = loadDetail(db, record.id);
  const { assets, asOf } = record.forecast;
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
  const { record, saved, book, draws, withheld, outdated, stopped } = basisOf(db, portfolio, forecastId);
  const settings = overlayAllocation(saved, changes);
  checkLotNames(settings, book);
  const { allocate } = await import('../../portfolio/allocate.ts');
  const tradable = withoutStopped(settings, stopped);
  const allocation = await allocate(record.forecast, tradable.settings, {
    ...book,
    draws,
    uncertainty,
    withheld,
  });
  allocation.warnings.push(...tradable.warnings);
  if (outdated) {
    allocation.warnings.push(
      'The data has changed since this forecast was made. Refresh it before you trade.',
    );
  }
  const { model, convergence } = record.forecast;
  // A copy, so that no caller can change what is kept for the next one.
  const report = structuredClone({ ...allocation, forecastId: record.id, model, convergence, settings });
  return { ...record, portfolio, allocation: report };
}

/** Puts the weights in the history, as exported to `path` or else as shown. */
export function keepWeights(
  db: Database,
  { forecastId, weights, cash, settings }: WeightsReport,
  path: string | null,
): void {
  write(db, () => saveDecision(db, forecastId, { weights, cash, settings, path }));
}
