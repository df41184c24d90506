import { MOST_ASSETS_WITH_MATRICES } from '../../forecast/forecast.ts';
import * as z from 'zod';
import {
  type Cost,
  type Dimensions,
  scaleOf,
  type SeriesCounts,
  withAllPairs,
  workspaceOf,
} from '../../forecast/cost.ts';
import type { ModelDescriptor } from '../../forecast/descriptor.ts';
import type { ForecastRequest, ForecastResult } from '../../forecast/forecaster.ts';
import { MAX_HORIZON } from '../../forecast/settings.ts';
import { FEWEST_RETURNS } from '../../forecast/window.ts';
import type { TaskHooks } from '../../tasks.ts';
import { type Estimate, pointDescriptor, type PointModel } from './descriptor.ts';
import { type Fit, type FitInput, pastOf } from './fit.ts';
import { daysAheadOf, pathsOf } from './outlook.ts';
import { checkForecastRank, fewestWholeDays, tooFewDaysFor } from './rank.ts';
import { Search } from './search.ts';
import { returnsWindow } from './window.ts';

/** A model that gives point estimates from a series for each pair. */
export interface ClassicalModel extends PointModel {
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

function estimate(model: ClassicalModel, request: ForecastRequest, hooks: TaskHooks): Estimate {
  const { panel, settings, brief } = request;
  const window = returnsWindow(panel, settings, model.needs !== 'returns');
  const previous = recall(model.id, request);
  // The number of evaluations is not known beforehand, so the share done only nears 1.
  let evaluations = 0;
  const search = new Search(previous, () => hooks.progress(++evaluations / (evaluations + 100)));
  const fit = model.fit({ panel, window, steps: brief ? settings.horizon : MAX_HORIZON, search });
  checkForecastRank(fit.ahead[0], panel.assets);

  const { mean, meanSd } = fit.means ?? window;
  const hasPairs = panel.assets.length <= MOST_ASSETS_WITH_MATRICES;
  return {
    mean,
    meanSd,
    ahead: fit.ahead,
    parameters: fit.parameters,
    warnings: [...search.warnings, ...window.warnings, ...(fit.realized?.warnings ?? [])],
    fullDetail: () => ({
      daysAhead: daysAheadOf(mean, fit.ahead, hasPairs),
      paths: pathsOf(pastOf(fit), window, hasPairs),
    }),
    ...startOf(Object.keys(search.estimates).length > 0, previous !== undefined),
    memory: { model: model.id, assets: panel.assets, estimates: search.estimates },
  };
}

export function classical(model: ClassicalModel): ModelDescriptor {
  const { fit: _, series, seconds, ...info } = model;
  function costOf(given: Dimensions): Cost {
    const size = withAllPairs(given);
    return {
      size,
      workspaceBytes: workspaceOf(size, series),
      seconds: { cold: scaleOf(size) * seconds.cold, warm: scaleOf(size) * seconds.warm },
      mostDetailedAssets: MOST_ASSETS_WITH_MATRICES,
    };
  }
  const unsuitedTo: ModelDescriptor['unsuitedTo'] = (size) => model.unsuitedTo?.(size) ?? tooFewDaysFor(size);
  const historyNeeded = { moves: FEWEST_RETURNS, wholeDays: fewestWholeDays };
  return pointDescriptor({ ...info, unsuitedTo, historyNeeded }, costOf, (request, hooks) =>
    estimate(model, request, hooks),
  );
}
