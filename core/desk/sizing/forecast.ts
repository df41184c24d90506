import { fitSeconds, isLong, type Machine, timeRange } from '../../forecast/cost.ts';
import { slownessWarnings } from '../../forecast/default-model.ts';
import type { ForecastContext } from '../../forecast/forecaster.ts';
import { countdown } from '../../mcmc/countdown.ts';
import { mostDraws } from '../../mcmc/effort.ts';
import type { Progress, TimeRange } from '../../tasks.ts';
import { admit } from './admit.ts';
import { costsOf, effortFor, type Workload } from './workload.ts';

/** From a fit that stops at its first check to one that runs to its cap. `warmBurnIn` is undefined for a cold start. */
export function forecastTime(
  workload: Workload,
  { threads, cores }: Machine,
  warmBurnIn?: number,
): TimeRange {
  const [cost] = costsOf(workload);
  const effort = effortFor(workload.settings, cost, warmBurnIn);
  const chains = cost.sampling ? workload.settings.chains : 1;
  const waves = Math.max(Math.ceil(chains / threads), chains / cores);
  const seconds = (draws: number) =>
    waves * fitSeconds(cost, { ...effort, draws }, 'cold') +
    ((cost.sideTask?.seconds ?? 0) + (warmBurnIn === undefined ? (cost.sideTask?.coldSeconds ?? 0) : 0)) /
      Math.min(threads, cores);
  return timeRange(seconds(effort.draws), seconds(mostDraws(effort)));
}

/** Refuses a forecast that would not fit. Otherwise gives the context to run it in, which reports its time. */
export function admitForecast(
  workload: Workload,
  machine: Machine,
  context: ForecastContext,
): ForecastContext {
  admit(workload, machine);
  const [cost] = costsOf(workload);
  let timed = (progress: Progress) => progress;
  function onStart(warmBurnIn: number | undefined): void {
    if (cost.sampling) timed = countdown(effortFor(workload.settings, cost, warmBurnIn));
    const expected = forecastTime(workload, machine, warmBurnIn);
    if (!isLong(expected)) return;
    const warnings = slownessWarnings(workload.settings, cost, expected);
    const stage = cost.sampling ? 'Sampling' : 'Estimating';
    context.onProgress?.({ stage, done: 0, expected, ...(warnings.length > 0 && { warnings }) });
  }
  return { ...context, onStart, onProgress: (progress) => context.onProgress?.(timed(progress)) };
}
