/** A time as roughly as it is known. */
export function duration(seconds: number): string {
  if (seconds < 90) return `${seconds < 10 ? Math.ceil(seconds) || 1 : 5 * Math.round(seconds / 5)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** "about 2 min", or "40 s to 3 min" where the ends differ. */
export function durationRange(least: number, most = least, words = duration): string {
  return words(least) === words(most) ? `about ${words(least)}` : `${words(least)} to ${words(most)}`;
}
