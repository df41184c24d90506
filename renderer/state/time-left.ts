import { durationRange } from '../../core/format.ts';
import type { Progress } from '../../core/tasks.ts';
import { duration } from '../format.ts';
import type { Activity } from './snapshot.ts';

/** Any sooner, and the pace is mostly start-up noise. */
const SETTLING_MS = 1500;

/** Follows one call's reports, and estimates the seconds left from its pace where the call gives none. */
export function timeLeftEstimator(now = () => performance.now()) {
  let since: { time: number; done: number } | undefined;
  let last = Infinity;
  return ({ done, secondsLeft }: Progress): number | undefined => {
    // The share falls back when a fit runs longer, and the pace so far is then of another plan.
    if (!since || done < last) since = { time: now(), done };
    last = done;
    if (secondsLeft !== undefined) return secondsLeft;
    const elapsed = now() - since.time;
    if (elapsed < SETTLING_MS || done <= since.done) return undefined;
    return ((elapsed / 1000) * (1 - done)) / (done - since.done);
  };
}

/** What the status bar says of the time. */
export function timeWords({ expected, secondsLeft, mostSecondsLeft }: Omit<Activity, 'label'>): string {
  if (expected) return `Estimated time: ${durationRange(expected.least, expected.most, duration)}`;
  if (secondsLeft === undefined) return '';
  return `${durationRange(secondsLeft, mostSecondsLeft, duration).replace(/^a/, 'A')} left`;
}
