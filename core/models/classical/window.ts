import { type Panel, withoutRanges } from '../../market/panel.ts';
import type { Gap } from '../../forecast/observations.ts';
import { windowOf } from '../../forecast/window.ts';
import { knownCount, knownMean } from '../../numerics/lists.ts';
import { MIN_DAYS, type ModelSettings } from '../../forecast/settings.ts';
import { daysBeforeRealized } from './realized.ts';

export interface ReturnsWindow {
  assets: string[];
  dates: string[];
  /** Per asset: one day's return, or NaN. A gap's last day holds the gap's return, scaled to one day. */
  returns: Float64Array[];
  mean: number[];
  /** The standard error of the mean. */
  meanSd: number[];
  warnings: string[];
}

function oneDayReturns(known: Float64Array, gaps: Gap[]) {
  const covered = gaps.reduce((days, { from, to }) => days + to - from, knownCount(known));
  const mean = gaps.reduce((total, { sum }) => total + sum, knownMean(known) * knownCount(known)) / covered;
  const returns = known.slice();
  for (const { from, to, sum } of gaps)
    returns[to - 1] = mean + (sum - (to - from) * mean) / Math.sqrt(to - from);
  const count = knownCount(returns);
  const variance = (knownMean(returns.map((value) => (value - mean) ** 2)) * count) / (count - 1);
  return { returns, mean, meanSd: Math.sqrt(variance / covered) };
}

/** The window's returns, with gaps and stale prices found by the same rules as for MRSV. */
function lastReturns(panel: Panel, settings: ModelSettings, usesRealized: boolean): ReturnsWindow {
  const { assets } = panel;
  const { dates, data, warnings } = windowOf(withoutRanges(panel), settings.window, [], usesRealized);
  const each = data.y.map((known, asset) =>
    oneDayReturns(
      known,
      data.gaps.filter((gap) => gap.asset === asset),
    ),
  );
  return {
    assets,
    dates,
    returns: each.map(({ returns }) => returns),
    mean: each.map(({ mean }) => mean),
    meanSd: each.map(({ meanSd }) => meanSd),
    warnings,
  };
}

/** A model of realized matrices begins where they do, since its rotation compares them with the same days' returns. */
export function returnsWindow(panel: Panel, settings: ModelSettings, usesRealized: boolean): ReturnsWindow {
  const days = Math.min(settings.window, panel.dates.length);
  const covered = usesRealized ? Math.max(days - daysBeforeRealized(panel, days), MIN_DAYS) : days;
  const window = lastReturns(panel, { ...settings, window: covered }, usesRealized);
  if (covered < days) {
    window.warnings.push(
      `The fit uses only the last ${covered} days, since earlier ones have no whole realized matrix.`,
    );
  }
  return window;
}

export function deviationsOf({ returns, mean }: ReturnsWindow): Float64Array[] {
  return returns.map((series, asset) => series.map((value) => value - mean[asset]));
}
