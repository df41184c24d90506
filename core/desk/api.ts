import * as z from 'zod';
import { backtestSettingsSchema } from '../backtest/settings.ts';
import { csvOptionsSchema, type CsvDecimalMark } from '../export/delimited-text.ts';
import { importOptionsSchema } from '../import/options.ts';
import type { Holdings } from '../import/reading.ts';
import type { CalendarId } from '../market/calendars/registry.ts';
import type { Panel } from '../market/panel.ts';
import { type DataSettings, dataSettingsSchema } from '../market/settings.ts';
import type { ModelInfo } from '../forecast/descriptor.ts';
import type { ModelSettings } from '../forecast/settings.ts';
import type { Machine } from '../forecast/cost.ts';
import type { Forecaster } from '../forecast/forecaster.ts';
import type { Progress, TaskRunner } from '../tasks.ts';
import { allocationChangesSchema } from '../portfolio/settings.ts';
import type { BackupReport } from '../store/backup.ts';
import { nameSchema, groupsSchema, holdingsSchema, type Groups } from './weighing/holdings.ts';
import type {
  BacktestChoice,
  BacktestReport,
  CheckReport,
  ClipboardReport,
  CoverageMap,
  DataReport,
  DataSummary,
  ExportReport,
  ForecastReport,
  HistoryEntry,
  ImportEntry,
  ImportReport,
  LatestForecast,
  PortfolioInfo,
  Routine,
  RoutineReport,
  Staleness,
  WeightsReport,
} from './reports.ts';
import {
  forecastSettingsSchema,
  portfolioSettingsSchema,
  type PortfolioSettings,
} from './settings/settings.ts';

export type * from './reports.ts';

export const DEFAULT_PORTFOLIO = 'Default';
export const SAMPLE_PORTFOLIO = 'Sample (simulated)';

/** `watch` and `rewrite` outlast the window, so a file picked for one import or export does not earn them. */
export type PathAccess = 'read' | 'write' | 'watch' | 'rewrite';

interface Traits<Field extends PropertyKey> {
  /** The inputs that are file paths, or lists of them. A window may pass only paths that the user picked. */
  paths?: Partial<Record<Field, PathAccess>>;
  /** The call reports progress and can be cancelled. */
  long?: boolean;
}

export interface Call<Schema extends z.ZodType, Result> extends Traits<string> {
  input: Schema;
  /** Never set: it carries the type. */
  output?: Result;
}

const returning =
  <Result>() =>
  <Shape extends z.ZodRawShape>(shape: Shape, traits: Traits<keyof Shape> = {}) =>
    ({ input: z.strictObject(shape), ...traits }) as Call<z.ZodObject<Shape, z.core.$strict>, Result>;

const portfolio = z.string().trim().min(1).max(200).default(DEFAULT_PORTFOLIO);
const path = z.string().min(1);
const fitting = {
  portfolio,
  /** For this call, laid over the portfolio's own. */
  settings: forecastSettingsSchema.default({}),
  asOf: z.iso.date('expected a real date, written YYYY-MM-DD').optional(),
  /** Files to import first. A forecast stores them only together with its result. */
  paths: z.array(path).default([]),
  ...importOptionsSchema.shape,
};
const weighing = {
  portfolio,
  /** Left out, the latest forecast. */
  forecastId: z.int().optional(),
  /** For this call, laid over the portfolio's own. */
  settings: allocationChangesSchema.default({}),
  /** False skips the weights' uncertainty, which takes many solves: for a slider. */
  uncertainty: z.boolean().default(true),
};

