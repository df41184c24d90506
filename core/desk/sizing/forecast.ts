import type { ForecastContext } from '../../forecast/forecaster.ts';
import type { Progress } from '../../tasks.ts';
import { admit } from './admit.ts';
import { countdown } from '../../mcmc/countdown.ts';
import { effortFor, isSampled, type Job, type Machine, shapeOf } from '../../forecast/cost/workload.ts';
import { forecastTime, isLong } from '../../forecast/cost/time.ts';

/** Refuses a forecast that would not fit. Otherwise gives the context to run it in, which reports its time. */
export function admitForecast(job: Job, machine: Machine, context: ForecastContext): ForecastContext {
  admit(job, machine);
  const samples = isSampled(shapeOf(job));
  let timed = (progress: Progress) => progress;
  function onStart(warmBurnIn: number | undefined): void {
    if (samples) timed = countdown(effortFor(job, warmBurnIn));
    const expected = forecastTime(job, machine, warmBurnIn);
    if (isLong(expected))
      context.onProgress?.({ stage: samples ? 'Sampling' : 'Estimating', done: 0, expected });
  }
  return { ...context, onStart, onProgress: (progress) => context.onProgress?.(timed(progress)) };
}
