import { mkdirSync, utimesSync } from 'node:fs';
import { onTestFinished, vi } from 'vitest';
import { dateOf } from '../fixtures.ts';

/** Local time, on the morning of day `t`. */
export const morningOf = (t, minutes = 0) => new Date(Date.parse(`${dateOf(t)}T06:00`) + 60_000 * minutes);

/** A folder to watch beside the scratch files, with the clock at noon on day `today`. */
export function inbox({ path, file }, today) {
  vi.setSystemTime(morningOf(today, 360));
  onTestFinished(() => void vi.useRealTimers());
  mkdirSync(path('in'));
  const deliver = (name, content, time = morningOf(today)) =>
    utimesSync(file(`in/${name}`, content), time, time);
  return { paths: { folder: path('in'), exportPath: path('weights.csv') }, deliver };
}
