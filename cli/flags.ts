import { InvalidArgumentError, Option } from 'commander';
import { overlayPriors, type PriorChoices } from '../core/desk/settings/priors.ts';
import type { ForecastSettings } from '../core/desk/settings/settings.ts';
import {
  BAR_STAMPS,
  DATE_ORDERS,
  DECIMAL_MARKS,
  FILE_KINDS,
  importOptionsSchema,
  UNITS,
  type ImportOptions,
} from '../core/import/options.ts';
import type { AllocationFlags } from './allocation-flags.ts';
import type { BacktestFlags } from './backtest.ts';
import { decimal, filled, flag, list, whole } from './options.ts';
import { readPriors, withPrior } from './priors.ts';
import type { RoutineFlags } from './refresh.ts';

const SEPARATORS = { comma: ',', semicolon: ';', tab: '\t' } as const;
const MARKS = { point: '.', comma: ',' } as const;

/** What commander collects. A command has only the flags that it declares. */
export interface Flags
  extends
    ImportOptions,
    AllocationFlags,
    BacktestFlags,
    RoutineFlags,
    Omit<ForecastSettings, 'priors' | 'zeroPairs' | 'independentGroups'> {
  prior?: PriorChoices;
  priorFile?: string;
  zeroPair?: [string, string][];
  independentGroup?: string[][];
  freeCorrelations?: boolean;
  parameters?: boolean;
  pathBands?: boolean;
  predictiveDraws?: boolean;
  db?: string;
  portfolio?: string;
  json?: boolean;
  threads?: number;
  asOf?: string;
  cold?: boolean;
  csvSeparator?: keyof typeof SEPARATORS;
  csvDecimal?: keyof typeof MARKS;
  tsv?: boolean;
  uncertainty?: boolean;
  out?: string;
  reset?: boolean;
  preview?: boolean;
  fix?: boolean;
  apply?: string[];
  undo?: string[];
  port?: number;
}

const between = (least: number, most: number) => (text: string) => {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
};

function pair(text: string): string[] {
  const names = list(text);
  if (names.length === 2) return names;
  throw new InvalidArgumentError('Name two assets, such as IBM,JPM. Repeat the flag for more pairs.');
}

function prior(text: string, earlier?: PriorChoices): PriorChoices | undefined {
  const parts = text.split('=').map((part) => part.trim());
  if (parts.length === 2) return withPrior(parts[0], decimal(parts[1]), earlier);
  throw new InvalidArgumentError('Give one key and its value, such as phi.a=20. Repeat the flag for more.');
}

function once(text: string, earlier?: string): string {
  if (earlier === undefined) return filled(text);
  throw new InvalidArgumentError('Give this flag only once.');
}

const repeated =
  (parse: (text: string) => string[]) =>
  (text: string, earlier: string[][] = []) => [...earlier, parse(text)];

export const jsonFlag = new Option('--json', 'print the result as JSON');
export const threadsFlag = flag(
  '--threads <n>',
  'threads to sample on (default: one a core)',
  between(1, 1024),
);
export const seedFlag = flag('--seed <n>', 'seed of the random numbers', whole);
export const outFlag = flag('--out <file>', 'write the weights to an .xlsx or .csv file');
export const portFlag = flag('--port <n>', 'port on 127.0.0.1 (default: any free one)', between(0, 65535));
export const resetFlag = new Option('--reset', 'forget the settings kept so far');

export const databaseFlag = flag('--db <file>', "database (default: the app's own)");

export const commonFlags = [
  databaseFlag,
  flag('--portfolio <name>', 'portfolio, made on first use (default: Default)'),
  jsonFlag,
];

export const importFlags = [
  new Option('--kind <kind>', 'what the files hold').choices(FILE_KINDS),
  new Option('--units <units>', 'whether 1% is written 1 or 0.01, and if annualised').choices(UNITS),
  new Option('--date-order <order>', 'how to read a date such as 01/02/2024').choices(DATE_ORDERS),
  new Option('--decimal-mark <mark>', 'how to read a number such as 1,234').choices(DECIMAL_MARKS),
  flag('--encoding <name>', 'the text encoding, such as windows-1252'),
  flag('--sheet <name>', 'the one worksheet to read'),
  flag('--asset <name>', "the name of a file's only asset"),
  flag('--column <name>', 'the column that holds the values'),
  flag('--time-zone <zone>', "the market's time zone, such as America/New_York"),
  flag('--stamp-zone <zone>', "the zone of the time stamps, if not the market's"),
  flag('--hours <from-to>', 'trading hours, such as 09:30-16:00, or 24h'),
  flag('--interval <length>', 'sampling of intraday prices, such as 1m, or tick (default: 5m)'),
  new Option('--bar-stamp <end>', 'which end of a bar its time marks').choices(BAR_STAMPS),
];

