import { statusOn } from '../../../core/market/calendars/calendar.ts';
import { dateOf, dayOf, daysBetween } from '../../../core/market/calendars/days.ts';
import { CALENDARS } from '../../../core/market/calendars/registry.ts';
import { panelOf } from '../../../core/market/derive.ts';
import { blankLedger } from '../../../core/market/ledger.ts';

/** The days from `from` to `to` on which the calendar is not closed, less those in `without`. */
export const sessions = (id, from, to, without = []) =>
  daysBetween(dayOf(from) - 1, dayOf(to) + 1)
    .filter((day) => statusOn(CALENDARS[id], day) !== 'closed')
    .map(dateOf)
    .filter((date) => !without.includes(date));

/** An asset with returns on each list of dates. */
export function ledgerOn(...lists) {
  const dates = [...new Set(lists.flat())].sort();
  const ledger = blankLedger(
    lists.map((_, i) => `A${i}`),
    dates,
  );
  ledger.returns = lists.map((list, i) => {
    const own = new Set(list);
    return Float64Array.from(dates, (date, t) => (own.has(date) ? Math.sin(1 + t * (1.7 + i)) : NaN));
  });
  return ledger;
}

export const panelOn = (lists, calendar = undefined) => panelOf(ledgerOn(...lists), [], { calendar });
