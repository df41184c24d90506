import type { AssetDays } from '../../forecast/ragged-window.ts';
import { knownCount } from '../../numerics/lists.ts';
import { pastAverage } from '../../numerics/moving-average.ts';
import { newSeries, type Series } from '../../numerics/series.ts';
import { inWorkspace } from '../../numerics/workspace.ts';

export const LEVEL_HALF_LIFE = 200;

/** An average starts from so many of an asset's first returns, which therefore test no forecast. */
export const STARTING_DAYS = 20;
const START_WEIGHT = 5;
const LEAST_LEVEL = 1e-10;

/** In variances. One jump should not set a level for a year. */
const LARGEST_SQUARE = 25;

/** The slow averages of one asset. In all series here, entry t of an average uses the days before t alone. */
export interface Level {
  /** The first day that has a return, and the first after those that start the averages. */
  listed: number;
  settled: number;
  squares: Series;
  /** The usual variance of a return. */
  level: Series;
  /** Each day's variance on the scale of `level`: by its measure if it has one, and else by its return. */
  variance: Series;
  /** Whether most days have a measure. */
  isMeasured: boolean;
}

/** An average that is sensible from an asset's first day. */
export function startedAverage(
  values: Float64Array,
  halfLife: number,
  { settled }: Pick<Level, 'settled'>,
): Series {
  let [total, count] = [0, 0];
  for (let t = 0; t < values.length && (t < settled || total === 0); t++) {
    if (Number.isNaN(values[t])) continue;
    total += values[t];
    count++;
  }
  return pastAverage(values, halfLife, Math.max(total / Math.max(count, 1), LEAST_LEVEL), START_WEIGHT);
}

function robustAverage(values: Float64Array, days: Pick<Level, 'settled'>): Series {
  const plain = startedAverage(values, LEVEL_HALF_LIFE, days);
  const capped = plain.subarray(0, values.length);
  for (let t = 0; t < values.length; t++) capped[t] = Math.min(values[t], LARGEST_SQUARE * plain[t]);
  return startedAverage(capped, LEVEL_HALF_LIFE, days);
}

/**
 * Per asset: the day from which its bursts count towards the book's. A later listing has no usual level to be
 * measured against at first, so it would only water down the others' storm.
 */
export function joiningDays(assets: AssetDays[], levels: Level[]): number[] {
  const start = Math.min(...levels.filter((_, i) => !assets[i].isNew).map(({ settled }) => settled));
  return levels.map(({ listed, settled }, i) =>
    assets[i].isNew ? Infinity : listed < start ? listed : settled,
  );
}

/** A measure may leave out the night, so it is brought to the size of the returns of the days that have both. */
function setRescaled(variance: Series, measure: Float64Array, squares: Series): void {
  const paired = newSeries(squares.length);
  for (let t = 0; t < paired.length; t++) {
    variance[t] = measure[t] + 0 * squares[t];
    paired[t] = squares[t] + 0 * measure[t];
  }
  const start = { settled: STARTING_DAYS + variance.findIndex((value) => value > 0) };
  const [ofMeasures, ofReturns] = [variance, paired].map((values) => robustAverage(values, start));
  for (let t = 0; t < paired.length; t++)
    variance[t] = measure[t] > 0 ? (variance[t] * ofReturns[t]) / ofMeasures[t] : squares[t];
}

export function levelOf({ y, measure }: AssetDays): Level {
  const days = y.length;
  const squares = newSeries(days);
  let [listed, settled, seen] = [days, days + 1, 0];
  for (let t = 0; t < days; t++) {
    squares[t] = y[t] * y[t];
    if (Number.isNaN(y[t])) continue;
    if (++seen === 1) listed = t;
    if (seen === STARTING_DAYS) settled = t + 1;
  }
  const level = newSeries(days + 1);
  inWorkspace(() => level.set(robustAverage(squares, { settled })));
  const measures = knownCount(measure);
  if (measures === 0) return { listed, settled, squares, level, variance: squares, isMeasured: false };

  const variance = newSeries(days);
  inWorkspace(() => setRescaled(variance, measure, squares));
  return { listed, settled, squares, level, variance, isMeasured: measures > seen / 2 };
}
