import { type Hours, isAllDay, type Session, sessionOn, weekdayOf } from './hours.ts';
import { priceBeside } from './session-prices.ts';
import type { Tape } from './tape.ts';
import { HOUR, type Zone } from './zone.ts';

const [SUNDAY, SATURDAY] = [0, 6];

/** Whether nothing trades from Saturday noon to Sunday noon, while weekdays do. */
function closesAtWeekends(sessions: Session[], tapes: Tape[]): boolean {
  const nights = sessions.filter(({ day }) => weekdayOf(day) === SUNDAY).slice(-8);
  const traded = nights.some(
    ({ open }) => priceBeside(tapes, open - 12 * HOUR, true).time < open + 12 * HOUR,
  );
  const isWeekday = ({ day }: Session) => weekdayOf(day) !== SUNDAY && weekdayOf(day) !== SATURDAY;
  const hasPrices = ({ open, close }: Session) => priceBeside(tapes, open + 6 * HOUR, true).time < close;
  return !traded && sessions.some((session) => isWeekday(session) && hasPrices(session));
}

/**
 * The sessions on and around the days that have stamps. Where a 24-hour market rests at weekends, Sunday evening
 * belongs to Monday and the small hours of Saturday to Friday.
 */
export function sessionsAround(stampDays: number[], hours: Hours, zone: Zone, tapes: Tape[]): Session[] {
  const days = [...new Set(stampDays.flatMap((day) => [day - 1, day, day + 1, day + 2]))].sort(
    (a, b) => a - b,
  );
  const sessions = days.map((day) => sessionOn(day, hours, zone));
  if (!isAllDay(hours) || !closesAtWeekends(sessions, tapes)) return sessions;
  return sessions.flatMap((session) => {
    const weekday = weekdayOf(session.day);
    if (weekday === SUNDAY || weekday === SATURDAY) return [];
    const open = weekday === 1 ? sessionOn(session.day - 1, hours, zone).open : session.open;
    const close = weekday === 5 ? sessionOn(session.day + 1, hours, zone).close : session.close;
    return [{ ...session, open, close }];
  });
}
