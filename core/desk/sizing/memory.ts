import { packedLength } from '../../backtest/packed.ts';
import { LEG_DAYS, legsLeft } from '../../backtest/schedule.ts';
import type { Cost } from '../../forecast/cost.ts';
import { returnDrawCount } from '../../forecast/draws.ts';
import { MOST_COVARIANCE_DRAWS } from '../../forecast/forecast.ts';
import { MAX_HORIZON, type ModelSettings } from '../../forecast/settings.ts';
import { ENDPOINTS } from '../../mcmc/fit.ts';
import { CARRIED_DRAWS } from '../../mcmc/memory.ts';
import { sum } from '../../numerics/lists.ts';
import { pairCount } from '../../numerics/pairs.ts';
import { spareThreadsEach } from '../../tasks.ts';
import {
  FORECAST_MATRICES,
  LOSSES_A_DAY,
  SPARE_THREAD_BYTES,
  PANEL_COPIES,
  PROCESS_BYTES,
  REDUCTION_MATRICES,
  RESULT_COPIES,
  TABLES,
  THREAD_BYTES,
} from './footprints.ts';
import { costsOf, effortFor, type Workload } from './workload.ts';

/** In bytes. */
export interface MemoryEstimate {
  /** Of the whole process. */
  peak: number;
  /** Of the thread that needs most. */
  workspace: number;
  /** The largest single value that goes into the database. */
  record: number;
}

const tableOf = ({ size: { pairs, assets, days } }: Cost) => 8 * days * (pairs + 3 * assets);

/** A chain's stored state, without its carried draws. */
const stateOf = (cost: Cost) => (cost.sampling ? tableOf(cost) + 18 * cost.sampling.parameters : 0);

/** A workspace never shrinks, so each thread is counted at the largest task that it may get. */
function threadsOf(tasks: number[], threads: number): number {
  const running = [...tasks].sort((a, b) => b - a).slice(0, threads);
  return sum(running) + running.length * THREAD_BYTES;
}

/** The traces and endpoints of a fit that runs to its cap. */
function drawsOf(settings: ModelSettings, cost: Cost, warmBurnIn?: number): number {
  if (!cost.sampling) return 0;
  const { parameters, endpointValues } = cost.sampling;
  const { cap, draws, stride, recentSweeps } = effortFor(settings, cost, warmBurnIn);
  const traces = parameters * (cap / stride + CARRIED_DRAWS) + cost.size.assets * cap * (1 + recentSweeps);
  return 4 * settings.chains * traces + 8 * ENDPOINTS.full * (cap / draws) * endpointValues;
}

function detailOf({ size: { assets, pairs, days }, sampling, mostDetailedAssets = Infinity }: Cost): number {
  const hasPairs = assets <= mostDetailedAssets;
  const paths = 16 * days * (assets + (hasPairs ? pairs : 0));
  const daysAhead = MAX_HORIZON * (9 * assets ** 2 + 46 * pairCount(assets));
  const matrices = daysAhead + (sampling ? 4 * MOST_COVARIANCE_DRAWS * assets ** 2 : 0);
  const draws = 4 * returnDrawCount(assets) * assets;
  return paths + (hasPairs ? matrices : 0) + 150 * (sampling?.parameters ?? 0) + draws;
}

function forecastMemory(settings: ModelSettings, cost: Cost, threads: number): MemoryEstimate {
  const { sampling, sideTask } = cost;
  const table = tableOf(cost);
  const chains = sampling ? settings.chains : 0;
  const workspaces = new Array<number>(chains || 1).fill(cost.workspaceBytes);
  if (sideTask) workspaces.push(sideTask.workspaceBytes);
  const tasks = workspaces.map((workspace) => workspace + TABLES.perRunningTask * table);
  // Tomorrow's warm start must fit as well as today's cold one.
  const draws = Math.max(drawsOf(settings, cost), drawsOf(settings, cost, 0));
  const inDesk =
    (TABLES.perForecast + TABLES.perChain * chains) * table +
    RESULT_COPIES * draws +
    FORECAST_MATRICES * 8 * cost.size.assets ** 2;
  const ofChain = stateOf(cost) + 4 * CARRIED_DRAWS * (sampling?.parameters ?? 0);
  const spare = sampling?.sharesThreads ? chains * spareThreadsEach(threads, threads, chains) : 0;
  return {
    peak: threadsOf(tasks, threads) + spare * SPARE_THREAD_BYTES + inDesk,
    workspace: Math.max(...workspaces),
    record: Math.max(chains * ofChain, detailOf(cost)),
  };
}

function backtestMemory(
  { history, assets, storedValues, keepsMatrices }: Workload,
  costs: Cost[],
  days: number,
  threads: number,
): MemoryEstimate {
  const legs = legsLeft({ from: history - days, to: history }, () => false);
  // A task is handed all the days, whatever the window.
  const panel = 8 * Math.min(history * (pairCount(assets) + 3 * assets), storedValues);
  const reduction = REDUCTION_MATRICES * 8 * assets ** 2;
  const workspaceOf = (cost: Cost) => Math.max(cost.workspaceBytes, cost.sideTask?.workspaceBytes ?? 0);
  const tasks = costs.flatMap((cost) =>
    legs.map(() => workspaceOf(cost) + TABLES.perRunningTask * tableOf(cost) + 2 * panel + reduction),
  );
  const waiting = costs.map((cost) => (cost.sampling ? TABLES.perLeg * tableOf(cost) : 0));
  // A day has two sets of weights and its losses. Only a leg's matrices are ever copied.
  const reduced = RESULT_COPIES * days * (2 * assets + LOSSES_A_DAY);
  const matrices = keepsMatrices ? (days + threads * Math.min(days, LEG_DAYS)) * packedLength(assets) : 0;
  return {
    peak:
      threadsOf(tasks, threads) +
      panel +
      legs.length * sum(waiting) +
      8 * costs.length * (reduced + matrices),
    workspace: Math.max(0, ...costs.map(workspaceOf)),
    record: Math.max(0, ...costs.map(stateOf)),
  };
}

/** From the sizes alone, so it costs nothing however large the job. */
export function estimateMemory(workload: Workload, threads: number): MemoryEstimate {
  const { settings, backtestDays, storedValues } = workload;
  const costs = costsOf(workload);
  const own = backtestDays
    ? backtestMemory(workload, costs, backtestDays, threads)
    : forecastMemory(settings, costs[0], threads);
  return { ...own, peak: own.peak + PROCESS_BYTES + PANEL_COPIES * 8 * storedValues };
}
