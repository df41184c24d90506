import { InputError } from '../errors.ts';
import { listed } from '../format.ts';
import { pairAt, pairIndex } from '../numerics/pairs.ts';
import { entriesOf, mapFamily, type Panel, type SparseFamily } from './panel.ts';

/** Returns, realized variances, realized correlations and then ranges, as far as they are there. */
export function allSeries({
  returns,
  realizedVariance,
  realizedCorrelation,
  rangeVariance,
}: Panel): Float64Array[] {
  const sparse = [...entriesOf(realizedCorrelation), ...entriesOf(rangeVariance)];
  return [...returns, ...realizedVariance, ...sparse.map(([, series]) => series)];
}

/** The named assets in the order given, with their pairs. The series are shared, not copied. */
export function selectAssets(panel: Panel, assets: readonly string[]): Panel {
  const stored = new Map(panel.assets.map((asset, i) => [asset, i]));
  const places = new Map<number, number>();
  assets.forEach((asset, place) => {
    const position = stored.get(asset);
    if (position === undefined) {
      throw new InputError(`There is no asset "${asset}". Choose among ${listed(panel.assets, 30)}.`);
    }
    if (places.has(position)) throw new InputError(`${asset} is chosen twice. Name each asset once.`);
    places.set(position, place);
  });
  const positions = [...places.keys()];
  const realizedCorrelation: SparseFamily = [];
  for (const [pair, series] of entriesOf(panel.realizedCorrelation)) {
    const { i, j } = pairAt(pair);
    const [a, b] = [places.get(i), places.get(j)];
    if (a !== undefined && b !== undefined) realizedCorrelation[pairIndex(a, b)] = series;
  }
  const { rangeVariance } = panel;
  return {
    assets: [...assets],
    dates: panel.dates,
    returns: positions.map((i) => panel.returns[i]),
    realizedVariance: positions.map((i) => panel.realizedVariance[i]),
    realizedCorrelation,
    ...(rangeVariance && { rangeVariance: positions.map((i) => rangeVariance[i]) }),
  };
}

export function onDates(
  panel: Panel,
  dates: string[],
  change: (series: Float64Array) => Float64Array,
): Panel {
  return {
    assets: panel.assets,
    dates,
    returns: panel.returns.map(change),
    realizedVariance: panel.realizedVariance.map(change),
    realizedCorrelation: mapFamily(panel.realizedCorrelation, change),
    ...(panel.rangeVariance && { rangeVariance: mapFamily(panel.rangeVariance, change) }),
  };
}

/** Days `from` up to but not including `to`. They are copied, so no other day travels with them to a worker. */
export function sliceDays(panel: Panel, from: number, to = panel.dates.length): Panel {
  return onDates(panel, panel.dates.slice(from, to), (series) => series.slice(from, to));
}

/** A copy of the given days, by position. */
export function pickDays(panel: Panel, days: number[]): Panel {
  const dates = days.map((t) => panel.dates[t]);
  return onDates(panel, dates, (series) => {
    const picked = new Float64Array(days.length);
    for (let n = 0; n < days.length; n++) picked[n] = series[days[n]];
    return picked;
  });
}

export function lastDays(panel: Panel, days: number): Panel {
  return days >= panel.dates.length ? panel : sliceDays(panel, panel.dates.length - days);
}

/** The days up to and including `date`, which need not be a trading day. */
export function cutAsOf(panel: Panel, date: string): Panel {
  const after = panel.dates.findIndex((day) => day > date);
  return after < 0 ? panel : sliceDays(panel, 0, after);
}
