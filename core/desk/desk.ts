import { resolve } from 'node:path';
import { CancelledError, explainAllocationFailure, InputError } from '../errors.ts';
import type { ForecastContext } from '../forecast/forecaster.ts';
import { CALENDAR_IDS, CALENDARS } from '../market/calendars/registry.ts';
import { selectAssets } from '../market/select.ts';
import { modelSettingsSchema } from '../forecast/settings.ts';
import { describeModels, modelFor } from '../models/registry.ts';
import { openDatabase, write, type Database } from '../store/database.ts';
import { explainStoreError } from '../store/failures.ts';
import { listImports } from '../store/imports.ts';
import { loadDocument, loadPanel, saveDocument } from '../store/market-data.ts';
import { ensurePortfolio, findPortfolio, saveSettings } from '../store/portfolios.ts';
import {
  type CallName,
  calls,
  type Desk,
  type DeskOptions,
  type Output,
  type ParsedInput,
  SAMPLE_PORTFOLIO,
} from './api.ts';
import { latestBacktestOf } from './backtesting/latest.ts';
import { checkNames } from './weighing/book.ts';
import { changeFixes, checkReport } from './data/check.ts';
import type { ImportRequest } from './importing/stage.ts';
import { defaultDatabasePath } from '../store/location.ts';
import { describeFailure, type Log, logged, openLog } from './log.ts';
import { machineOf } from './sizing/machine.ts';
import {
  createPortfolio,
  deletePortfolio,
  portfoliosOf,
  renamePortfolio,
  undoImport,
} from './portfolios/portfolios.ts';
import { refresh } from './forecasting/refresh.ts';
import { stalenessOf } from './routine/staleness.ts';
import { portfolioSettingsSchema } from './settings/settings.ts';
import { latestForecast } from './forecasting/stored-forecast.ts';
import { coverageMapOf, dataReportOf, summarise } from './data/summary.ts';
import { parseInput } from './validate.ts';
import { keepWeights, weigh } from './weighing/weigh.ts';
import { checkZeroCorrelations } from './settings/zero-correlations.ts';

type Handlers = {
  [Name in CallName]: (
    input: ParsedInput<Name>,
    call: ForecastContext,
  ) => Output<Name> | Promise<Output<Name>>;
};

