import { DAY, MINUTE, type Zone } from './zone.ts';

export const DAY_MINUTES = 1440;

/** Minutes after midnight on the market's clock. `close` passes 1440 if the session crosses midnight. */
export interface Hours {
  open: number;
  close: number;
}

export const ALL_DAY: Hours = { open: 0, close: DAY_MINUTES };

/** One day's trading, between two instants. */
export interface Session {
  /** Days since 1970. */
  day: number;
  open: number;
  close: number;
}

export function minuteOfDay(minutes: number): number {
  return ((minutes % DAY_MINUTES) + DAY_MINUTES) % DAY_MINUTES;
}

/** The shortest way round the clock from one time of day to another, with its sign. */
export function minutesBetween(from: number, to: number): number {
  return minuteOfDay(to - from + DAY_MINUTES / 2) - DAY_MINUTES / 2;
}

export function hoursBetween(open: number, close: number): Hours {
  const start = minuteOfDay(open);
  return { open: start, close: start + (minuteOfDay(close - open) || DAY_MINUTES) };
}

export function lengthOf({ open, close }: Hours): number {
  return close - open;
}

export function isAllDay(hours: Hours): boolean {
  return lengthOf(hours) === DAY_MINUTES;
}

/** Reads "09:30-16:00" or "24h". */
export function parseHours(text: string): Hours {
  if (text === '24h') return ALL_DAY;
  const [openHour, openMinute, closeHour, closeMinute] = text.split(/[:-]/).map(Number);
  return hoursBetween(60 * openHour + openMinute, 60 * closeHour + closeMinute);
}

function clockText(minutes: number): string {
  return new Date(minuteOfDay(minutes) * MINUTE).toISOString().slice(11, 16);
}

export function hoursText(hours: Hours): string {
  return hours.open === 0 && isAllDay(hours) ? '24h' : `${clockText(hours.open)}-${clockText(hours.close)}`;
}

export function dateOf(day: number): string {
  return new Date(day * DAY).toISOString().slice(0, 10);
}

/** From 0 on Sunday. */
export function weekdayOf(day: number): number {
  return new Date(day * DAY).getUTCDay();
}

/** A session that crosses midnight bears the date on which most of it falls. */
export function sessionOn(day: number, { open, close }: Hours, zone: Zone): Session {
  const midnight = (open + close >= 2 * DAY_MINUTES ? day - 1 : day) * DAY;
  return {
    day,
    open: zone.instantOf(midnight + open * MINUTE),
    close: zone.instantOf(midnight + close * MINUTE),
  };
}
