import { MOST_DETAILED_ASSETS } from '../../forecast/forecast.ts';
import type { Cost, Dimensions } from '../../forecast/cost.ts';
import { MOST_DAYS } from '../wide/history.ts';
import { scheduleOf } from './chains.ts';
import { sampledDays } from './target.ts';

/** For each asset and day. */
const SWEEP_SECONDS = 3e-8;
const CHAIN_SECONDS = 1e-7;
const HISTORY_SECONDS = 3e-7;
/** For each cube of the assets. */
const EIGEN_SECONDS = 3e-9;

/** In the workspace: grids of a chain, series for each asset of the history, and whole matrices. */
const GRIDS = 14;
const SERIES = 14;
const MATRICES = 7;

export function costOf({ assets, days }: Dimensions): Cost & Required<Pick<Cost, 'sideTask'>> {
  const [sampled, seen] = [sampledDays(assets, days), Math.min(days, MOST_DAYS)];
  const cells = (assets + 1) * sampled;
  return {
    size: { assets, days: sampled, pairs: 0, linkedPairs: 0 },
    workspaceBytes: 8 * GRIDS * cells,
    seconds: { cold: CHAIN_SECONDS * cells, warm: CHAIN_SECONDS * cells },
    sampling: {
      sweepSeconds: SWEEP_SECONDS * (assets + 6) * sampled,
      recentDays: 0,
      parameters: 3 * assets + 8,
      endpointValues: assets,
      sharesThreads: false,
      schedule: scheduleOf(assets, sampled),
    },
    sideTask: {
      workspaceBytes: 8 * assets * (SERIES * seen + MATRICES * assets),
      seconds: HISTORY_SECONDS * assets * seen + EIGEN_SECONDS * assets ** 3,
    },
    mostDetailedAssets: MOST_DETAILED_ASSETS,
  };
}