/** Models, readers and writers load on first use, so that a command pays only for what it does. */
function handlersFor(db: Database, options: DeskOptions): Handlers {
  const { forecasterFor = modelFor } = options;
  const machine = () => machineOf(options.machine);
  const stage = async (request: ImportRequest, call: ForecastContext) =>
    (await import('./importing/stage.ts')).stageImport(db, request, call);

  const routinePaths = () => import('./routine/paths.ts');

  const handlers: Handlers = {
    portfolios: () => portfoliosOf(db),
    createPortfolio: ({ portfolio }) => createPortfolio(db, portfolio),
    renamePortfolio: ({ portfolio, name }) => renamePortfolio(db, portfolio, name),
    deletePortfolio: ({ portfolio }) => deletePortfolio(db, portfolio),
    async exportPortfolio({ portfolio, path }) {
      await (await import('../store/portfolio-file.ts')).exportPortfolio(db, portfolio, path);
      return { portfolio, path: resolve(path) };
    },
    importPortfolio: async ({ portfolio, path }) => ({
      portfolio: await (await import('../store/portfolio-file.ts')).importPortfolio(db, path, portfolio),
    }),
    backup: async ({ path }) => (await import('../store/backup.ts')).backUp(db, path),
    defaults: () => modelSettingsSchema.parse({}),
    models: ({ including }) => describeModels(including),
    settings: ({ portfolio }) => portfolioSettingsSchema.parse(findPortfolio(db, portfolio)?.settings ?? {}),
    async saveSettings({ portfolio, settings }) {
      const { model, assets } = settings.forecast;
      if (model !== undefined) await forecasterFor(model);
      const panel = loadPanel(db, portfolio);
      if (assets && panel.assets.length) selectAssets(panel, assets);
      checkZeroCorrelations(settings.forecast, panel.assets);
      checkNames(db, portfolio, panel.assets, settings.allocation);
      write(db, () => saveSettings(db, ensurePortfolio(db, portfolio), settings));
      return settings;
    },
    async import(input, call) {
      const staged = await stage(input, call);
      return input.preview ? staged.preview() : staged.commit();
    },
    async importSample(_, call) {
      if (!options.sampleFolder) throw new Error('This installation has no sample.');
      return (
        await stage({ portfolio: SAMPLE_PORTFOLIO, paths: [options.sampleFolder], simulated: true }, call)
      ).commit();
    },
    dataSummary: ({ portfolio }) => summarise(loadPanel(db, portfolio)),
    data: ({ portfolio, pairs }) => dataReportOf(loadPanel(db, portfolio), pairs),
    dataSettings: ({ portfolio }) => loadDocument(db, portfolio, 'dataSettings') ?? {},
    saveDataSettings({ portfolio, settings }) {
      write(db, () => saveDocument(db, ensurePortfolio(db, portfolio), 'dataSettings', settings));
      return settings;
    },
    calendars: () => CALENDAR_IDS.map((id) => ({ id, name: CALENDARS[id].name })),
    staleness: ({ portfolio, assets }) => stalenessOf(loadPanel(db, portfolio), assets),
    returns({ portfolio }) {
      const { assets, dates, returns } = loadPanel(db, portfolio);
      return { assets, dates, returns };
    },
    coverageMap: ({ portfolio }) => coverageMapOf(loadPanel(db, portfolio)),
    imports: ({ portfolio }) => listImports(db, portfolio),
    undoImport: ({ portfolio, id }) => undoImport(db, portfolio, id),
    renameAsset: async (input) => (await import('./data/rename.ts')).renameAsset(db, input),
    check: ({ portfolio }) => checkReport(db, portfolio),
    fix: (input) => changeFixes(db, input),
    holdings: ({ portfolio }) => loadDocument(db, portfolio, 'holdings') ?? { positions: [] },
    saveHoldings({ portfolio, holdings }) {
      write(db, () => saveDocument(db, ensurePortfolio(db, portfolio), 'holdings', holdings));
      return holdings;
    },
    groups: ({ portfolio }) => loadDocument(db, portfolio, 'groups') ?? [],
    saveGroups({ portfolio, groups }) {
      write(db, () => saveDocument(db, ensurePortfolio(db, portfolio), 'groups', groups));
      return groups;
    },
    forecast: (input, call) => refresh(db, input, { ...call, forecasterFor, machine }),
    latestForecast: ({ portfolio }) => latestForecast(db, portfolio),
    history: async ({ portfolio, limit }) =>
      (await import('./history/history.ts')).historyOf(db, portfolio, limit),
    async weights(input) {
      const { allocation } = await weigh(db, input);
      if (input.keep) keepWeights(db, allocation, null);
      return allocation;
    },
    async export({ path, separator, decimalMark, ...input }) {
      const content = await weigh(db, input);
      await (await import('../export/weights.ts')).exportWeights(path, content, { separator, decimalMark });
      keepWeights(db, content.allocation, resolve(path));
      return { ...content.allocation, path: resolve(path) };
    },
    routine: async ({ portfolio }) => (await routinePaths()).routineOf(db, portfolio),
    saveRoutine: async (input) => (await routinePaths()).saveRoutine(db, input),
    folderMark: async ({ portfolio }) => (await routinePaths()).folderMark(db, portfolio),
    runRoutine: async (input, call) =>
      (await import('./routine/run.ts')).runRoutine(db, input, {
        ...call,
        call: async (name, step) => handlers[name](parseInput(name, step), call),
      }),
    backtest: async (input, call) =>
      (await import('./backtesting/backtest.ts')).backtest(db, input, call, machine()),
    backtestChoices: async (input, call) =>
      (await import('./backtesting/choices.ts')).choicesFor(db, input, call),
    latestBacktest: ({ portfolio }) => latestBacktestOf(db, portfolio),
    async exportBacktest({ portfolio, path, ...csv }) {
      const report = latestBacktestOf(db, portfolio);
      if (!report) throw new InputError(`Portfolio "${portfolio}" has no backtest yet. Run one first.`);
      await (await import('../export/backtest.ts')).exportBacktest(path, report, csv);
      return { path: resolve(path) };
    },
    systemDecimalMark: async ({ locale }) => (await import('./regional-format.ts')).systemDecimalMark(locale),
    async clipboard({ decimalMark, ...input }) {
      const content = await weigh(db, input);
      const { weightsTsv } = await import('../export/weights.ts');
      return { ...content.allocation, text: weightsTsv(content, { decimalMark }) };
    },
  };
  return handlers;
}

function openLogged(file: string, log: Log): Database {
  try {
    return openDatabase(file);
  } catch (error) {
    log(`opening ${error instanceof InputError ? `refused: ${error.message}` : describeFailure(error)}`);
    throw error;
  }
}

/** Opens the database and returns the one API that every front end calls. */
export function openDesk(options: DeskOptions): Desk {
  const file = options.database || defaultDatabasePath();
  const log = openLog(file);
  const db = openLogged(file, log);
  const handlers = handlersFor(db, options);
  return {
    async call(name, input, callOptions = {}) {
      const parsed = parseInput(name, input);
      if (callOptions.signal?.aborted) throw new CancelledError();
      if (calls[name].long) log(`${name} started`);
      const answer = async () => {
        try {
          return await handlers[name](parsed, { ...callOptions, runner: options.runner });
        } catch (error) {
          throw explainAllocationFailure(explainStoreError(error, file));
        }
      };
      // The watcher asks every few seconds, which would crowd all else out of the log.
      return name === 'folderMark' ? answer() : logged(log, name, answer);
    },
    close: () => void db.close(),
  };
}
