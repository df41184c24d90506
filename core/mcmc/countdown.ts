import type { Progress } from '../tasks.ts';
import { type Effort, mostDraws } from './effort.ts';

/** Any sooner, and the pace is mostly start-up noise. */
const SETTLING_SECONDS = 2;

/** Follows a fit's reports, and adds the time to its next check and to its cap, at the pace so far. */
export function countdown(effort: Effort, now = () => performance.now()): (progress: Progress) => Progress {
  const most = effort.burnIn + mostDraws(effort);
  let planned = effort.burnIn + effort.draws;
  let first: { time: number; sweeps: number } | undefined;
  let last = 0;
  return (progress) => {
    // The share done falls back only when the fit takes on another round.
    if (progress.done < last) planned = Math.min(planned + effort.more, most);
    last = progress.done;
    const sweeps = progress.done * planned;
    first ??= { time: now(), sweeps };
    const elapsed = (now() - first.time) / 1000;
    if (elapsed < SETTLING_SECONDS || sweeps <= first.sweeps) return progress;
    const pace = elapsed / (sweeps - first.sweeps);
    return { ...progress, secondsLeft: pace * (planned - sweeps), mostSecondsLeft: pace * (most - sweeps) };
  };
}
