import { InputError } from '../../errors.ts';
import { MINUTE, type Zone, zoneNamed } from '../../market/intraday/zone.ts';
import { DAY, isoDate, SECOND } from '../cells/date-text.ts';

const TWO_DIGITS = Array.from({ length: 60 }, (_, k) => String(k).padStart(2, '0'));

/** Of microseconds since midnight. */
export function clockText(time: number): string {
  const seconds = Math.floor(time / SECOND);
  const fraction = time % SECOND ? `.${String(time % SECOND).padStart(6, '0')}` : '';
  return `${TWO_DIGITS[Math.floor(seconds / 3600)]}:${TWO_DIGITS[Math.floor(seconds / 60) % 60]}:${TWO_DIGITS[seconds % 60]}${fraction}`;
}

const offsetText = (minutes: number) =>
  `${minutes < 0 ? '-' : '+'}${clockText(Math.abs(minutes) * 60 * SECOND).slice(0, 5)}`;

/** Writes days since 1970 as ISO dates. Neighbouring rows mostly share theirs. */
export function dateWriter(): (day: number) => string {
  let [lastDay, lastDate] = [NaN, ''];
  return (day) => {
    if (day !== lastDay) [lastDay, lastDate] = [day, Math.abs(day) < 2e6 ? isoDate(day * DAY) : '#VALUE!'];
    return lastDate;
  };
}

/** Writes microseconds since 1970 as ISO 8601: on a zone's clock with its offset, or else with no zone. */
export function stampWriter(zone?: Zone): (count: number) => string {
  const dateText = dateWriter();
  const isUtc = zone?.name === 'UTC';
  return (count) => {
    if (!(Math.abs(count) < 2e6 * DAY)) return '#VALUE!';
    const offset = zone && !isUtc ? zone.offsetAt(count / 1000) : 0;
    const wall = count + offset * 1000;
    const day = Math.floor(wall / DAY);
    const suffix = isUtc ? 'Z' : zone ? offsetText(Math.round(offset / MINUTE)) : '';
    return `${dateText(day)}T${clockText(wall - day * DAY)}${suffix}`;
  };
}

/** A zone as Python's libraries write it, or undefined if it is none that is known. */
export function zoneWritten(text: string): Zone | undefined {
  const minutes = /FixedOffset\((-?\d{1,3})\)/.exec(text)?.[1];
  const name = text.replace(/^.*(zoneinfo\/|dateutil\/)|'\)$/g, '').replace(/^tzutc\(\)$/, 'UTC');
  try {
    return zoneNamed(minutes ? offsetText(Number(minutes)) : name);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
