import { legsLeft } from '../../backtest/schedule.ts';
import { MAX_HORIZON } from '../settings.ts';
import { pairCount } from '../../numerics/pairs.ts';
import { spareThreadsEach } from '../../tasks.ts';
import {
  LENT_THREAD_BYTES,
  LOADING_SERIES,
  PANEL_COPIES,
  PROCESS_BYTES,
  RESULT_COPIES,
  SCRATCH_SERIES,
  type SeriesCounts,
  TABLES,
  THREAD_BYTES,
  WORKSPACE_SERIES,
} from './footprints.ts';
import { effortFor, isSampled, type Job, type Shape, shapeOf } from './workload.ts';

/** In bytes. */
export interface MemoryEstimate {
  /** Of the whole process. */
  peak: number;
  /** Of the thread that needs most. */
  workspace: number;
  /** The largest single value that goes into the database. */
  record: number;
}

// What a fit keeps, to the nearest that matters here.
const CARRIED_DRAWS = 300;
const ENDPOINTS_A_ROUND = 200;
const COVARIANCE_DRAWS = 250;
const RETURN_DRAWS = 10_000;

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

const tableOf = ({ pairs, assets, days }: Shape) => 8 * days * (pairs + 3 * assets);

function workspaceOf(shape: Shape, { perPair, perLinkedPair, perAsset }: SeriesCounts): number {
  const { pairs, linkedPairs, assets, factors, days } = shape;
  const ofAssets = (perAsset + LOADING_SERIES * factors) * assets;
  const series = perPair * pairs + perLinkedPair * linkedPairs + ofAssets + SCRATCH_SERIES;
  // A series is padded to a cache line. A classical model also makes its return draws there.
  return 8 * ((days + 8) * series + (isSampled(shape) ? 0 : RETURN_DRAWS * assets));
}

const fitWorkspace = (shape: Shape) => workspaceOf(shape, WORKSPACE_SERIES[shape.family]);
const blendWorkspace = (shape: Shape) => (shape.blends ? workspaceOf(shape, WORKSPACE_SERIES.blend) : 0);

/** A workspace never shrinks, so each thread is counted at the largest task that it may get. */
function threadsOf(tasks: number[], threads: number): number {
  const running = [...tasks].sort((a, b) => b - a).slice(0, threads);
  return sum(running) + running.length * THREAD_BYTES;
}

/** The traces and endpoints of a fit that runs to its cap. */
function drawsOf(job: Job, { parameters, assets, pairs, factors }: Shape, warmBurnIn?: number): number {
  const { cap, draws, stride, recentSweeps } = effortFor(job, warmBurnIn);
  const traces = parameters * (cap / stride + CARRIED_DRAWS) + assets * cap * (1 + recentSweeps);
  const endpoint = assets * (assets + factors) + 6 * pairs;
  return 4 * job.settings.chains * traces + 8 * ENDPOINTS_A_ROUND * (cap / draws) * endpoint;
}

function detailOf(shape: Shape): number {
  const { assets, pairs, days, parameters } = shape;
  const paths = 16 * days * (pairs + assets);
  const daysAhead = MAX_HORIZON * (9 * assets ** 2 + 46 * pairCount(assets));
  const sampled = isSampled(shape) ? 4 * COVARIANCE_DRAWS * assets ** 2 + 150 * parameters : 0;
  return paths + daysAhead + sampled + 4 * RETURN_DRAWS * assets;
}

function forecastMemory(job: Job, threads: number): MemoryEstimate {
  const shape = shapeOf(job);
  const table = tableOf(shape);
  const chains = isSampled(shape) ? job.settings.chains : 0;
  const workspaces = new Array<number>(chains || 1).fill(fitWorkspace(shape));
  if (shape.blends) workspaces.push(blendWorkspace(shape));
  const tasks = workspaces.map((workspace) => workspace + TABLES.perRunningTask * table);
  // Tomorrow's warm start must fit as well as today's cold one.
  const draws = chains && Math.max(drawsOf(job, shape), drawsOf(job, shape, 0));
  const inDesk = (TABLES.perForecast + TABLES.perChain * chains) * table + RESULT_COPIES * draws;
  const ofChain = table + 4 * CARRIED_DRAWS * shape.parameters + 18 * shape.parameters;
  const lent = shape.family === 'mrsv' ? chains * spareThreadsEach(threads, threads, chains) : 0;
  return {
    peak: threadsOf(tasks, threads) + lent * LENT_THREAD_BYTES + inDesk,
    workspace: Math.max(...workspaces),
    record: Math.max(chains * ofChain, detailOf(shape)),
  };
}

function backtestMemory(
  job: Job,
  { models, days }: Required<Job>['backtest'],
  threads: number,
): MemoryEstimate {
  const { history, assets } = job;
  const legs = legsLeft({ from: history - days, to: history }, () => false);
  const shapes = models.map((model) => shapeOf(job, model));
  // A leg is handed all the days before its end, whatever the window.
  const wholeTable = 8 * history * (pairCount(assets) + 3 * assets);
  const workspaceFor = (shape: Shape) => Math.max(fitWorkspace(shape), blendWorkspace(shape));
  const tasks = shapes.flatMap((shape) =>
    legs.map(() => workspaceFor(shape) + TABLES.perRunningTask * tableOf(shape) + 2 * wholeTable),
  );
  const waiting = shapes.map(
    (shape) => wholeTable + (isSampled(shape) ? (TABLES.perLeg - 1) * tableOf(shape) : 0),
  );
  const forecasts = 8 * models.length * days * assets * (assets + 8);
  return {
    peak: threadsOf(tasks, threads) + legs.length * sum(waiting) + RESULT_COPIES * forecasts,
    workspace: Math.max(0, ...shapes.map(workspaceFor)),
    record: Math.max(0, ...shapes.filter(isSampled).map((shape) => tableOf(shape) + 18 * shape.parameters)),
  };
}

/** From the sizes alone, so it costs nothing however large the job. */
export function estimateMemory(job: Job, threads: number): MemoryEstimate {
  const own = job.backtest ? backtestMemory(job, job.backtest, threads) : forecastMemory(job, threads);
  return { ...own, peak: own.peak + PROCESS_BYTES + PANEL_COPIES * 8 * job.storedValues };
}
