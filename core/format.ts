export const MS_A_DAY = 86_400_000;

/** A time as roughly as it is known. */
export function duration(seconds: number): string {
  if (seconds < 90) return `${seconds < 10 ? Math.ceil(seconds) || 1 : 5 * Math.round(seconds / 5)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** "about 2 min", or "40 s to 3 min" where the ends differ. */
export function durationRange(least: number, most = least, words = duration): string {
  return words(least) === words(most) ? `about ${words(least)}` : `${words(least)} to ${words(most)}`;
}

/** A list short enough for a sentence. Left to itself, it never ends in "and 1 more". */
export function listed(names: readonly string[], most = names.length > 6 ? 5 : 6): string {
  return names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}

export const plural = (value: number, noun: string) => (value === 1 ? noun : `${noun}s`);

export const count = (value: number, noun: string) => `${value} ${plural(value, noun)}`;

/** A fraction as a percentage for a sentence, to at most so many significant digits. */
export const percent = (fraction: number, digits = 4) => `${Number((100 * fraction).toPrecision(digits))}%`;

/** A field's name as its flag spells it: burnIn is burn-in. */
export const hyphenated = (name: string) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
