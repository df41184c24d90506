// Which assets a backtest forecasts, trades and scores on each day. Assets and days are positions in the panel.
import { InputError } from '../errors.ts';
import type { HistoryNeeded } from '../forecast/descriptor.ts';
import { knownSpan, type Panel } from '../market/panel.ts';
import { stoppedAssets } from '../market/stopped.ts';
import { indicesTo } from '../numerics/lists.ts';
import type { Leg } from './schedule.ts';

/** The same for every model. */
export interface BacktestDay {
  t: number;
  /** The assets that every model forecasts on its eve. */
  universe: number[];
  /** Those of them with a price on the eve and on the horizon's last day, whose return is thus the horizon's own. */
  scored: number[];
  /** In percent a year, as known on the eve. */
  rate: number;
}

/** One list of assets for each day of a range. */
type Members = number[][];

/** Those that have had a return, and have not stopped, as of each day's eve. */
export function listedAssets(panel: Panel, { from, to }: Leg): Members {
  const { assets, dates, returns } = panel;
  const spans = returns.map(knownSpan);
  return dates.slice(from, to).map((date, n) => {
    const t = from + n;
    const begun = indicesTo(assets.length).filter((i) => spans[i][0] < t && spans[i][1] >= 0);
    if (begun.length === 0)
      throw new InputError(`None of these assets has a return before ${date}. Backtest fewer days.`);
    if (begun.every((i) => !Number.isNaN(returns[i][t - 1]))) return begun;
    const past = {
      ...panel,
      assets: begun.map((i) => assets[i]),
      dates: dates.slice(0, t),
      returns: begun.map((i) => returns[i].subarray(0, t)),
    };
    const stopped = new Set(stoppedAssets(past).map(({ asset }) => asset));
    return begun.filter((i) => !stopped.has(assets[i]));
  });
}

/** A zero does not count, since a model may take it for a stale price. */
const isMove = (value: number) => Math.abs(value) > 0;

function hasEnough(needed: number, from: number, to: number, counts: (t: number) => boolean): boolean {
  for (let t = to - 1; t >= from && needed > 0; t--) if (counts(t)) needed--;
  return needed <= 0;
}

/** The listed assets of each day from `first` on, less the latest listings while they would make a model refuse. */
export function seasonedAssets(
  { assets, dates, returns }: Panel,
  listed: Members,
  first: number,
  window: number,
  needed?: HistoryNeeded,
): Members {
  if (!needed) return listed;
  const listings = returns.map((series) => knownSpan(series)[0]);
  const still: Members = [];
  const stillOn = (t: number) =>
    (still[t] ??= indicesTo(assets.length).filter((i) => !isMove(returns[i][t])));

  return dates.slice(first, first + listed.length).map((_, n) => {
    const [from, to] = [Math.max(first + n - window, 0), first + n];
    const start = Math.max(from, Math.min(...listed[n].map((i) => listings[i])));
    const hasMoves = (i: number) =>
      hasEnough(needed.moves, from + 1, to, (t) => isMove(returns[i][t]) && isMove(returns[i][t - 1]));
    const able = listed[n].filter((i) => listings[i] <= start || hasMoves(i));
    const late = able.filter((i) => listings[i] > start).sort((i, j) => listings[j] - listings[i]);
    if (!needed.wholeDays || late.length === 0) return able;

    const kept = new Set(able);
    const isWhole = (t: number) => !stillOn(t).some((i) => kept.has(i));
    while (!hasEnough(needed.wholeDays(kept.size), from, to, isWhole)) {
      // If the older assets fail by themselves, no listing is to blame.
      if (late.length === 0) return able;
      kept.delete(late.shift()!);
    }
    return [...kept];
  });
}

/** `covered` has the assets that each model forecasts, and `rates` one rate for each day from `first` on. */
export function backtestDays(
  { returns }: Panel,
  first: number,
  horizon: number,
  covered: Members[],
  rates: number[],
): BacktestDay[] {
  return rates.map((rate, n) => {
    const t = first + n;
    const [some, ...others] = covered.map((members) => members[n]);
    const sets = others.map((members) => new Set(members));
    const universe = some.filter((i) => sets.every((set) => set.has(i)));
    const scored = universe.filter(
      (i) => !Number.isNaN(returns[i][t - 1]) && !Number.isNaN(returns[i][t + horizon - 1]),
    );
    return { t, universe, scored: scored.length === universe.length ? universe : scored, rate };
  });
}
