import { createHash } from 'node:crypto';
import { InputError } from '../errors.ts';
import { layoutOf } from '../market/fingerprint.ts';
import type { Panel } from '../market/panel.ts';
import { allSeries } from '../market/select.ts';
import { MIN_DAYS } from '../forecast/settings.ts';
import { type Constraints, needingHoldings } from '../portfolio/format/constraints.ts';

const USUAL_DAYS = 500;

/**
 * Each model starts cold on every day whose position is a multiple of this, and is warm-started in between.
 * Legs can then run side by side, and no result depends on the threads or on where a run was stopped.
 */
export const LEG_DAYS = 125;

/** Positions in the panel, `from` up to but not including `to`. */
export interface Leg {
  from: number;
  to: number;
}

/** The days to forecast, each with its whole horizon in the data. Given only a window, the first has a whole one. */
export function daysToForecast(
  total: number,
  { days, window, horizon = 1 }: { days?: number; window?: number; horizon?: number },
): Leg {
  const to = total - horizon + 1;
  const from =
    days === undefined ? (window ?? Math.max(to - USUAL_DAYS, Math.ceil((2 * to) / 3), MIN_DAYS)) : to - days;
  const data = `There are ${total} days of data${horizon > 1 ? `, of which the last forecast spans ${horizon}` : ''}`;
  if (from >= to) {
    throw new InputError(
      `${data}, which leaves none to forecast after the first ${from}. ` +
        `Import a longer history${window ? ', or choose a shorter window' : ''}.`,
    );
  }
  if (from < MIN_DAYS) {
    throw new InputError(
      `${data}, and the first forecast needs ${MIN_DAYS} before it. ` +
        (to > MIN_DAYS ? `Backtest at most ${to - MIN_DAYS} days.` : 'Import a longer history.'),
    );
  }
  return { from, to };
}

/** The runs of days that are not yet done, cut where a leg ends. */
export function legsLeft({ from, to }: Leg, isDone: (t: number) => boolean): Leg[] {
  const legs: Leg[] = [];
  for (let t = from; t < to; t++) {
    if (isDone(t)) continue;
    const last = legs.at(-1);
    if (last?.to === t && !startsLeg(t)) last.to++;
    else legs.push({ from: t, to: t + 1 });
  }
  return legs;
}

export function startsLeg(t: number): boolean {
  return t % LEG_DAYS === 0;
}

/** Under costs or a turnover cap, a day's weights depend on those of the day before. */
export const isPathDependent = ({ portfolio }: { portfolio: { constraints: Constraints } }) =>
  needingHoldings(portfolio.constraints).length > 0;

/** Side by side, unless each needs the one before. */
export async function eachLeg(legs: Leg[], inTurn: boolean, run: (leg: Leg) => Promise<void>): Promise<void> {
  if (inTurn) for (const leg of legs) await run(leg);
  else await Promise.all(legs.map(run));
}

/** For each position up to the day after the last, a digest of all the data before it. */
export function historyDigests(panel: Panel): string[] {
  const series = allSeries(panel);
  const day = new Float64Array(series.length);
  const digests = [layoutOf(panel)];
  panel.dates.forEach((date, t) => {
    // NaN has many bit patterns, and equal data must give equal digests.
    for (let k = 0; k < series.length; k++) day[k] = Number.isNaN(series[k][t]) ? Infinity : series[k][t] + 0;
    digests.push(
      createHash('sha256')
        .update(digests[t] + date)
        .update(day)
        .digest('base64')
        .slice(0, 22),
    );
  });
  return digests;
}
