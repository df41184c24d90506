import { UnsuitedError } from '../../errors.ts';
import type { Cost, Dimensions } from '../../forecast/cost.ts';
import { withCure } from '../../forecast/default-model.ts';
import {
  type Glossary,
  type ModelDescriptor,
  type ModelInfo,
  parameterWords,
} from '../../forecast/descriptor.ts';
import { gaussianDraws, returnDrawCount } from '../../forecast/draws.ts';
import type { ForecastDetail } from '../../forecast/forecast.ts';
import type { ForecastRequest, ForecastResult } from '../../forecast/forecaster.ts';
import { inWorkspace } from '../../numerics/workspace.ts';
import type { Task, TaskHooks } from '../../tasks.ts';
import { horizonMoments, type PointParameters, summariesOf, volatilityIntervalsOf } from './outlook.ts';

/** What a model that does not sample says of itself. */
export interface PointModel
  extends
    Pick<ModelInfo, 'id' | 'label' | 'description' | 'needs' | 'isUsualRival'>,
    Pick<ModelDescriptor, 'unsuitedTo' | 'historyNeeded'> {
  parameters: Glossary;
}

export interface Estimate extends Pick<ForecastResult, 'start' | 'startReason' | 'memory'> {
  mean: number[];
  meanSd: number[];
  /** The covariance of each future day's own return, tomorrow first, to the horizon at least. */
  ahead: number[][][];
  parameters: PointParameters;
  warnings: string[];
  /** What a full forecast has and a brief one lacks. */
  fullDetail(): Pick<ForecastDetail, 'daysAhead' | 'paths'>;
}

function resultOf(model: PointModel, request: ForecastRequest, estimate: Estimate): ForecastResult {
  const { panel, settings, brief } = request;
  const { horizon, seed, zeroPairs, independentGroups } = settings;
  const { mean, meanSd, ahead, warnings, start, startReason, memory } = estimate;
  const moments = horizonMoments(mean, ahead, horizon);
  if (zeroPairs.length > 0 || independentGroups.length > 0)
    warnings.push(`${model.label} cannot fix correlations at zero, so it estimates them all.`);
  return {
    forecast: {
      asOf: panel.dates[panel.dates.length - 1],
      model: model.id,
      assets: panel.assets,
      horizon,
      ...moments,
      volatility: volatilityIntervalsOf(ahead[0]),
      meanSd,
      convergence: null,
      warnings,
    },
    detail: {
      ...(brief
        ? { parameters: {}, daysAhead: [], paths: null }
        : { parameters: summariesOf(estimate.parameters), ...estimate.fullDetail() }),
      returnDraws: gaussianDraws(moments, returnDrawCount(mean.length, brief), seed),
      covarianceDraws: [],
    },
    start,
    startReason,
    memory,
  };
}

function checkSuited({ unsuitedTo }: PointModel, { panel, settings }: ForecastRequest): void {
  const fault = unsuitedTo?.({
    assets: panel.assets.length,
    days: Math.min(settings.window, panel.dates.length),
  });
  if (fault) throw new UnsuitedError(fault);
}

/** Describes a model that does not sample. One task does all its work, in one workspace. */
export function pointDescriptor(
  model: PointModel,
  costOf: (size: Dimensions) => Cost,
  estimate: (request: ForecastRequest, hooks: TaskHooks) => Estimate,
): ModelDescriptor {
  const task: Task<ForecastRequest, ForecastResult> = {
    name: `${model.id} forecast`,
    run(request, hooks) {
      hooks.progress(0);
      try {
        checkSuited(model, request);
        return inWorkspace(() => resultOf(model, request, estimate(request, hooks)));
      } catch (error) {
        throw withCure(error, request);
      }
    },
  };
  return {
    ...model,
    isSampled: false,
    parameters: parameterWords(model.parameters),
    cost(size) {
      const cost = costOf(size);
      // The return draws are made in the workspace too.
      return {
        ...cost,
        workspaceBytes: cost.workspaceBytes + 8 * returnDrawCount(size.assets) * size.assets,
      };
    },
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