/** Every call of every front end. Inputs and outputs survive a structured clone. */
export const calls = {
  portfolios: returning<PortfolioInfo[]>()({}),
  createPortfolio: returning<PortfolioInfo[]>()({ portfolio: portfolio.unwrap() }),
  renamePortfolio: returning<PortfolioInfo[]>()({ portfolio: portfolio.unwrap(), name: portfolio.unwrap() }),
  /** With its data, forecasts and backtests, for good. */
  deletePortfolio: returning<PortfolioInfo[]>()({ portfolio: portfolio.unwrap() }),
  /** The whole portfolio as one file for another workstation, without its watched folder and export path. */
  exportPortfolio: returning<{ portfolio: string; path: string }>()(
    { portfolio, path },
    { paths: { path: 'write' } },
  ),
  /** Adds that file's portfolio, under its own name unless given another. It never overwrites one. */
  importPortfolio: returning<{ portfolio: string }>()(
    { portfolio: portfolio.unwrap().optional(), path },
    { paths: { path: 'read' } },
  ),
  /** Every portfolio, as one checked file that `mrsv restore` takes. */
  backup: returning<BackupReport>()({ path }, { paths: { path: 'write' } }),
  /** Every forecast setting as it is when the portfolio has not chosen it. */
  defaults: returning<ModelSettings>()({}),
  /** Those on offer, and after them any others that `including` names and that exist. */
  models: returning<ModelInfo[]>()({ including: z.array(z.string()).default([]) }),
  settings: returning<PortfolioSettings>()({ portfolio }),
  /** Replaces the settings that the portfolio keeps. */
  saveSettings: returning<PortfolioSettings>()({ portfolio, settings: portfolioSettingsSchema }),
  /** Files or folders, all or nothing. With `preview`, it reports the same and stores nothing. */
  import: returning<ImportReport>()(
    {
      portfolio,
      paths: z.array(path).min(1),
      preview: z.boolean().default(false),
      ...importOptionsSchema.shape,
    },
    { long: true, paths: { paths: 'read' } },
  ),
  /** Into SAMPLE_PORTFOLIO, which takes no other data. */
  importSample: returning<ImportReport>()({}),
  dataSummary: returning<DataSummary>()({ portfolio }),
  /** `pairs` says whether to give the realized correlations. Left out, they are given for up to 200 assets. */
  data: returning<DataReport>()({ portfolio, pairs: z.boolean().optional() }),
  dataSettings: returning<DataSettings>()({ portfolio }),
  /** Replaces them. */
  saveDataSettings: returning<DataSettings>()({ portfolio, settings: dataSettingsSchema }),
  /** Every value of the `calendar` setting that names a calendar. */
  calendars: returning<{ id: CalendarId; name: string }[]>()({}),
  /** By the returns of these assets, or of all. */
  staleness: returning<Staleness>()({ portfolio, assets: z.array(z.string()).optional() }),
  returns: returning<Pick<Panel, 'assets' | 'dates' | 'returns'>>()({ portfolio }),
  coverageMap: returning<CoverageMap>()({ portfolio }),
  /** Newest first. */
  imports: returning<ImportEntry[]>()({ portfolio }),
  /** Puts the data back as it was before this import, which must be the newest. Past forecasts stay. */
  undoImport: returning<ImportEntry[]>()({ portfolio, id: z.int() }),
  /** Continues the asset `from` as `to`, and joins the two if both have data. It is undone as an import is. */
  renameAsset: returning<DataSummary>()({ portfolio, from: z.string().min(1), to: nameSchema }),
  check: returning<CheckReport>()({ portfolio }),
  /** Applies and undoes fixes by id. `clearCut` also applies every fix that needs no closer look. */
  fix: returning<CheckReport>()({
    portfolio,
    apply: z.array(z.string()).default([]),
    undo: z.array(z.string()).default([]),
    clearCut: z.boolean().default(false),
    /** The right prices, as they traded, of days that have a wrong one. */
    prices: z
      .array(z.strictObject({ asset: z.string(), date: z.iso.date(), price: z.number().positive() }))
      .default([]),
  }),
  holdings: returning<Holdings>()({ portfolio }),
  /** Replaces the holdings. With no positions and no cash, there are none. */
  saveHoldings: returning<Holdings>()({ portfolio, holdings: holdingsSchema }),
  groups: returning<Groups>()({ portfolio }),
  /** Replaces the groups. */
  saveGroups: returning<Groups>()({ portfolio, groups: groupsSchema }),
  /** Brings the forecast up to date: from the cache, from where the chains stopped, or from nothing. */
  forecast: returning<ForecastReport>()(
    {
      ...fitting,
      cold: z.boolean().default(false),
      /** The settings of the weights that will follow, so that hopeless constraints are refused before the fit. */
      allocation: allocationChangesSchema.optional(),
    },
    { long: true, paths: { paths: 'read' } },
  ),
  /** The stored forecast with the newest as-of day. It never fits. */
  latestForecast: returning<LatestForecast | null>()({ portfolio }),
  /** Stored forecasts, newest as-of day first. */
  history: returning<HistoryEntry[]>()({ portfolio, limit: z.int().min(1).default(1000) }),
  /** From a stored forecast. It never fits. With `keep`, the history remembers them for that forecast. */
  weights: returning<WeightsReport>()({ ...weighing, keep: z.boolean().default(false) }),
  /** Writes those weights to a path that ends in .xlsx or .csv. */
  export: returning<ExportReport>()(
    { ...weighing, path, ...csvOptionsSchema.shape },
    { paths: { path: 'write' } },
  ),
  /** Those weights as text for the clipboard. */
  clipboard: returning<ClipboardReport>()({ ...weighing, decimalMark: csvOptionsSchema.shape.decimalMark }),
  /** What this computer's spreadsheets expect, or null if it does not say. No other call assumes it. */
  systemDecimalMark: returning<CsvDecimalMark | null>()({
    /** The system's, where the host knows it. */
    locale: z.string().max(200).optional(),
  }),
  /** The watched folder and the export path. They are apart from `settings`, which a page sets by text. */
  routine: returning<Routine>()({ portfolio }),
  /** Forgets what `forget` names, then keeps the paths given. */
  saveRoutine: returning<Routine>()(
    {
      portfolio,
      folder: path.optional(),
      exportPath: path.optional(),
      forget: z.array(z.enum(['folder', 'exportPath'])).default([]),
    },
    { paths: { folder: 'watch', exportPath: 'rewrite' } },
  ),
  /** Moves whenever the routine's paths or the watched files do. Null without a watched folder. */
  folderMark: returning<string | null>()({ portfolio }),
  /** Imports the watched folder's new files, refreshes, and rewrites the export if the result is fit to use. */
  runRoutine: returning<RoutineReport>()(
    {
      portfolio,
      /** The trading days that may be missing before today. */
      staleDays: z.int().min(0).default(0),
      acceptUnconverged: z.boolean().default(false),
      /** How long new files must stay unchanged to count as fully written. */
      settleSeconds: z.number().min(0).max(3600).default(5),
    },
    { long: true },
  ),
  /** Each day is kept as it finishes, so a second call does only what is left. */
  backtest: returning<BacktestReport>()(
    {
      ...fitting,
      backtest: backtestSettingsSchema.default({}),
      allocation: allocationChangesSchema.default({}),
      /** Whether to return every forecast as well as the scores. */
      tracks: z.boolean().default(false),
      /** Beyond this many assets, no forecast is returned even so. */
      tracksUpTo: z.int().min(1).optional(),
    },
    { long: true, paths: { paths: 'read' } },
  ),
  /** The portfolio's model and then those on offer, each with whether it suits such a backtest. */
  backtestChoices: returning<BacktestChoice[]>()({
    portfolio,
    settings: fitting.settings,
    days: z.int().min(1).optional(),
  }),
  /** The last one that finished. */
  latestBacktest: returning<BacktestReport | null>()({ portfolio }),
  /** Writes that one to a path that ends in .xlsx or .csv. */
  exportBacktest: returning<{ path: string }>()(
    { portfolio, path, ...csvOptionsSchema.shape },
    { paths: { path: 'write' } },
  ),
};