export const previewFlag = new Option('--preview', 'show how the files would be read, and store nothing');

const eachOne = (text: string, earlier: string[] = []) => [...earlier, filled(text)];

export const checkFlags = [
  new Option('--fix', 'apply the fixes that are clear-cut, such as plain splits'),
  new Option('--apply <id>', 'apply this fix (repeatable)').argParser(eachOne),
  new Option('--undo <id>', 'undo this fix (repeatable)').argParser(eachOne),
];

export const modelFlags = [
  flag('--assets <A,B>', 'the assets to use, in this order (default: all)', list),
  flag('--model <id>', 'the model, from "mrsv models" (default: mrsv-plus)'),
  flag('--window <days>', 'the most recent days to fit', whole),
  flag('--horizon <days>', 'the days that the forecast spans', whole),
  flag('--chains <n>', 'Markov chains', whole),
  flag('--draws <n>', 'draws per chain (default: until precise)', whole),
  flag('--burn-in <n>', 'sweeps to discard per chain', whole),
  seedFlag,
  flag('--prior <key=value>', 'one number of a prior, such as phi.a=20 (repeatable)', prior),
  flag('--prior-file <file>', 'priors in JSON, such as {"phi": {"a": 20}}', once),
  flag('--zero-pair <A,B>', 'fix this correlation at zero (repeatable)', repeated(pair)),
  flag('--independent-group <A,B>', 'assets uncorrelated with the other groups (repeatable)', repeated(list)),
  new Option('--free-correlations', 'drop the zero pairs and independent groups kept in the settings'),
];

export const detailFlags = [
  new Option('--parameters', 'print every parameter with its interval and diagnostics'),
  new Option('--path-bands', 'print JSON, with the volatility and correlation paths').implies({ json: true }),
  new Option('--predictive-draws', 'print JSON, with draws of the return and its covariance').implies({
    json: true,
  }),
];

export const runFlags = [
  flag('--as-of <date>', 'use no day after this one, as YYYY-MM-DD'),
  new Option('--cold', 'fit from nothing, ignoring the cache and the stored chains'),
  threadsFlag,
];

export const outputFlags = [
  outFlag,
  new Option('--csv-separator <name>', 'between the fields of a CSV file').choices(Object.keys(SEPARATORS)),
  new Option('--csv-decimal <mark>', 'the decimal mark of CSV and --tsv').choices(Object.keys(MARKS)),
  new Option('--tsv', 'print the weights tab-separated, to paste into a spreadsheet').conflicts('json'),
  new Option('--no-uncertainty', "skip the weights' ranges, which take many solves"),
];

export function csvOptionsOf({ csvSeparator, csvDecimal }: Flags) {
  return {
    separator: csvSeparator && SEPARATORS[csvSeparator],
    decimalMark: csvDecimal && MARKS[csvDecimal],
  };
}

export function importOptionsOf(flags: Flags): ImportOptions {
  const keys = Object.keys(importOptionsSchema.shape) as (keyof ImportOptions)[];
  return Object.fromEntries(keys.map((key) => [key, flags[key]]));
}

export async function forecastSettingsOf(flags: Flags): Promise<ForecastSettings> {
  const { assets, model, window, horizon, chains, draws, burnIn, seed } = flags;
  const unnamed = flags.freeCorrelations ? [] : undefined;
  const structure = {
    priors: overlayPriors(flags.priorFile ? await readPriors(flags.priorFile) : undefined, flags.prior),
    zeroPairs: flags.zeroPair ?? unnamed,
    independentGroups: flags.independentGroup ?? unnamed,
  };
  return { assets, model, window, horizon, chains, draws, burnIn, seed, ...structure };
}
