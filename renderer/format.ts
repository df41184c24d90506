import { MS_A_DAY, plural } from '../core/format.ts';

type MaybeNumber = number | null | undefined;

/** With a true minus sign, which is as wide as a figure, and never a negative zero. A dash for no number. */
export function fixed(value: MaybeNumber, digits: number): string {
  if (typeof value !== 'number' || !Number.isFinite(value)) return '–';
  const text = Math.abs(value).toFixed(digits);
  return value < 0 && Number(text) !== 0 ? `−${text}` : text;
}

/** The figure alone, with no percent sign. */
export const inPercent = (fraction: MaybeNumber, digits = 2) => fixed(100 * (fraction ?? NaN), digits);

export const whole = (value: number) => value.toLocaleString('en-US');

export const count = (value: number, noun: string) => `${whole(value)} ${plural(value, noun)}`;

/** Swedish writes the user's own time as YYYY-MM-DD HH:MM. */
export const localTime = (time: string) =>
  new Date(time).toLocaleString('sv', { dateStyle: 'short', timeStyle: 'short' });

/** How long ago a YYYY-MM-DD date was, by the user's own calendar. */
export function age(date: string, now = new Date()): string {
  const days = (Date.UTC(now.getFullYear(), now.getMonth(), now.getDate()) - Date.parse(date)) / MS_A_DAY;
  if (days < 0) return 'in the future';
  return ['today', 'yesterday'][days] ?? `${count(days, 'day')} ago`;
}

/** Null for anything but a plain decimal: "1,5" and "1,500" are not guessed at. */
export function parseDecimal(text: string): number | null {
  const plain = text.trim().replace('−', '-');
  return /^[+-]?(\d+\.?\d*|\.\d+)$/.test(plain) ? Number(plain) : null;
}

/** As `fixed`, with a plus sign on what is above zero. */
export function signed(value: MaybeNumber, digits: number): string {
  const text = fixed(value, digits);
  return Number(text) > 0 ? `+${text}` : text;
}

/** Rounded up, and more coarsely the longer it is, so that an estimate does not flicker. */
export function duration(seconds: number): string {
  if (seconds <= 10) return `${Math.max(1, Math.ceil(seconds))} s`;
  if (seconds <= 55) return `${5 * Math.ceil(seconds / 5)} s`;
  const minutes = Math.ceil(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

/** A message without the commands that it names in brackets. */
export const withoutCommands = (message: string) =>
  message.replaceAll(' (mrsv check)', '').replace(/ \(mrsv rename.*\)/, ' under Assets, in the Data view');
