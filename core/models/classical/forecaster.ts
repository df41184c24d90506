import * as z from 'zod';
import { inWorkspace } from '../../numerics/workspace.ts';
import type { Task, TaskHooks } from '../../tasks.ts';
import type { Forecaster, ForecastRequest, ForecastResult } from '../../forecast/forecaster.ts';
import { MAX_HORIZON } from '../../forecast/settings.ts';
import type { ClassicalModel } from './fit.ts';
import { modelLabel } from '../format.ts';
import { fullDetail, gaussianDraws, horizonMoments, volatilityIntervalsOf } from './outlook.ts';
import { Search } from './search.ts';
import { returnsWindow } from './window.ts';

const RETURN_DRAWS = { brief: 4000, full: 10_000 };

const memorySchema = z.object({
  model: z.string(),
  assets: z.array(z.string()),
  estimates: z.record(z.string(), z.array(z.number())),
});

function recall(model: string, { memory, panel }: ForecastRequest) {
  const past = memorySchema.safeParse(memory).data;
  const fits = past?.model === model && JSON.stringify(past.assets) === JSON.stringify(panel.assets);
  return fits ? past.estimates : undefined;
}

function startOf(
  estimatesAnything: boolean,
  recalled: boolean,
): Pick<ForecastResult, 'start' | 'startReason'> {
  if (!estimatesAnything) return { start: 'cold', startReason: 'This model has nothing to estimate.' };
  return recalled
    ? { start: 'warm', startReason: 'The search began at the last estimates.' }
    : { start: 'cold', startReason: 'There are no earlier estimates of this model for these assets.' };
}

function run(model: ClassicalModel, request: ForecastRequest, hooks: TaskHooks): ForecastResult {
  const { panel, settings, brief } = request;
  const { horizon, seed, zeroPairs, independentGroups } = settings;
  hooks.progress(0);
  const window = returnsWindow(panel, settings, model.usesRealized);
  const previous = recall(model.id, request);
  // The number of evaluations is not known beforehand, so the share done only nears 1.
  let evaluations = 0;
  const search = new Search(previous, () => hooks.progress(++evaluations / (evaluations + 100)));
  const fit = model.fit({ panel, window, steps: brief ? horizon : MAX_HORIZON, search });

  const { mean, meanSd } = fit.means ?? window;
  const moments = horizonMoments(mean, fit.ahead, horizon);
  const warnings = [...search.warnings, ...window.warnings, ...(fit.realized?.warnings ?? [])];
  if (zeroPairs.length > 0 || independentGroups.length > 0)
    warnings.push(`${modelLabel(model.id)} cannot fix correlations at zero, so it estimates them all.`);
  return {
    forecast: {
      asOf: window.dates[window.dates.length - 1],
      model: model.id,
      assets: panel.assets,
      horizon,
      ...moments,
      volatility: volatilityIntervalsOf(fit.ahead[0]),
      meanSd,
      convergence: null,
      warnings,
    },
    detail: {
      ...(brief ? { parameters: {}, daysAhead: [], paths: null } : fullDetail(fit, window, mean)),
      returnDraws: gaussianDraws(moments, RETURN_DRAWS[brief ? 'brief' : 'full'], seed),
      covarianceDraws: [],
    },
    ...startOf(Object.keys(search.estimates).length > 0, previous !== undefined),
    memory: { model: model.id, assets: panel.assets, estimates: search.estimates },
  };
}

/** The forecaster of a model that does not sample, and the one task that does all its work. */
export function classical(model: ClassicalModel): { forecaster: Forecaster; tasks: Task<never, unknown>[] } {
  const task: Task<ForecastRequest, ForecastResult> = {
    name: `${model.id} forecast`,
    run: (request, hooks) => inWorkspace(() => run(model, request, hooks)),
  };
  const forecast: Forecaster['forecast'] = (request, { runner, signal, onProgress, onStart }) => {
    onStart?.(undefined);
    return runner.run(task, request, {
      signal,
      onProgress: (done) => onProgress?.({ stage: 'Estimating', done }),
    });
  };
  return { forecaster: { id: model.id, label: modelLabel(model.id), forecast }, tasks: [task] };
}
