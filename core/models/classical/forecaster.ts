import * as z from 'zod';
import { type Cost, scaleOf, type SeriesCounts, withAllPairs, workspaceOf } from '../../forecast/cost.ts';
import {
  type Glossary,
  type ModelDescriptor,
  type ModelInfo,
  parameterWords,
} from '../../forecast/descriptor.ts';
import { gaussianDraws } from '../../forecast/draws.ts';
import { RETURN_DRAWS } from '../../forecast/forecast.ts';
import { inWorkspace } from '../../numerics/workspace.ts';
import type { Task, TaskHooks } from '../../tasks.ts';
import type { ForecastRequest, ForecastResult } from '../../forecast/forecaster.ts';
import { MAX_HORIZON } from '../../forecast/settings.ts';
import { FEWEST_RETURNS } from '../../forecast/window.ts';
import type { Fit, FitInput } from './fit.ts';
import { fullDetail, horizonMoments, volatilityIntervalsOf } from './outlook.ts';
import { Search } from './search.ts';
import { fewestWholeDays } from './shocks.ts';
import { returnsWindow } from './window.ts';

/** A model that gives point estimates, without sampling. */
export interface ClassicalModel extends Pick<
  ModelInfo,
  'id' | 'label' | 'description' | 'needs' | 'isUsualRival'
> {
  parameters: Glossary;
  series: SeriesCounts;
  /** On the paper's data. */
  seconds: Cost['seconds'];
  fit(input: FitInput): Fit;
}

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
  const window = returnsWindow(panel, settings, model.needs !== 'returns');
  const previous = recall(model.id, request);
  // The number of evaluations is not known beforehand, so the share done only nears 1.
  let evaluations = 0;
  const search = new Search(previous, () => hooks.progress(++evaluations / (evaluations + 100)));
  const fit = model.fit({ panel, window, steps: brief ? horizon : MAX_HORIZON, search });

  const { mean, meanSd } = fit.means ?? window;
  const moments = horizonMoments(mean, fit.ahead, horizon);
  const warnings = [...search.warnings, ...window.warnings, ...(fit.realized?.warnings ?? [])];
  if (zeroPairs.length > 0 || independentGroups.length > 0)
    warnings.push(`${model.label} cannot fix correlations at zero, so it estimates them all.`);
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

/** Describes a model that does not sample. One task does all its work. */
export function classical(model: ClassicalModel): ModelDescriptor {
  const { fit: _, series, seconds, parameters, ...info } = model;
  const task: Task<ForecastRequest, ForecastResult> = {
    name: `${model.id} forecast`,
    run: (request, hooks) => inWorkspace(() => run(model, request, hooks)),
  };
  return {
    ...info,
    isSampled: false,
    parameters: parameterWords(parameters),
    cost(given) {
      const size = withAllPairs(given);
      return {
        size,
        // The return draws are made in the workspace too.
        workspaceBytes: workspaceOf(size, series) + 8 * RETURN_DRAWS.full * size.assets,
        seconds: { cold: scaleOf(size) * seconds.cold, warm: scaleOf(size) * seconds.warm },
      };
    },
    historyNeeded: { moves: FEWEST_RETURNS, wholeDays: fewestWholeDays },
    tasks: [task],
    forecast(request, { runner, signal, onProgress, onStart }) {
      onStart?.(undefined);
      return runner.run(task, request, {
        signal,
        onProgress: (done) => onProgress?.({ stage: 'Estimating', done }),
      });
    },
  };
}
