import { dayOf } from './calendars/days.ts';
import { knownSpan, type Panel } from './panel.ts';

/** In calendar days. A longer gap is missing data, not a holiday. */
export const LONGEST_HOLIDAY = 14;

export interface Stopped {
  asset: string;
  lastDate: string;
}

/**
 * The assets that, on the panel's last day, have been without a price for longer than any holiday while others have one.
 * An asset that has never had a return has not stopped.
 */
export function stoppedAssets({ assets, dates, returns }: Panel): Stopped[] {
  const today = dayOf(dates[dates.length - 1]);
  const stopped = assets.flatMap((asset, i) => {
    const lastDate = dates[knownSpan(returns[i])[1]];
    return lastDate && today - dayOf(lastDate) > LONGEST_HOLIDAY ? { asset, lastDate } : [];
  });
  return stopped.length < assets.length ? stopped : [];
}
