import { blankSeries, entriesOf, mapFamily, type SparseFamily } from './panel.ts';

/**
 * What is kept of a day, each with its name in a sentence. All but the correlations are per asset.
 * A column's position is stored, so the list may only grow at its end.
 */
export const COLUMNS = {
  /** Log returns in percent, where they were given as such. */
  returns: 'return',
  realizedVariance: 'realized variance',
  /** Adjusted for splits and dividends, where the file offered that. */
  closes: 'price',
  /** Each session's last intraday price. */
  intradayCloses: 'closing price',
  /** The log return in percent from the open to the close, which a split does not touch. */
  sessionReturns: 'open-to-close return',
  realizedCorrelation: 'realized correlation',
  /** As 100·log(price / the bar's own close), which no adjustment changes. */
  opens: 'opening price',
  highs: 'high',
  lows: 'low',
  /** The close as it traded. It is there exactly when the file accounted for splits. */
  tradedCloses: 'unadjusted price',
  /** Shares after for each share before, on the day of a split that the file declared. */
  splitRatios: 'split ratio',
  volumes: 'volume',
};

export type Column = keyof typeof COLUMNS;
export const COLUMN_NAMES = Object.keys(COLUMNS) as Column[];

/** The data as it was imported. The panel is derived from it, so a fix can always be undone. */
export interface Ledger extends Record<Column, SparseFamily> {
  assets: string[];
  /** Ascending, as YYYY-MM-DD. */
  dates: string[];
}

function ledgerWith(assets: string[], dates: string[], familyOf: (column: Column) => SparseFamily): Ledger {
  return {
    assets,
    dates,
    ...Object.fromEntries(COLUMN_NAMES.map((column) => [column, familyOf(column)])),
  } as Ledger;
}

export const blankLedger = (assets: string[], dates: string[]) => ledgerWith(assets, dates, () => []);

/** Every series that is there, column by column. */
export function ledgerSeries(ledger: Ledger): { column: Column; position: number; series: Float64Array }[] {
  return COLUMN_NAMES.flatMap((column) =>
    entriesOf(ledger[column]).map(([position, series]) => ({ column, position, series })),
  );
}

/** Where each of `dates` is in `calendar`, which has them all. Both ascend. */
export function positionsIn(calendar: string[], dates: string[]): number[] {
  let t = 0;
  return dates.map((date) => {
    while (t < calendar.length && calendar[t] !== date) t++;
    if (t === calendar.length) throw new Error(`The date ${date} is out of order.`);
    return t;
  });
}

/** Enough for the morning after a holiday. */
const SPARE_DAYS = 16;
const withSpareDays = new WeakSet<Float64Array>();

/** A blank series that can be lengthened once without being copied. */
export function growingSeries(days: number): Float64Array {
  const series = blankSeries(days + SPARE_DAYS).subarray(0, days);
  withSpareDays.add(series);
  return series;
}

/** A ledger with room for more assets, after its own, in which `dates` can be written without changing this one. */
export function widenLedger(ledger: Ledger, assets: Iterable<string>, dates: ReadonlySet<string>): Ledger {
  const calendar = [...new Set([...ledger.dates, ...dates])].sort();
  const canShare = calendar.length === ledger.dates.length + dates.size && dates.size <= SPARE_DAYS;
  const days = positionsIn(calendar, ledger.dates);
  const onlyAppends = days.at(-1) === days.length - 1;
  const widen = (series: Float64Array) => {
    if (onlyAppends && canShare && withSpareDays.delete(series))
      return new Float64Array(series.buffer, 0, calendar.length);
    const wider = blankSeries(calendar.length);
    if (onlyAppends) wider.set(series);
    else for (let t = 0; t < days.length; t++) wider[days[t]] = series[t];
    return wider;
  };
  return ledgerWith([...new Set([...ledger.assets, ...assets])], calendar, (column) =>
    mapFamily(ledger[column], widen),
  );
}

/** The asset's latest price as it traded, up to and including `asOf`. */
export function lastPrice(
  ledger: Ledger,
  asset: number,
  asOf?: string,
): { price: number; date: string } | null {
  const sources = [ledger.tradedCloses, ledger.closes, ledger.intradayCloses].flatMap(
    (family) => family[asset] ?? [],
  );
  for (let t = sources.length > 0 ? ledger.dates.length - 1 : -1; t >= 0; t--) {
    const price = sources.find((prices) => prices[t])?.[t];
    if (price && !(asOf && ledger.dates[t] > asOf)) return { price, date: ledger.dates[t] };
  }
  return null;
}
