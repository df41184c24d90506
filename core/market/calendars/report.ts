import { listed } from '../../format.ts';
import type { Market } from './markets.ts';
import { type CalendarChoice, type CalendarId, CALENDARS } from './registry.ts';
import type { TradingDays } from './trading-days.ts';

export interface CalendarReport {
  /** The `calendar` setting. */
  choice: CalendarChoice;
  /** For each market in the data, the calendars that fit it alike. */
  markets: CalendarId[][];
  /** Those in words, and where they came from. */
  description: string;
  /** The trading days that have no data for any asset. Each is a blank day of the panel. */
  missedDays: string[];
}

/** The markets that the data confirms, if there are any, since the others are then likely to be the same ones. */
function distinct(markets: Market[]): CalendarId[][] {
  const sure = markets.filter(({ evidence }) => evidence === 'confirmed');
  const lists = (sure.length > 0 ? sure : markets).map(({ calendars }) => calendars);
  return [...new Map(lists.map((ids) => [ids.join(), ids])).values()];
}

function describe(choice: CalendarChoice, markets: CalendarId[][]): string {
  if (choice === 'none') return 'None, as set. Each row counts as the next trading day.';
  if (choice !== 'auto') return `${CALENDARS[choice].name}, as set.`;
  if (markets.length === 0) return 'No known calendar fits the data, so absent days are taken as holidays.';
  const names = markets.map((ids) => ids.map((id) => CALENDARS[id].name));
  if (names.length === 1 && names[0].length > 1) return `The data fits several: ${listed(names[0])}.`;
  return `${listed(
    names.map((each) => each.slice(0, 3).join(' or ')),
    20,
  )}, inferred from the data.`;
}

export function calendarReportOf(calendar: TradingDays | undefined): CalendarReport {
  const { choice = 'auto', missed = [] } = calendar ?? {};
  const markets = distinct(calendar?.markets ?? []);
  return { choice, markets, description: describe(choice, markets), missedDays: missed };
}
