import { listed } from '../../format.ts';
import { faultAt } from '../../file-errors.ts';
import type { DailySeries } from '../reading.ts';
import { adjustedBy, eventsOf } from './factors.ts';
import { warnOfEmpty } from './misfits.ts';
import { rangeReader } from './ranges.ts';
import { isSentinel, placeOf, seriesOf, missingCells, type TableState, type InputSeries } from './state.ts';
import { reconcile } from './stated-returns.ts';

/** Under this name, a minus sign marks the midpoint of bid and ask on a day without trades. */
const SIGNED_MIDPOINT = /(?:\b|dly)prc$/i;
/** CRSP's return without dividends, which is known to account for splits. */
const SPLIT_ADJUSTED_RETURN = /retx$/i;

/** With NaN for whatever is no price. */
function positive({ values, column }: InputSeries): Float64Array {
  const signed = SIGNED_MIDPOINT.test(column);
  if (!values.some((price) => price <= 0)) return values;
  return values.map((price) => (price > 0 ? price : signed && price ? -price : NaN));
}

/** Oil once closed below zero, but a column that often does is a spread or a return. */
function reportBlemishes(state: TableState, inputs: InputSeries[]): void {
  const placeholder = missingCells(state, 'a price of 0 or a code such as -99.99');
  const negative = missingCells(state, 'a negative price');
  for (const input of inputs) {
    const signed = SIGNED_MIDPOINT.test(input.column);
    const below: number[] = [];
    input.values.forEach((price, t) => {
      if (!(price <= 0) || (signed && price)) return;
      if (price === 0 || price === -99 || isSentinel(price)) placeholder.add(input, t);
      else below.push(t);
    });
    if (below.length > Math.max(1, 0.1 * input.values.length)) {
      throw faultAt(
        placeOf(state, input, below[0]),
        `a price cannot be negative (${input.values[below[0]]}), and ${below.length} of these are. Correct them, or give --kind returns if they are returns.`,
      );
    }
    for (const t of below) negative.add(input, t);
  }
  placeholder.warn();
  negative.warn();
}

/** A series of only the days that have a price. */
function pricedDays(
  state: TableState,
  input: InputSeries,
  quantity: DailySeries['quantity'],
  prices: Float64Array,
  closes = prices,
) {
  if (!closes.some(Number.isNaN)) return seriesOf(state, input, quantity, prices);
  const isPriced = (_: unknown, t: number) => closes[t] > 0;
  const dates = state.shareDates(input.dates.filter(isPriced));
  return seriesOf(state, { ...input, dates }, quantity, prices.filter(isPriced));
}

function onDays(
  state: TableState,
  input: InputSeries,
  quantity: DailySeries['quantity'],
  values: Map<number, number>,
): DailySeries[] {
  const dates = [...values.keys()].map((t) => input.dates[t]);
  return values.size
    ? [seriesOf(state, { ...input, dates }, quantity, Float64Array.from(values.values()))]
    : [];
}

/** The column of prices among those beside an input, unadjusted if there is one. */
export function tradedBeside({ beside = {} }: InputSeries): InputSeries | undefined {
  return beside.close ?? beside.settlement ?? beside.last ?? beside.price;
}

/** One asset's close as it is read and as it traded, and the columns that adjust it. */
function closesOf(input: InputSeries) {
  const { beside = {} } = input;
  const own = positive(input);
  const isAdjusted = input.field === 'adjustedClose';
  const raw = isAdjusted ? tradedBeside(input) : input;
  const factor = isAdjusted ? undefined : (beside.multiplier ?? beside.divisor ?? beside.factor);
  const adjusted = factor && adjustedBy(factor, own);
  const ofDay = beside.splitRatio ?? beside.priceRatio;
  const isCovered = isAdjusted || adjusted !== undefined;
  const stated =
    beside.totalReturn ??
    (isCovered || ofDay ? undefined : (beside.logReturn ?? beside.return ?? beside.change));
  return {
    input,
    raw,
    factor,
    ofDay,
    stated,
    isCovered,
    close: adjusted ?? own,
    traded: raw && raw !== input ? positive(raw) : own,
  };
}

/**
 * The closes, with the adjustment that the table offers, and the ranges and volumes beside them.
 * `areBesideReturns` if a total return is read from the same rows, so that the prices must not stop the import.
 */
export function readPrices(
  state: TableState,
  inputs: InputSeries[],
  areBesideReturns = false,
): DailySeries[] {
  if (!areBesideReturns) reportBlemishes(state, inputs);
  const isPriced = (input: InputSeries) => positive(input).some((price) => price > 0);
  const unpriced = new Set(inputs.filter((input) => !isPriced(input)));
  const absent = [...unpriced]
    .map(({ asset }) => asset)
    .filter((asset) => !state.known.assets.includes(asset));
  if (!areBesideReturns) warnOfEmpty(state, absent);
  const assets = inputs
    .filter((input) => !unpriced.has(input) || (!areBesideReturns && !absent.includes(input.asset)))
    .map(closesOf);
  const { corrections, units } = reconcile(
    state,
    assets.flatMap(({ stated, close, input }) =>
      stated && input.field !== 'adjustedClose' ? { input: stated, prices: close } : [],
    ),
    areBesideReturns,
  );
  const ranges = rangeReader(state);
  const adjusters = new Set<string>();
  const series = assets.flatMap(({ input, raw, factor, ofDay, stated, isCovered, close, traded }) => {
    const found = [pricedDays(state, input, 'close', close)];
    const corrected = (stated && corrections.get(stated)) ?? [];
    const knowsSplits =
      stated &&
      (areBesideReturns || stated.field === 'totalReturn' || SPLIT_ADJUSTED_RETURN.test(stated.column));
    if (isCovered || ofDay || knowsSplits || corrected.some(({ isSplit }) => isSplit))
      found.push(pricedDays(state, raw ?? input, 'tradedClose', traded, close));
    if (ofDay) {
      const { splits, returns } = eventsOf(state, ofDay, traded);
      found.push(...onDays(state, ofDay, 'splitRatio', splits));
      if (!isCovered && !stated) found.push(...onDays(state, ofDay, 'return', returns));
    }
    if (stated)
      found.push(...onDays(state, stated, 'return', new Map(corrected.map(({ t, value }) => [t, value]))));
    for (const column of [factor, ofDay, corrected.length || knowsSplits ? stated : undefined]) {
      if (!column || (areBesideReturns && column === stated)) continue;
      state.used.add(column.index);
      adjusters.add(column.column);
    }
    const adjusted = input.beside?.adjustedClose;
    const closes = [...new Set([traded, close, adjusted ? positive(adjusted) : close])];
    return input.beside ? [...found, ...ranges.read(input, closes, !raw)] : found;
  });
  if (!areBesideReturns) {
    state.choices.kind ??= 'prices';
    if (units && !inputs.some(({ beside = {} }) => beside.variance ?? beside.volatility))
      state.choices.units ??= units;
  }
  state.notes.push(`closing prices${adjusters.size ? ` adjusted by ${listed([...adjusters], 3)}` : ''}`);
  ranges.finish();
  return series;
}
