import { SECOND } from './date-text.ts';

/** What follows the date in a stamp. One object is filled again and again, to spare the garbage collector. */
export interface Clock {
  /** Microseconds since midnight. */
  time: number;
  hasTime: boolean;
  /** Minutes east of UTC, or NaN. */
  offset: number;
  zone: string | undefined;
}

const CLOCK =
  /^[-T ,_:;]{0,3}?(?:(\d\d?):(\d\d)(?::(\d\d)(?:[.,:](\d{1,9}))?)?|(\d\d)\.?(\d\d)(?:\.?(\d\d)(?:[. ]?(\d{3,9}))?)?)(?:\s?([AP])\.?M\.?)?(?![\d.:])(.*)$/i;
const OFFSET =
  /^(?:Z|UTC|GMT|(?:UTC|GMT)? ?([-+−])(\d\d?)(?::?([0-5]\d))?)(?: ?\[.+\]| \(.+\)| [A-Z]{3,4})?$/i;
const ZONE_NAME = /^[A-Z][A-Za-z]+(\/[A-Z][\w-]+){1,2}$/;
// Exports write EST all year round, so an abbreviation names a place, not an offset.
const ABBREVIATIONS: [RegExp, string][] = [
  [/^E[SD]?T$/, 'America/New_York'],
  [/^CES?T$/, 'Europe/Paris'],
  [/^BST$/, 'Europe/London'],
  [/^JST$/, 'Asia/Tokyo'],
  [/^HKT$/, 'Asia/Hong_Kong'],
];

let lastSuffix = '';
let lastZone: Pick<Clock, 'offset' | 'zone'> | undefined = { offset: NaN, zone: undefined };

function zoneOf(suffix: string): typeof lastZone {
  if (!suffix) return { offset: NaN, zone: undefined };
  const match = OFFSET.exec(suffix);
  if (match) {
    const minutes = Number(match[2] ?? 0) * 60 + Number(match[3] ?? 0);
    const offset = match[1] === '+' || !minutes ? minutes : -minutes;
    return minutes <= 14 * 60 ? { offset, zone: undefined } : undefined;
  }
  const zone = ZONE_NAME.test(suffix) ? suffix : ABBREVIATIONS.find(([form]) => form.test(suffix))?.[1];
  return zone ? { offset: NaN, zone } : undefined;
}

function readZone(text: string, start: number, clock: Clock): boolean {
  if (text.length - start !== lastSuffix.length || !text.endsWith(lastSuffix)) {
    lastSuffix = text.slice(start);
    lastZone = zoneOf(lastSuffix.trim());
  }
  if (!lastZone) return false;
  clock.offset = lastZone.offset;
  clock.zone = lastZone.zone;
  return true;
}

function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) - 48;
  const ones = text.charCodeAt(at + 1) - 48;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : 99;
}

/** HH:MM[:SS[.fraction]][zone], which nearly every large file uses, without a regular expression. */
function readUsualClock(text: string, start: number, clock: Clock): boolean {
  const first = text.charCodeAt(start);
  let at = first === 32 || first === 84 ? start + 1 : start;
  const hour = twoDigits(text, at);
  const minute = twoDigits(text, at + 3);
  if (hour > 23 || minute > 59 || text.charCodeAt(at + 2) !== 58) return false;
  let time = (hour * 60 + minute) * 60 * SECOND;
  at += 5;
  if (at < text.length && text.charCodeAt(at) === 58) {
    const second = twoDigits(text, at + 1);
    if (second > 59) return false;
    time += second * SECOND;
    at += 3;
    if (at < text.length && text.charCodeAt(at) === 46) {
      for (let scale = SECOND / 10; ++at < text.length; scale /= 10) {
        const digit = text.charCodeAt(at) - 48;
        if (digit < 0 || digit > 9) break;
        if (scale >= 1) time += digit * scale;
      }
    }
  }
  clock.time = time;
  return readZone(text, at, clock);
}

/** Reads the text from `start` to its end into `clock`. False if that is no time of day. */
export function readClock(text: string, start: number, clock: Clock): boolean {
  clock.hasTime = start < text.length;
  clock.time = 0;
  if (!clock.hasTime) return readZone(text, start, clock);
  if (readUsualClock(text, start, clock)) return true;
  const match = text.length < 100 && CLOCK.exec(text.slice(start));
  if (!match) return false;
  const [hours, minutes, seconds = '0', fraction = ''] = match[1] ? match.slice(1, 5) : match.slice(5, 9);
  const half = match[9]?.toUpperCase();
  const hour = half ? (Number(hours) % 12) + (half === 'P' ? 12 : 0) : Number(hours);
  if (Number(minutes) > 59 || Number(seconds) > 60 || (half && Number(hours) > 12)) return false;
  const microseconds = Number(fraction.padEnd(6, '0').slice(0, 6));
  clock.time = (hour * 3600 + Number(minutes) * 60 + Number(seconds)) * SECOND + microseconds;
  return clock.time <= 86_400 * SECOND && readZone(match[10], 0, clock);
}

export function newClock(): Clock {
  return { time: 0, hasTime: false, offset: NaN, zone: undefined };
}
