import { stat } from 'node:fs/promises';
import { mergeRates } from '../../import/daily/risk-free.ts';
import { sum } from '../../numerics/lists.ts';
import { InputError } from '../../errors.ts';
import { updateChoices } from '../../import/choices.ts';
import { listFiles } from '../../import/formats/list.ts';
import { type ImportOptions, importOptionsSchema } from '../../import/options.ts';
import { type FilesReading, readFilesTask } from '../../import/read-files.ts';
import type { Known } from '../../import/reading.ts';
import { daysWithData } from '../../market/calendars/missed-days.ts';
import { robustVolatility } from '../../market/check/typical.ts';
import { correctedLedger } from '../../market/corrections.ts';
import { lastPrice } from '../../market/ledger.ts';
import type { ForecastContext } from '../../forecast/forecaster.ts';
import { MIN_DAYS } from '../../forecast/settings.ts';
import { type Database, dataVersion, write } from '../../store/database.ts';
import {
  loadDocument,
  loadMarketData,
  type MarketData,
  saveDays,
  saveDocument,
} from '../../store/market-data.ts';
import { logImport } from '../../store/imports.ts';
import { ensurePortfolio, findPortfolio, markSimulated } from '../../store/portfolios.ts';
import { inlineRunner } from '../../tasks.ts';
import { glimpseOf } from './glimpse.ts';
import { mergeReading, type MergedData } from './merge.ts';
import { underKnownNames } from './asset-names.ts';
import { findingsOf, warningsOf } from '../data/check.ts';
import type { ImportReport } from '../reports.ts';
import { summarise } from '../data/summary.ts';

/** Less than this is read sooner than a thread can start. */
const WORKER_BYTES = 2 ** 20;
const RECENT_DAYS = 60;

export interface ImportRequest extends ImportOptions {
  portfolio: string;
  paths: string[];
  simulated?: boolean;
}

/** Files that have been read but not stored. */
export interface StagedImport {
  /** The portfolio's data as it would be. */
  data(): MarketData;
  /** The holdings and groups among them. */
  lists: Pick<FilesReading, 'holdings' | 'groups'>;
  /** What storing them would report. */
  preview(): ImportReport;
  commit(): ImportReport;
}

function knownOf({ ledger: imported, fixes, panel }: MarketData): Known {
  const ledger = correctedLedger(imported, fixes);
  return {
    assets: panel.assets,
    lastClose: panel.assets.map((_, asset) => lastPrice(ledger, asset)?.price ?? NaN),
    volatility: panel.assets.map((_, asset) =>
      robustVolatility(panel.returns[asset].subarray(-RECENT_DAYS), 10),
    ),
    lastDate: panel.dates.at(-1) ?? null,
  };
}

async function read(
  db: Database,
  request: ImportRequest,
  stored: MarketData,
  context: ForecastContext,
): Promise<FilesReading> {
  const files = await listFiles(request.paths);
  const sizes = await Promise.all(files.map(async (file) => (await stat(file)).size));
  const isLarge = sum(sizes) > WORKER_BYTES;
  const given = importOptionsSchema.strip().parse(request);
  const choices = loadDocument(db, request.portfolio, 'choices') ?? [];
  const onProgress = isLarge
    ? (done: number) => context.onProgress?.({ stage: 'Reading the files', done })
    : undefined;
  const runner = isLarge ? context.runner : inlineRunner;
  return runner.run(
    readFilesTask,
    { files, given, choices, known: knownOf(stored) },
    { signal: context.signal, onProgress },
  );
}

function reportOf(
  portfolio: string,
  reading: FilesReading,
  stored: MarketData,
  merged: MergedData,
): ImportReport {
  const { panel, changedDates, revisedValues } = merged;
  const days = panel.dates.length;
  const findings = findingsOf(merged);
  // What this import did not touch was said when it came in.
  const news = findings.filter(({ date }) => (date ? changedDates.has(date) : changedDates.size > 5));
  const withBars = new Set(
    reading.series.flatMap(({ asset, quantity }) => (quantity === 'high' ? asset : [])),
  );
  const tooFew = days < MIN_DAYS && reading.series.length > 0;
  return {
    portfolio,
    ...summarise(panel),
    files: reading.recognised,
    rangesUsed: panel.assets.filter((asset, i) => withBars.has(asset) && panel.rangeVariance?.[i]),
    addedDays: daysWithData(panel) - daysWithData(stored.panel),
    revisedValues,
    findings,
    warnings: [
      ...merged.warnings,
      ...warningsOf(news),
      ...(tooFew ? [`A forecast needs ${MIN_DAYS} days, and the portfolio has ${days} so far.`] : []),
    ],
  };
}

/** True if that changed the data, rather than only how files are read. */
function store(
  db: Database,
  { portfolio }: ImportRequest,
  reading: FilesReading,
  { ledger, fixes, changedDates }: MergedData,
): boolean {
  const { riskFree, holdings, groups } = reading;
  const id = ensurePortfolio(db, portfolio);
  if (changedDates.size > 0) saveDays(db, id, ledger, changedDates);
  saveDocument(db, id, 'fixes', fixes);
  const choices = updateChoices(loadDocument(db, portfolio, 'choices') ?? [], reading.choices);
  saveDocument(db, id, 'choices', choices);
  return [
    changedDates.size > 0,
    riskFree &&
      saveDocument(db, id, 'riskFree', mergeRates(loadDocument(db, portfolio, 'riskFree'), riskFree)),
    holdings && saveDocument(db, id, 'holdings', holdings),
    groups && saveDocument(db, id, 'groups', groups),
  ].includes(true);
}

export async function stageImport(
  db: Database,
  request: ImportRequest,
  context: ForecastContext,
): Promise<StagedImport> {
  const { portfolio, simulated = false } = request;
  // Only the merged data's ranges are ever looked at.
  const load = () => loadMarketData(db, portfolio, { ranges: false });
  let seen = dataVersion(db);
  let stored = load();
  const reading = underKnownNames(
    await read(db, request, stored, context),
    stored.ledger.assets,
    loadDocument(db, portfolio, 'formerNames'),
  );
  let result: { merged: MergedData; report: ImportReport } | undefined;

  function current() {
    if (seen !== dataVersion(db)) [seen, stored, result] = [dataVersion(db), load(), undefined];
    if (result) return result;
    const record = findPortfolio(db, portfolio);
    if (record?.assets.length && record.simulated !== simulated && reading.series.length > 0) {
      throw new InputError(
        `Portfolio "${portfolio}" holds ${simulated ? 'your own data' : 'the simulated sample'}, and the two must not mix. Use another portfolio for your files.`,
      );
    }
    const merged = mergeReading(stored, reading, loadDocument(db, portfolio, 'declinedFixes') ?? []);
    return (result = { merged, report: reportOf(portfolio, reading, stored, merged) });
  }

  return {
    data: () => current().merged,
    lists: reading,
    preview: () => ({ ...current().report, glimpse: glimpseOf(reading, current().merged) }),
    commit: () =>
      write(db, () => {
        const { merged, report } = current();
        const { files, addedDays, revisedValues } = report;
        const id = ensurePortfolio(db, portfolio);
        if (simulated) markSimulated(db, id);
        logImport(db, id, { files, addedDays, revisedValues }, merged.changedDates, () =>
          store(db, request, reading, merged),
        );
        return report;
      }),
  };
}
