import type { ImportOptions } from './options.ts';
import type { Table } from './table.ts';

const YEAR = String.raw`(?:19|20)\d\d`;
const DATE = [
  String.raw`${YEAR}[-_.]?[01]\d[-_.]?[0-3]\d(?:[T_ -]?\d{6})?`,
  String.raw`\d\d?[-_.]\d\d?[-_.]${YEAR}`,
  String.raw`${YEAR}[-_.]?(?:0[1-9]|1[0-2])`,
].join('|');
const INTERVAL = String.raw`\d+ ?(?:s|secs?|m|mins?|minutes?|h|hours?|d|days?)|[mhd]\d\d?`;
const CONTENT =
  'daily|intraday|eod|historical|history|data|export|prices?|quotes?|bars|ticks|trades|klines|ohlcv?|' +
  'adj|adjusted|close|px[_ ]last|log|simple|returns?|reali[sz]ed|variances?|volatility|rv';
const SOURCE = 'yahoo|yfinance|stooq|bloomberg|refinitiv|eikon|crsp|binance|dukascopy|tiingo|polygon|alpaca';

// A bare year is dropped only at the end, since Tokyo's and Taipei's tickers look like years.
const TRAILING = new RegExp(
  `(?:[-_ ]+(?:${DATE}|${YEAR}|${INTERVAL}|${CONTENT}|${SOURCE}|to|copy)| ?\\(\\d+\\))$`,
  'i',
);
const LEADING = new RegExp(`^(?:${DATE}|${CONTENT}|${SOURCE})[-_ ]+`, 'i');
/** Only in lower case, since BAC-D is a preferred share. */
const DAILY_MARK = /_d$/;
const ONLY_DECORATION = new RegExp(`^(?:${DATE}|${CONTENT}|${SOURCE})$`, 'i');
const UNNAMED_SHEET =
  /^(sheet|worksheet|table|tabelle|feuil|feuille|hoja|foglio|blad|planilha|シート) ?\d*$/i;

function undecorated(title: string): string {
  let name = title.normalize().trim();
  for (;;) {
    const shorter = [LEADING, DAILY_MARK, TRAILING]
      .map((decoration) => name.replace(decoration, ''))
      .find((rest) => rest && rest !== name);
    if (!shorter) return name;
    name = shorter;
  }
}

/**
 * The name of the one asset in a table that does not name it: the sheet's, or else the file's.
 * Dates, intervals and words such as "prices" are dropped, so that tomorrow's file gives the same name.
 */
export function assetNameOf(table: Pick<Table, 'stem' | 'sheet'>, given: ImportOptions): string {
  if (given.asset) return given.asset;
  const sheet = table.sheet && !UNNAMED_SHEET.test(table.sheet) ? undecorated(table.sheet) : '';
  return sheet && !ONLY_DECORATION.test(sheet) ? sheet : undecorated(table.stem);
}
