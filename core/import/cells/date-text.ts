import { MS_A_DAY } from '../../format.ts';
import { MAX_DAYS } from '../limits.ts';
import type { DateOrder } from '../options.ts';
import { weekdayAfter, weekdayBefore } from './weekdays.ts';

/** Microseconds. Counted from 1970 they stay exact in a double until 2255. */
export const SECOND = 1e6;
export const DAY = 86_400 * SECOND;

const MONTHS = [
  'january januar janvier enero gennaio januari janeiro jänner',
  'february februar février febrero febbraio februari fevereiro',
  'march märz mars marzo maart março mrz mrt',
  'april avril abril aprile',
  'may mai mayo maggio mei maio',
  'june juni juin junio giugno junho',
  'july juli juillet julio luglio julho',
  'august août agosto augustus',
  'september septembre septiembre settembre setembro',
  'october oktober octobre octubre ottobre outubro',
  'november novembre noviembre novembro',
  'december dezember décembre diciembre dicembre dezembro',
].map((names) => names.split(' '));

const NAME = String.raw`\p{L}{3,10}`;
const FORMS = [
  String.raw`(\d{1,4})[-/.] ?(\d\d?)[-/.] ?(\d{4}|\d\d?)\.?`,
  String.raw`(\d{1,4})(?:st|nd|rd|th| de)?[-/. ]{0,2}(${NAME})(?: de)?[-/., ]{0,2}(\d{4}|\d\d?)`,
  String.raw`(${NAME})[-/. ]{1,2}(\d\d?)(?:st|nd|rd|th)?[-/., ]{1,2}(\d{4}|\d\d)`,
  String.raw`(\d{4})(\d\d)(\d\d)`,
  String.raw`(\d{4}) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일]`,
].map((form) => new RegExp(String.raw`^${form}(?=$|[-\p{L} ,_:;+(（[，、])`, 'iu'));

export interface DateText {
  /** How much of the text the date takes up. */
  length: number;
  /** Days since 1970 in each order, or NaN. A date that shows its own order has the same day in all. */
  days: Record<DateOrder, number>;
  /** The order that the text itself shows, by a leading year or a month's name. */
  shown?: DateOrder;
}

function monthOf(text: string): number {
  if (/^\d/.test(text)) return Number(text);
  const start = text.toLowerCase();
  const fits = MONTHS.map((names) => names.some((name) => name.startsWith(start)));
  return fits.indexOf(true) === fits.lastIndexOf(true) ? fits.indexOf(true) + 1 : 0;
}

function dayOf(yearText: string, monthText: string, dayText: string): number {
  const [digits, month, day] = [Number(yearText), monthOf(monthText), Number(dayText)];
  const year = yearText.length === 2 ? digits + (digits < 50 ? 2000 : 1900) : digits;
  if (!(year >= 1800 && year < 2200 && month >= 1 && month <= 12)) return NaN;
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCDate() === day && date.getUTCMonth() === month - 1 ? date.getTime() / MS_A_DAY : NaN;
}

function bareDate(text: string): DateText | undefined {
  for (const form of FORMS) {
    const match = form.exec(text);
    if (!match) continue;
    const [{ length }, first, second, third] = match;
    const [firstIsName, secondIsName] = [first, second].map((part) => /^\D/.test(part));
    if ((firstIsName && !monthOf(first)) || (secondIsName && !monthOf(second))) return undefined;
    const days = {
      ymd: dayOf(first, second, third),
      dmy: dayOf(third, second, first),
      mdy: dayOf(third, first, second),
    };
    const shown = firstIsName ? 'mdy' : first.length === 4 ? 'ymd' : secondIsName ? 'dmy' : undefined;
    if (!shown) return { length, days };
    return { length, shown, days: { ymd: days[shown], dmy: days[shown], mdy: days[shown] } };
  }
  return undefined;
}

function parsedDate(text: string): DateText | undefined {
  const start =
    text.charCodeAt(0) <= 57 && text[0] !== '(' ? 0 : weekdayBefore(text, (rest) => !!bareDate(rest));
  const date = bareDate(start ? text.slice(start) : text);
  if (!date) return undefined;
  date.length += start;
  date.length += weekdayAfter(text.slice(date.length));
  return date;
}

/** A file for each asset gives the same bare dates thousands of times. Longer texts are stamps, which seldom repeat. */
const SHORT_TEXT = 12;
const shortDates = new Map<string, DateText>();

/** The date with which a text starts, if it has the shape of one. A weekday before or after it is part of it. */
export function leadingDate(text: string): Readonly<DateText> | undefined {
  if (text.length > SHORT_TEXT) return parsedDate(text);
  const known = shortDates.get(text);
  const date = known ?? parsedDate(text);
  if (date && !known && shortDates.size < MAX_DAYS) shortDates.set(text, date);
  return date;
}

/** YYYY-MM-DD of a wall-clock time in microseconds since 1970. */
export function isoDate(wall: number): string {
  return new Date(Math.floor(wall / DAY) * MS_A_DAY).toISOString().slice(0, 10);
}
