import { listed } from '../../format.ts';
import { only } from '../../numerics/lists.ts';
import type { DailySeries } from '../reading.ts';
import { isOutside } from './fields/enclosure.ts';
import { missingCells, seriesOf, type InputSeries, type TableState } from './state.ts';

/** With fewer bars than this, a close outside them all may be a slip rather than another adjustment. */
const FEW_BARS = 5;

/** Of several closes, the one that the bars bracket, and the share of the days on which they do. */
function ownClose(closes: Float64Array[], highs: Float64Array, lows: Float64Array) {
  const fits = closes.map((prices) => {
    let [days, inside, touches] = [0, 0, 0];
    for (let t = 0; t < prices.length; t++) {
      if (!(prices[t] > 0 && lows[t] > 0 && highs[t] >= lows[t])) continue;
      days++;
      if (!isOutside(prices[t], highs[t], lows[t])) inside++;
      if (prices[t] === highs[t] || prices[t] === lows[t]) touches++;
    }
    return { prices, days, inside, touches };
  });
  return fits.sort((a, b) => b.inside - a.inside || b.touches - a.touches)[0];
}

function logRatios(prices: Float64Array, closes: Float64Array): Float64Array {
  const logs = new Float64Array(prices.length);
  for (let t = 0; t < logs.length; t++)
    logs[t] = prices[t] > 0 && closes[t] > 0 ? 100 * Math.log(prices[t] / closes[t]) : NaN;
  return logs;
}

/** Reads the open, high, low and volume beside each asset's prices. `finish` reports on them all. */
export function rangeReader(state: TableState) {
  const unreadable = missingCells(state, 'a cell that is not a number');
  const unfitting: string[] = [];
  let isKept = false;

  function emit(input: InputSeries, quantity: DailySeries['quantity'], values: Float64Array): DailySeries {
    for (const t of input.unreadable ?? []) unreadable.add(input, t);
    return seriesOf(state, input, quantity, values);
  }

  function ranges(
    { asset, beside = {} }: InputSeries,
    closes: Float64Array[],
    isAdjustedOnly: boolean,
  ): DailySeries[] {
    const bars = [
      [beside.open, beside.high, beside.low],
      [beside.adjustedOpen, beside.adjustedHigh, beside.adjustedLow],
    ].map((bar) => bar.filter((input) => input !== undefined));
    const bar = (isAdjustedOnly ? bars.reverse() : bars).find(({ length }) => length === 3);
    if (!bar?.[1].values.some((value) => value > 0)) return [];
    const { prices, days, inside } = ownClose(closes, bar[1].values, bar[2].values);
    // A close that was adjusted for dividends, while the bar was not, leaves it only on the older days.
    if (days >= FEW_BARS && inside < (isAdjustedOnly ? 0.8 : 0.5) * days) {
      unfitting.push(asset);
      return [];
    }
    isKept = true;
    return (['open', 'high', 'low'] as const).map((quantity, k) =>
      emit(bar[k], quantity, logRatios(bar[k].values, prices)),
    );
  }

  return {
    /** `closes` are all the asset's forms of its close, the unadjusted first. */
    read(input: InputSeries, closes: Float64Array[], isAdjustedOnly: boolean): DailySeries[] {
      const volume = input.beside?.volume;
      const volumes = volume?.values.map((value) => (value >= 0 ? value : NaN));
      const counted = volume && volumes?.some((value) => value >= 0) ? [emit(volume, 'volume', volumes)] : [];
      return [...ranges(input, closes, isAdjustedOnly), ...counted];
    },
    finish(): void {
      unreadable.warn();
      state.notes.push(...only(isKept, 'daily ranges kept'));
      if (!unfitting.length) return;
      state.warnings.push(
        `${state.table.file}: the high and low of ${listed(unfitting)} do not enclose the close, so the ranges were left out. ` +
          'Export them with the close that goes with them, adjusted alike.',
      );
    },
  };
}
