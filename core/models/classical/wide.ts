/** The base of the models that hold a few matrices, and no series for each pair. */
import { MOST_DETAILED_ASSETS } from '../../forecast/forecast.ts';
import { type Dimensions, workspaceOf } from '../../forecast/cost.ts';
import type { ModelDescriptor } from '../../forecast/descriptor.ts';
import type { ForecastRequest } from '../../forecast/forecaster.ts';
import { MAX_HORIZON } from '../../forecast/settings.ts';
import { pairCount } from '../../numerics/pairs.ts';
import type { TaskHooks } from '../../tasks.ts';
import { type CompletedWindow, completedWindow } from './completed.ts';
import { type Estimate, pointDescriptor, type PointModel } from './descriptor.ts';
import { daysAheadOf, type Past, pathsOf } from './outlook.ts';

export interface WideFit extends Pick<Estimate, 'parameters' | 'start' | 'startReason' | 'memory'> {
  /** Tomorrow's, and every later day's. */
  covariance: number[][];
  past(): Past;
}

export interface WideModel extends Omit<PointModel, 'needs'> {
  /** The most that the workspace holds at once: series as long as the window for each asset, and square matrices. */
  holds: { series: number; matrices: number };
  seconds(size: Dimensions): { cold: number; warm: number };
  fit(window: CompletedWindow, request: ForecastRequest, hooks: TaskHooks): WideFit;
}

/** Describes a model of daily returns whose forecast is the same for every day ahead. */
export function wide({ holds, seconds, fit, ...model }: WideModel): ModelDescriptor {
  function costOf({ assets, days }: Dimensions) {
    // Only a forecast's detail has anything for each pair and day.
    const pairs = assets <= MOST_DETAILED_ASSETS ? pairCount(assets) : 0;
    const size = { assets, days, pairs, linkedPairs: pairs };
    const matrices = holds.matrices * 8 * assets * (assets + 16);
    const workspaceBytes = workspaceOf(size, { perPair: 0, perAsset: holds.series }) + matrices;
    return { size, workspaceBytes, seconds: seconds(size), mostDetailedAssets: MOST_DETAILED_ASSETS };
  }
  return pointDescriptor({ ...model, needs: 'returns' }, costOf, (request, hooks) => {
    const window = completedWindow(request.panel, request.settings.window);
    const { assets, mean, meanSd, warnings } = window;
    const { covariance, past, ...fitted } = fit(window, request, hooks);
    const ahead = new Array<number[][]>(MAX_HORIZON).fill(covariance);
    const hasPairs = assets.length <= MOST_DETAILED_ASSETS;
    const fullDetail = () => ({
      daysAhead: daysAheadOf(mean, ahead, hasPairs),
      paths: pathsOf(past(), window, hasPairs),
    });
    return { ...fitted, mean, meanSd, warnings, ahead, fullDetail };
  });
}
