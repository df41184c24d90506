import { MS_A_DAY } from '../../format.ts';

const RECENT_DAYS = 60;

/**
 * The days after the last of `dates` and before today on which the market could have traded: those of the week
 * on which it lately has. Holidays are not known.
 */
export function missedTradingDays(dates: string[], now = new Date()): number {
  const weekdays = new Set(dates.slice(-RECENT_DAYS).map((date) => new Date(date).getUTCDay()));
  const today = Date.UTC(now.getFullYear(), now.getMonth(), now.getDate());
  let missed = 0;
  for (let day = Date.parse(dates[dates.length - 1]) + MS_A_DAY; day < today; day += MS_A_DAY)
    if (weekdays.has(new Date(day).getUTCDay())) missed++;
  return missed;
}
