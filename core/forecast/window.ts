import { knownCount } from '../numerics/lists.ts';
import { InputError, UnsuitedError } from '../errors.ts';
import { STALE_RUN } from '../market/check/values.ts';
import type { Panel } from '../market/panel.ts';
import { MIN_DAYS } from './settings.ts';
import { type Pair, pairIndex } from '../numerics/pairs.ts';
import { fisherOf } from '../numerics/fisher.ts';
import type { Gap, Observations } from './observations.ts';
import { FEWEST_MEASURES, windowWarnings } from './window-warnings.ts';

export const FEWEST_RETURNS = 20;

/** Measures this near a variance of 0 or a correlation of ±1 differ from it by rounding, and would be wild outliers. */
export const LEAST_VARIANCE = 1e-12;
const MOST_CORRELATION = 1 - 1e-8;

/** From about twice this share of unmeasured zero returns, the fit explains them by a variance that collapses. */
const MOST_ZERO_SHARE = 0.1;

const logVarianceOf = (variance: number) => (variance > LEAST_VARIANCE ? Math.log(variance) : NaN);
const fisherWithin = (rho: number) => (Math.abs(rho) < MOST_CORRELATION ? fisherOf(rho) : NaN);

export interface Window {
  dates: string[];
  data: Observations;
  /** As the panel has them, so a return that spans a gap stands on the gap's last day. */
  returns: Float64Array[];
  warnings: string[];
}

/**
 * A return that follows missing ones is known only as the sum over its gap. It is dropped if that gap
 * opens before the window, and kept as one day's if it is the asset's first.
 */
function splitGaps(returns: Float64Array, first: number, asset: number): { y: Float64Array; gaps: Gap[] } {
  const y = returns.slice(first);
  const gaps: Gap[] = [];
  let previous = -1;
  for (let t = 0; t < returns.length; t++) {
    if (Number.isNaN(returns[t])) continue;
    if (t >= first && previous >= 0 && previous < t - 1) {
      y[t - first] = NaN;
      if (previous + 1 >= first)
        gaps.push({ asset, from: previous + 1 - first, to: t + 1 - first, sum: returns[t] });
    }
    previous = t;
  }
  return { y, gaps };
}

/**
 * The returns with their stale prices taken as gaps, or undefined if zeros are few enough to be chance.
 * A zero on a day that has a realized variance is a true one.
 */
function withoutStale(returns: Float64Array, x: Float64Array, first: number): Float64Array | undefined {
  const isStale = (t: number) => returns[t] === 0 && (t < first || Number.isNaN(x[t - first]));
  let [stale, run, hasRun] = [0, 0, false];
  for (let t = first; t < returns.length; t++) {
    run = isStale(t) ? run + 1 : 0;
    stale += Math.sign(run);
    hasRun ||= run >= STALE_RUN;
  }
  if (!hasRun && stale <= MOST_ZERO_SHARE * knownCount(returns.subarray(first))) return undefined;
  // The first return stays, so that a gap after it is seen as one.
  const listing = returns.findIndex((value) => !Number.isNaN(value));
  return returns.map((value, t) => (t > listing && isStale(t) ? NaN : value));
}

function checkReturns(name: string, y: Float64Array, dates: string[]): void {
  const moves = y.filter((value) => Math.abs(value) > 0);
  const span = `from ${dates[0]} to ${dates[dates.length - 1]}`;
  if (moves.length < FEWEST_RETURNS) {
    throw new UnsuitedError(
      `${name} has ${moves.length} daily returns other than zero ${span}, and the model needs ${FEWEST_RETURNS}. ` +
        'Import more of its history, or leave it out. If it is a new name for another asset, join the two (mrsv rename).',
    );
  }
  if (moves.every((value) => value === moves[0])) {
    throw new InputError(
      `${name} has the same return on every day ${span}, so it has no risk to model. Leave it out.`,
    );
  }
}

/** Intraday measures that stopped this long ago are not coming back tomorrow. */
export const LAPSE_DAYS = 10;

/**
 * One bias and one noise cannot describe two kinds of measure, so an asset has one kind throughout a window:
 * the intraday one while it keeps arriving, and otherwise its ranges.
 */
export function varianceMeasureOf(
  { realizedVariance, rangeVariance }: Panel,
  asset: number,
  first: number,
): Float64Array {
  const [intraday, ranges] = [realizedVariance[asset], rangeVariance?.[asset]];
  const isEnough = (series: Float64Array) => knownCount(series.subarray(first)) >= FEWEST_MEASURES;
  const isLive = (series: Float64Array) => knownCount(series.subarray(-LAPSE_DAYS)) > 0;
  if (!ranges || !isEnough(ranges)) return intraday;
  return isEnough(intraday) && (isLive(intraday) || !isLive(ranges)) ? intraday : ranges;
}

/** The panel's last `window` dates, and the position of the first. */
export function datesOf(panel: Panel, window: number): { first: number; dates: string[] } {
  const first = Math.max(panel.dates.length - window, 0);
  const dates = panel.dates.slice(first);
  if (dates.length < MIN_DAYS) {
    throw new InputError(
      `There are ${dates.length} days of data, and the model needs at least ${MIN_DAYS}. Import a longer history.`,
    );
  }
  return { first, dates };
}

/** The panel's last `window` days on the models' scales, with the realized correlations of these `pairs`. */
export function windowOf(panel: Panel, window: number, pairs: Pair[], useRealized: boolean): Window {
  const { first, dates } = datesOf(panel, window);
  const sparse: string[] = [];
  const measureOf = (
    name: string,
    series: Float64Array | undefined,
    transform: (value: number) => number,
  ) => {
    const measure = new Float64Array(dates.length).fill(NaN);
    if (!useRealized || !series) return measure;
    for (let t = 0; t < measure.length; t++) {
      const value = transform(series[first + t]);
      if (Number.isFinite(value)) measure[t] = value;
    }
    const count = knownCount(measure);
    if (count > 0 && count < FEWEST_MEASURES) sparse.push(name);
    return count < FEWEST_MEASURES ? measure.fill(NaN) : measure;
  };
  const x = panel.assets.map((name, asset) =>
    measureOf(name, varianceMeasureOf(panel, asset, first), logVarianceOf),
  );
  const w = pairs.map(({ i, j }) =>
    measureOf(
      `${panel.assets[i]}:${panel.assets[j]}`,
      panel.realizedCorrelation[pairIndex(i, j)],
      fisherWithin,
    ),
  );

  const cleaned = panel.returns.map((series, asset) => withoutStale(series, x[asset], first));
  const returns = panel.returns.map((series, asset) => splitGaps(cleaned[asset] ?? series, first, asset));
  returns.forEach(({ y }, asset) => checkReturns(panel.assets[asset], y, dates));
  const gaps = returns.flatMap((series) => series.gaps);

  const warnings = windowWarnings(panel, x, {
    halted: panel.assets.filter((_, asset) => returns[asset].gaps.length > 0),
    stale: panel.assets.filter((_, asset) => cleaned[asset]),
    sparse,
  });
  const data = { days: dates.length, y: returns.map(({ y }) => y), x, w, gaps };
  return { dates, data, returns: panel.returns.map((series) => series.subarray(first)), warnings };
}
