import type { Cost, Dimensions } from '../../../forecast/cost.ts';
import { costOf } from '../../factor/cost.ts';
import { trainingDays } from './training.ts';

/** The mix holds and works out this many times what the factor model's loadings do. */
const WORKSPACE_RATIO = 1.35;
const TIME_RATIO = 1.5;
/** Of learning from one day, for each square and each cube of the assets. */
const DAY_SECONDS = { square: 2e-7, cube: 3e-10 };

export function mixCostOf(size: Dimensions, samples: boolean): Cost {
  const { sampling, sideTask, ...cost } = costOf(size);
  const { assets, days } = size;
  const workspaceBytes = WORKSPACE_RATIO * sideTask.workspaceBytes;
  const day = DAY_SECONDS.square * assets ** 2 + DAY_SECONDS.cube * assets ** 3;
  const seconds = TIME_RATIO * sideTask.seconds + day;
  const training = Math.min(trainingDays(assets), days) * day;
  return samples
    ? { ...cost, sampling, sideTask: { workspaceBytes, seconds, coldSeconds: training } }
    : { ...cost, workspaceBytes, seconds: { cold: seconds + training, warm: seconds } };
}
