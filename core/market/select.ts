import { InputError } from '../errors.ts';
import { pairIndex, pairsOf } from '../numerics/pairs.ts';
import type { Panel } from './panel.ts';

/** Returns, then realized variances, then realized correlations. */
export function allSeries(panel: Panel): Float64Array[] {
  return [...panel.returns, ...panel.realizedVariance, ...panel.realizedCorrelation];
}

/** The named assets in the order given, with their pairs. The series are shared, not copied. */
export function selectAssets(panel: Panel, assets: readonly string[]): Panel {
  const positions = assets.map((asset, k) => {
    if (assets.indexOf(asset) !== k) throw new InputError(`${asset} is chosen twice. Name each asset once.`);
    const position = panel.assets.indexOf(asset);
    if (position < 0) {
      throw new InputError(`There is no asset "${asset}". Choose among ${panel.assets.join(', ')}.`);
    }
    return position;
  });
  return {
    assets: [...assets],
    dates: panel.dates,
    returns: positions.map((i) => panel.returns[i]),
    realizedVariance: positions.map((i) => panel.realizedVariance[i]),
    realizedCorrelation: pairsOf(assets.length).map(
      ({ i, j }) => panel.realizedCorrelation[pairIndex(positions[i], positions[j])],
    ),
  };
}

function onDates(panel: Panel, dates: string[], copy: (series: Float64Array) => Float64Array): Panel {
  return {
    assets: panel.assets,
    dates,
    returns: panel.returns.map(copy),
    realizedVariance: panel.realizedVariance.map(copy),
    realizedCorrelation: panel.realizedCorrelation.map(copy),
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
