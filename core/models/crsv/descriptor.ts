import { chainTask } from './chain.ts';
import { fit, fitBriefly } from './fit.ts';
import { choleskyWindow } from './measures.ts';
import { outlookTask } from './outlook.ts';
import { addMoments, familiesOf } from './record.ts';
import { briefPlanOf, COLD_BURN_IN, effortOf } from '../../mcmc/effort.ts';
import { identityOf, recall, remember } from '../../mcmc/memory.ts';
import { modelOf, type Variant } from '../mrsv/variants.ts';
import { indicesTo } from '../../numerics/lists.ts';
import { Random } from '../../numerics/random.ts';
import type {
  ForecastContext,
  Forecaster,
  ForecastRequest,
  ForecastResult,
} from '../../forecast/forecaster.ts';
import { modelLabel } from '../format.ts';
import { MAX_HORIZON } from '../../forecast/settings.ts';

const ID = 'crsv';

/** The MRSV variant whose data and stored state have the same shape, so that its window and memory serve. */
const SHAPE: Variant = {
  realized: true,
  factors: 'full',
  root: 'cholesky',
  mean: 'random-walk',
  correlation: 'ar1',
};

/** Over all chains, in a first round. */
const ENDPOINTS = 200;
const PATH_DRAWS = 100;

/** Under a flat prior, a coefficient that barely moves cannot be told from its measure's noise. */
const COEFFICIENT_PERSISTENCE = { a: 20, b: 1.5 };

const NO_ZEROS = 'CRSV cannot fix a correlation at zero, so the zero correlations are not applied.';

const forecaster: Forecaster = { id: ID, label: modelLabel(ID), forecast };

export const crsv = { forecaster, tasks: [chainTask, outlookTask] };

async function forecast(request: ForecastRequest, context: ForecastContext): Promise<ForecastResult> {
  const { panel, brief = false } = request;
  const settings = brief ? { ...request.settings, chains: 1 } : request.settings;
  const { assets } = panel;
  const { seed, horizon } = settings;
  const priors = { ...settings.priors, correlationPersistence: COEFFICIENT_PERSISTENCE };
  const model = modelOf(SHAPE, assets, { priors, zeroPairs: [], independentGroups: [] });
  const window = choleskyWindow(panel, settings.window, model);
  const { data, dates } = window;
  const identity = { ...identityOf(model, assets, data, settings), options: ID };
  const { warm, reason } = recall(request.memory, identity, window, brief);
  context.onStart?.(warm?.burnIn);

  const parameterCount = familiesOf(assets).flatMap(({ names }) => names).length;
  const size = { assets: assets.length, pairs: data.w.length, days: data.days, parameters: parameterCount };
  const full = effortOf(settings, size, warm?.burnIn);
  const effort = brief ? { ...full, ...briefPlanOf(settings, data.days, warm?.burnIn) } : full;
  const { stride } = effort;
  const sweeps = settings.chains * effort.draws;
  const recording = {
    assets,
    horizon,
    stride,
    daysAhead: brief ? horizon : MAX_HORIZON,
    endpointStride: Math.ceil((sweeps * (1 + effort.recentSweeps)) / ENDPOINTS),
    pathStride: brief ? null : Math.ceil(sweeps / PATH_DRAWS),
  };
  const starts =
    warm?.snapshots ?? indicesTo(settings.chains).map((n) => ({ random: new Random(seed, n + 1).save() }));
  const earlier = warm?.carried?.stride === stride ? warm.carried.traces : undefined;
  const input = { priors, data, effort, starts, recording, carried: earlier };
  const { chains, parameters, convergence } = await (brief ? fitBriefly : fit)(input, context);

  const [xi, delta] = ['xi', 'delta'].map((family) => (parameters[family] ?? []).map(({ mean }) => mean));
  const moments = chains.map((chain) => chain.moments).reduce(addMoments);
  const asOf = dates[data.days - 1];
  // Each day has its own stream, or a backtest would repeat one run's luck in the return draws.
  const random = new Random(seed, Math.abs(Date.parse(asOf))).save();
  const outlook = await context.runner.run(
    outlookTask,
    { assets, horizon, moments, random, history: brief ? null : { dates, data, xi, delta } },
    { signal: context.signal },
  );

  const snapshots = chains.map(({ snapshot }) => snapshot);
  const worthCarrying = convergence !== null && snapshots[0].sweeps - convergence.draws >= COLD_BURN_IN;
  const carried = worthCarrying ? { stride, traces: chains.map(({ traces }) => traces.parameters) } : null;
  const warnings = [
    ...(convergence?.converged === false ? [convergence.message] : []),
    ...window.warnings,
    ...(settings.zeroPairs.length + settings.independentGroups.length > 0 ? [NO_ZEROS] : []),
  ];
  return {
    forecast: { asOf, model: ID, assets, horizon, ...outlook.forecast, convergence, warnings },
    detail: { parameters, ...outlook.detail },
    start: warm ? 'warm' : 'cold',
    startReason: reason,
    memory: remember(identity, window, snapshots, carried),
  };
}
