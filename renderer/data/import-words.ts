import type { FileKind, ImportOptions } from '../../core/import/options.ts';
import { withoutCommands } from '../format.ts';

export type OptionName = keyof ImportOptions;

interface Control {
  label: string;
  /** Each value with its words. Without them, the value is typed. */
  values?: Record<string, string>;
  example?: string;
  /** The files that it can change, where that is not all of them. */
  only?: 'daily' | 'intraday' | 'workbook' | 'text';
}

export const KIND_WORDS: Record<FileKind, string> = {
  prices: 'Daily prices',
  returns: 'Daily returns',
  'log-returns': 'Log returns',
  'simple-returns': 'Simple returns',
  'realized-covariance': 'Realized covariances',
  'realized-variance': 'Realized variances',
  'realized-volatility': 'Realized volatilities',
  'realized-correlation': 'Realized correlations',
  intraday: 'Intraday prices',
  'risk-free': 'Risk-free rate',
  holdings: 'Holdings',
  groups: 'Groups',
};

const valuesOf = <Name extends OptionName>(words: Record<NonNullable<ImportOptions[Name]>, string>) => words;

export const CONTROLS: Record<OptionName, Control> = {
  kind: { label: 'Contents', values: KIND_WORDS },
  units: {
    label: 'Units',
    only: 'daily',
    values: valuesOf<'units'>({
      percent: 'Percent (1.5)',
      decimal: 'Decimal (0.015)',
      'annual-percent': 'Percent a year',
      'annual-decimal': 'Decimal a year',
    }),
  },
  dateOrder: {
    label: 'Date order',
    values: valuesOf<'dateOrder'>({ ymd: 'Year first', dmy: 'Day first', mdy: 'Month first' }),
  },
  decimalMark: {
    label: 'Decimal mark',
    values: valuesOf<'decimalMark'>({ point: 'Point (1.5)', comma: 'Comma (1,5)' }),
  },
  column: { label: 'Value column', example: 'Adj Close' },
  asset: { label: 'Asset name', example: 'IBM' },
  sheet: { label: 'Worksheet', example: 'Sheet1', only: 'workbook' },
  encoding: { label: 'Text encoding', example: 'windows-1252', only: 'text' },
  timeZone: { label: 'Market time zone', example: 'America/New_York' },
  stampZone: { label: 'Time zone of stamps', example: 'UTC', only: 'intraday' },
  hours: { label: 'Trading hours', example: '09:30-16:00', only: 'intraday' },
  interval: { label: 'Sampling interval', example: '5m', only: 'intraday' },
  barStamp: {
    label: 'Bars stamped at',
    only: 'intraday',
    values: valuesOf<'barStamp'>({ start: 'Their start', end: 'Their end' }),
  },
};

export const OPTION_NAMES = Object.keys(CONTROLS) as OptionName[];

export const valueWords = (name: OptionName, value: string) => CONTROLS[name].values?.[value] ?? value;

const flagOf = (name: OptionName) => `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

/** The controls whose command-line flags a message names. */
export const controlsNamedIn = (message: string) =>
  OPTION_NAMES.filter((name) => new RegExp(`\\s${flagOf(name)}\\b`).test(message));

function withControl(message: string, name: OptionName): string {
  const { label, values = {} } = CONTROLS[name];
  const value = `(?:${Object.keys(values).join('|') || '(?!)'})(?![\\w-])`;
  const mention = new RegExp(
    `( [Gg]ive|^Give)? ${flagOf(name)}\\b(?: (${value}(?:(?:,| or) ${value})*)| (?:with )?(one of))?`,
    'g',
  );
  return message.replace(mention, (_, give = '', listed?: string, oneOf?: string) => {
    const choice = listed?.replace(new RegExp(value, 'g'), (each) => `“${values[each]}”`) ?? oneOf;
    const verb = String(give).replace('Give', 'Set').replace('give', 'set');
    return `${verb} “${label}”${choice ? ` to ${choice}` : ''}`;
  });
}

/** A message written for the command line, with the window's controls in place of its flags. */
export const inWindowWords = (message: string) => withoutCommands(OPTION_NAMES.reduce(withControl, message));

/** In the window, a file is reported under its whole path. */
export const fileName = (file: string) => file.replace(/^.*[\\/]/, '');