export type CallName = keyof typeof calls;
export type Input<Name extends CallName> = z.input<(typeof calls)[Name]['input']>;
export type ParsedInput<Name extends CallName> = z.output<(typeof calls)[Name]['input']>;
export type Output<Name extends CallName> = Exclude<(typeof calls)[Name]['output'], undefined>;

export interface CallOptions {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export interface Desk {
  /** Validates the input. Rejects with InputError on bad input, and CancelledError once `signal` aborts. */
  call<Name extends CallName>(name: Name, input: Input<Name>, options?: CallOptions): Promise<Output<Name>>;
  close(): void;
}

/** What `openDesk` takes. */
export interface DeskOptions {
  /** The SQLite file, made on first use, or ":memory:" for a scratch one. Left out, `defaultDatabasePath()`. */
  database?: string;
  /** Where fits run. The host owns it and closes it. */
  runner: TaskRunner;
  /** What jobs are sized against. Left out: the memory that this computer can give, and a thread a core. */
  machine?: Partial<Machine>;
  /** Where the sample's CSV files are. `importSample` needs it. */
  sampleFolder?: string;
  /** Left out, the model registry. */
  forecasterFor?: (id: string) => Forecaster | Promise<Forecaster>;
}

export function isCallName(name: unknown): name is CallName {
  return typeof name === 'string' && Object.hasOwn(calls, name);
}
