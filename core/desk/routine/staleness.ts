import { count, listed } from '../../format.ts';
import { dateOf, type Day, dayOf, daysBetween } from '../../market/calendars/days.ts';
import { holidayRecord } from '../../market/calendars/likely-holidays.ts';
import type { Market } from '../../market/calendars/markets.ts';
import type { CalendarChoice } from '../../market/calendars/registry.ts';
import { isOpenOn, marketsFor, statusesOn, usualWeek } from '../../market/calendars/trading-days.ts';
import type { Panel } from '../../market/panel.ts';
import { today } from '../data/check.ts';
import type { Staleness } from '../reports.ts';

const RECENT_DAYS = 60;

type Verdict = 'open' | 'unknown' | 'likely-holiday' | 'closed';

function judgeDays(days: Day[], all: Market[], choice: CalendarChoice): (day: Day) => Verdict {
  const recent = days.slice(-RECENT_DAYS);
  const markets = all.filter(({ last }) => last >= recent[0]);
  const inWeek = usualWeek(recent);
  const { recurs, isLikely } = holidayRecord(days, inWeek);
  return (day) => {
    const statuses = markets.flatMap((market) => statusesOn(market, day));
    if (markets.length > 0 ? statuses.every((each) => each === 'closed') : !inWeek(day)) return 'closed';
    const open = markets.filter((market) => isOpenOn(market, day));
    if (choice !== 'auto') return open.length > 0 ? 'open' : 'unknown';
    if (open.some(({ calendars }) => calendars[0] === 'every-day')) return 'open';
    if (open.some(({ evidence }) => evidence === 'confirmed')) return recurs(day) ? 'likely-holiday' : 'open';
    return (open.length === 0 && statuses.includes('closed')) || isLikely(day) ? 'likely-holiday' : 'unknown';
  };
}

function messageOf(lastDate: string, [open, unknown, likely]: string[][]): string | null {
  const start = `its returns end on ${lastDate}, and`;
  const missed = open.length + unknown.length;
  if (missed === 0)
    return likely.length > 0
      ? `There is no data for ${listed(likely)}, when the market was probably closed.`
      : null;
  if (missed === 1 && unknown.length === 1)
    return `The data may be stale: ${start} ${unknown[0]} is missing. It is not known whether that day was a holiday.`;
  const days = `${count(missed, 'trading day')} ${missed === 1 ? 'is' : 'are'} missing`;
  return `The data is stale: ${start} ${days}${unknown.length > 0 ? ', less any holidays' : ''}.`;
}

/** A day with realized measures alone, or with returns of other assets alone, is not yet delivered. */
export function stalenessOf(panel: Panel, assets = panel.assets, now = today()): Staleness {
  const chosen = new Set(assets);
  const series = panel.returns.filter((_, i) => chosen.has(panel.assets[i]));
  const rows = [...panel.dates.keys()].filter((t) => series.some((values) => !Number.isNaN(values[t])));
  if (rows.length === 0) return { lastDate: null, missedDays: 0, message: null };
  const allDays = panel.dates.map(dayOf);
  const days = rows.map((t) => allDays[t]);
  const choice = panel.calendar?.choice ?? 'auto';
  const since = daysBetween(days[days.length - 1], dayOf(now));
  const verdicts = since.map(judgeDays(days, marketsFor(allDays, series, choice), choice));
  const dates = (['open', 'unknown', 'likely-holiday'] as const).map((verdict) =>
    since.filter((_, n) => verdicts[n] === verdict).map(dateOf),
  );
  const lastDate = dateOf(days[days.length - 1]);
  return { lastDate, missedDays: dates[0].length + dates[1].length, message: messageOf(lastDate, dates) };
}
