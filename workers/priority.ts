import { createRequire } from 'node:module';

/**
 * What nice() must be given to lower the calling thread alone. Linux takes an increment, and Windows one of its
 * thread priorities, here THREAD_PRIORITY_BELOW_NORMAL. Elsewhere, as on macOS, it would lower the whole process,
 * window included, and further with each new thread.
 */
const LOWER: Partial<Record<NodeJS.Platform, number>> = { linux: 5, win32: -1 };

export interface ThreadOptions {
  lowPriority?: boolean;
}

/** The addon is an optional dependency of piscina, so it is looked for from there. */
function systemNice(value: number): void {
  const piscina = createRequire(import.meta.url).resolve('piscina');
  (createRequire(piscina)('@napi-rs/nice') as { nice(value: number): number }).nice(value);
}

/** In place of piscina's `niceIncrement`, which ends the thread if the system refuses. */
export function lowerThreadPriority(platform = process.platform, nice = systemNice): void {
  const value = LOWER[platform];
  try {
    if (value !== undefined) nice(value);
  } catch {
    // The window may be less prompt, but the forecast is the same.
  }
}
