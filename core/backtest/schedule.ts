import { createHash } from 'node:crypto';
import { InputError } from '../errors.ts';
import { layoutOf } from '../market/fingerprint.ts';
import type { Panel } from '../market/panel.ts';
import { allSeries } from '../market/select.ts';
import { MIN_DAYS } from '../forecast/settings.ts';

const USUAL_DAYS = 500;

/**
 * Each model starts cold on every day whose position is a multiple of this, and is warm-started in between.
 * Legs can then run side by side, and no result depends on the threads or on where a run was stopped.
 */
const LEG_DAYS = 125;

/** Positions in the panel, `from` up to but not including `to`. */
export interface Leg {
  from: number;
  to: number;
}

/** The position of the first day to forecast. Given only a window, it is the first that has a whole one. */
export function firstDayOf(total: number, { days, window }: { days?: number; window?: number }): number {
  const first =
    days === undefined
      ? (window ?? Math.max(total - USUAL_DAYS, Math.ceil((2 * total) / 3), MIN_DAYS))
      : total - days;
  if (first >= total) {
    throw new InputError(
      `There are ${total} days of data, which leaves none to forecast after the first ${first}. ` +
        `Import a longer history${window ? ', or choose a shorter window' : ''}.`,
    );
  }
  if (first < MIN_DAYS) {
    throw new InputError(
      `There are ${total} days of data, and the first forecast needs ${MIN_DAYS} before it. ` +
        (total > MIN_DAYS ? `Backtest at most ${total - MIN_DAYS} days.` : 'Import a longer history.'),
    );
  }
  return first;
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

/** For each position up to the day after the last, a digest of all the data before it. */
export function historyDigests(panel: Panel): string[] {
  const series = allSeries(panel);
  const day = new Float64Array(series.length);
  const digests = [layoutOf(panel)];
  panel.dates.forEach((date, t) => {
    // NaN has many bit patterns, and equal data must give equal digests.
    series.forEach((values, k) => (day[k] = Number.isNaN(values[t]) ? Infinity : values[t] + 0));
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
