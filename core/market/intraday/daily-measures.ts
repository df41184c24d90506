import { pairIndex, pairsOf } from '../../numerics/pairs.ts';
import { type Hours, lengthOf, type Session } from './hours.ts';
import { endsEarly, type Extent, startsLate } from './partial-days.ts';
import { leastReturns, type Path, realizedCorrelation, realizedVariance } from './realized.ts';
import { priceBeside, pricesIn } from './session-prices.ts';
import { withoutSpikes } from './spikes.ts';
import type { Tape } from './tape.ts';
import { DAY, MINUTE } from './zone.ts';

/** An asset's tapes, stamped in UTC and with bars stamped at their ends. */
export interface AssetPrices {
  tapes: Tape[];
  /** The first and last moments covered by the files that hold it. */
  start: number;
  end: number;
}

/** Its arrays have a place for each session. */
export interface AssetMeasures {
  /** NaN on a day without a trade. */
  closes: Float64Array;
  /** From the first price to the last, as log returns in percent. */
  sessionReturns: Float64Array;
  variances: Float64Array;
  leastReturns: number;
  /** Days with a close but too little trading for a variance. */
  thinDays: number;
  rowsInHours: number;
  conflicts: number;
  spikes: number;
  /** Moves of over `LEAP` from one price to the next, spikes aside. */
  leaps: number;
  firstSpikeDay?: number;
  /** Left out, unless it is the only day. */
  unfinishedDay?: number;
  keptUnfinished?: boolean;
  /** It keeps its close but has no measures. */
  lateFirstDay?: number;
}

export interface DailyMeasures {
  assets: AssetMeasures[];
  /** Per pair, in the usual order. */
  correlations: Float64Array[];
}

export interface Sampling {
  sessions: Session[];
  hours: Hours;
  /** Milliseconds, or zero for every price. */
  interval: number;
}

/** A correlation nearer to ±1 comes from a single move, or from one asset under two names. */
const MOST_CORRELATION = 1 - 1e-9;

/** In percent. */
const LEAP = 20;

function stepOf({ tapes }: AssetPrices): number {
  return tapes.reduce((longest, { step }) => Math.max(longest, step), 0);
}

function extentOf({ times }: Path, session: Session, step: number): Extent {
  let longestGap = 0;
  for (let k = 1; k < times.length; k++) longestGap = Math.max(longestGap, times[k] - times[k - 1]);
  return {
    session,
    first: times[0],
    last: times[times.length - 1],
    longestLull: Math.max(longestGap - step, 0),
  };
}

/** Cleans an asset's session, and records its close and what the cleaning found. */
function pathOf(
  { tapes }: AssetPrices,
  into: AssetMeasures,
  { sessions, hours }: Sampling,
  t: number,
): Path | undefined {
  const found = pricesIn(tapes, sessions[t], DAY - lengthOf(hours) * MINUTE);
  if (!found) return undefined;
  const [first, last] = [found.times[0], found.times[found.times.length - 1]];
  const { times, prices } = withoutSpikes(
    found,
    (later) => priceBeside(tapes, later ? last + 1 : first, later).price,
  );
  into.rowsInHours += found.rows;
  into.conflicts += found.conflicts;
  into.spikes += found.times.length - times.length;
  if (into.spikes > 0) into.firstSpikeDay ??= sessions[t].day;
  if (times.length === 0) return undefined;
  into.closes[t] = prices[prices.length - 1];
  for (let k = 0; k < prices.length; k++) prices[k] = 100 * Math.log(prices[k]);
  for (let k = 1; k < prices.length; k++) if (Math.abs(prices[k] - prices[k - 1]) > LEAP) into.leaps++;
  return { times, levels: prices };
}

function setPartialDaysAside(
  prices: AssetPrices[],
  extents: Extent[][],
  sessions: Session[],
  measures: DailyMeasures,
): void {
  const severalDays =
    new Set(extents.flatMap((own) => own.slice(0, 2).map(({ session }) => session))).size > 1;
  measures.assets.forEach((asset, i) => {
    const own = extents[i];
    if (own.length === 0) return;
    const dropMeasures = (t: number) => {
      asset.variances[t] = asset.sessionReturns[t] = NaN;
      for (let j = 0; j < prices.length; j++) if (j !== i) measures.correlations[pairIndex(i, j)][t] = NaN;
    };
    const [first, last] = [own[0].session, own[own.length - 1].session];
    if (endsEarly(own, prices[i].end)) {
      asset.unfinishedDay = last.day;
      asset.keptUnfinished = !severalDays;
      if (severalDays) {
        if (Number.isNaN(asset.variances[sessions.indexOf(last)])) asset.thinDays--;
        asset.closes[sessions.indexOf(last)] = NaN;
        dropMeasures(sessions.indexOf(last));
      }
    }
    if (own.length > 1 && startsLate(own, prices[i].start)) {
      asset.lateFirstDay = first.day;
      dropMeasures(sessions.indexOf(first));
    }
  });
}

/** Each asset's close and realized variance, and each pair's realized correlation, one session at a time. */
export function measureDays(
  prices: AssetPrices[],
  sampling: Sampling,
  progress: (done: number) => void,
): DailyMeasures {
  const { sessions, hours, interval } = sampling;
  const blank = () => new Float64Array(sessions.length).fill(NaN);
  const steps = prices.map(stepOf);
  const assets = steps.map((step): AssetMeasures => ({
    closes: blank(),
    sessionReturns: blank(),
    variances: blank(),
    leastReturns: leastReturns(lengthOf(hours) * MINUTE, Math.max(step, interval)),
    thinDays: 0,
    rowsInHours: 0,
    conflicts: 0,
    spikes: 0,
    leaps: 0,
  }));
  const pairs = pairsOf(prices.length);
  const measures = { assets, correlations: pairs.map(blank) };
  const extents = prices.map((): Extent[] => []);
  sessions.forEach((session, t) => {
    progress(t / sessions.length);
    const grid = { origin: session.open, interval };
    const paths = prices.map((own, i) => pathOf(own, assets[i], sampling, t));
    paths.forEach((path, i) => {
      if (!path) return;
      extents[i].push(extentOf(path, session, steps[i]));
      assets[i].sessionReturns[t] = path.levels[path.levels.length - 1] - path.levels[0];
      const { value, returns } = realizedVariance(path, grid);
      if (returns >= assets[i].leastReturns && value > 1e-12) assets[i].variances[t] = value;
      else assets[i].thinDays++;
    });
    pairs.forEach(({ i, j }, pair) => {
      const [a, b] = [paths[i], paths[j]];
      if (!a || !b || !(assets[i].variances[t] > 0 && assets[j].variances[t] > 0)) return;
      const { value, returns } = realizedCorrelation(a, b, grid);
      const enough = returns >= Math.min(assets[i].leastReturns, assets[j].leastReturns);
      if (enough && Math.abs(value) < MOST_CORRELATION) measures.correlations[pair][t] = value;
    });
  });
  setPartialDaysAside(prices, extents, sessions, measures);
  return measures;
}
