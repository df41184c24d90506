import { type Hours, minutesBetween, parseHours } from './hours.ts';

export interface Exchange {
  zone: string;
  hours: Hours;
}

/** These name a session that the data has already shown, and give the daylight saving rules to try. */
export const EXCHANGES: Exchange[] = Object.entries({
  'America/New_York': '09:30-16:00',
  'Europe/London': '08:00-16:30',
  'Europe/Paris': '09:00-17:30',
  'Asia/Tokyo': '09:00-15:30',
  'Asia/Hong_Kong': '09:30-16:00',
  'Asia/Shanghai': '09:30-15:00',
  'Asia/Kolkata': '09:15-15:30',
  'Australia/Sydney': '10:00-16:00',
  'Pacific/Auckland': '10:00-16:45',
}).map(([zone, hours]) => ({ zone, hours: parseHours(hours) }));

/** Whether the hours seen, with stamps taken as starts, are those of bars stamped at their ends. */
export function showsEndStamps(seen: Hours, hours: Hours, bar: number): boolean {
  const late = minutesBetween(hours.open, seen.open);
  return late > 0 && late <= bar && minutesBetween(hours.close, seen.close) >= bar;
}

/** Whether the hours seen are these, allowing for the length of a bar and for a closing auction. */
export function showsHours(seen: Hours, hours: Hours, bar: number): boolean {
  const lateOpen = minutesBetween(hours.open, seen.open);
  const lateClose = minutesBetween(hours.close, seen.close);
  if (showsEndStamps(seen, hours, bar)) return lateClose <= bar + 10;
  return lateOpen > -Math.max(bar, 2) && lateOpen <= 5 && lateClose >= -5 && lateClose < Math.max(bar, 16);
}
