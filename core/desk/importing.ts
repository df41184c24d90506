import { InputError } from '../errors.ts';
import { combineFiles, type Combination } from '../files/combine.ts';
import type { ImportOptions } from '../files/import-options.ts';
import { readMarketFiles } from '../files/market-file.ts';
import type { Panel } from '../market/panel.ts';
import { MIN_DAYS } from '../models/settings.ts';
import { write, type Database } from '../store/database.ts';
import {
  ensurePortfolio,
  findPortfolio,
  lastUnits,
  loadPanel,
  markSimulated,
  recordImport,
  saveDays,
} from '../store/portfolios.ts';
import type { ImportReport } from './reports.ts';
import { summarise } from './summary.ts';

export interface ImportRequest extends ImportOptions {
  portfolio: string;
  paths: string[];
  simulated?: boolean;
}

/** Files that have been read but not stored. */
export interface StagedImport {
  /** The portfolio's data as it would be. */
  preview(): Panel;
  commit(): ImportReport;
}

export async function stageImport(db: Database, request: ImportRequest): Promise<StagedImport> {
  const { portfolio, simulated = false } = request;
  const files = await readMarketFiles(request.paths, request);
  let last: { state: string; combination: Combination } | undefined;

  function combine(): Combination {
    // These two counters move whenever another connection, or this one, writes.
    const state = JSON.stringify([db.pragma('data_version'), db.prepare('SELECT total_changes()').get()]);
    if (last?.state === state) return last.combination;
    const record = findPortfolio(db, portfolio);
    if (record?.assets.length && record.simulated !== simulated) {
      throw new InputError(
        `Portfolio "${portfolio}" holds ${simulated ? 'your own data' : 'the simulated sample'}, and the two must not mix. Use another portfolio for your files.`,
      );
    }
    const units = { given: request.units, remembered: lastUnits(db, portfolio) };
    last = { state, combination: combineFiles(loadPanel(db, portfolio), files, units) };
    return last.combination;
  }

  function commit(): ImportReport {
    const { panel, changedDates, warnings, ...effects } = combine();
    if (changedDates.size) {
      const id = ensurePortfolio(db, portfolio);
      if (simulated) markSimulated(db, id);
      saveDays(db, id, panel, changedDates);
      recordImport(db, id, effects.files);
    }
    const days = panel.dates.length;
    const tooFew =
      days < MIN_DAYS ? [`A forecast needs ${MIN_DAYS} days, and the portfolio has ${days} so far.`] : [];
    return { portfolio, ...summarise(panel), ...effects, warnings: [...warnings, ...tooFew] };
  }

  return { preview: () => combine().panel, commit: () => write(db, commit) };
}
