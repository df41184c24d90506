import { indicesTo } from '../numerics/lists.ts';
import { assessmentTask } from '../mrsv/fit/assessment.ts';
import { chainTask } from '../mrsv/sampler/chain.ts';
import { COLD_BURN_IN, effortOf } from '../mrsv/fit/effort.ts';
import { fit } from '../mrsv/fit/fit.ts';
import { identityOf, recall, remember } from '../mrsv/fit/memory.ts';
import { windowOf } from '../mrsv/observations.ts';
import { outlookTask } from '../mrsv/forecast/outlook.ts';
import { hasMeasure } from '../mrsv/sampler/position.ts';
import { reportedOf } from '../mrsv/fit/reported.ts';
import {
  labelOf,
  modelOf,
  structureWarnings,
  type Variant,
  variantOf,
  withoutRealized,
} from '../mrsv/variants.ts';
import { Random } from '../numerics/random.ts';
import type { ForecastContext, Forecaster, ForecastRequest, ForecastResult } from './forecaster.ts';
import { MAX_HORIZON } from './settings.ts';

const ENDPOINTS = 200;

const NO_REALIZED_MEASURES =
  'There are no realized measures in the window, so this forecast comes from MSV, which uses daily returns alone. ' +
  'It reacts more slowly and is less certain.';

export const mrsvTasks = [chainTask, assessmentTask, outlookTask];

/** Any member of the paper's family, or undefined if the id names none. */
export function mrsvForecaster(id: string): Forecaster | undefined {
  const variant = variantOf(id);
  return (
    variant && {
      id,
      label: labelOf(variant),
      forecast: (request, context) => run(id, variant, request, context),
    }
  );
}

async function run(
  id: string,
  variant: Variant,
  request: ForecastRequest,
  context: ForecastContext,
): Promise<ForecastResult> {
  const { panel, settings } = request;
  const { assets } = panel;
  const { seed, chains, horizon } = settings;
  const model = modelOf(variant, assets, settings);
  const window = windowOf(panel, settings.window, model, variant.realized);
  const { data, dates } = window;
  const measured = { x: data.x.map(hasMeasure), w: data.w.map(hasMeasure) };
  if (variant.realized && ![...measured.x, ...measured.w].includes(true)) {
    const result = await run(
      withoutRealized(id),
      { ...variant, realized: false, factors: 0 },
      request,
      context,
    );
    result.forecast.warnings.unshift(NO_REALIZED_MEASURES);
    return result;
  }

  const identity = identityOf(model, assets, data, settings);
  const { warm, reason } = recall(request.memory, identity, window);
  const families = reportedOf(model, assets, measured).map(({ family, names }) => ({ family, names }));
  const size = { assets: model.assets, pairs: model.pairs.length, days: data.days };
  const effort = effortOf(
    settings,
    { ...size, parameters: families.flatMap(({ names }) => names).length },
    warm?.burnIn,
  );
  const { stride } = effort;
  const endpointStride = Math.ceil((chains * effort.draws * (1 + effort.recentSweeps)) / ENDPOINTS);
  const { snapshots, moments, traces, parameters, convergence } = await fit(
    {
      model,
      data,
      effort,
      families,
      starts:
        warm?.snapshots ?? indicesTo(chains).map((chain) => ({ random: new Random(seed, chain + 1).save() })),
      carried: warm?.carried?.stride === stride ? warm.carried.traces : undefined,
      recording: { assets, horizon, daysAhead: MAX_HORIZON, stride, endpointStride },
    },
    context,
  );
  const outlook = await context.runner.run(
    outlookTask,
    { model, data, assets, dates, horizon, moments, random: new Random(seed).save() },
    { signal: context.signal },
  );

  const burntIn = snapshots[0].sweeps - convergence.draws >= COLD_BURN_IN;
  const carried = burntIn ? { stride, traces: traces.map((trace) => trace.parameters) } : null;
  const warnings = [
    ...(convergence.converged ? [] : [convergence.message]),
    ...window.warnings,
    ...structureWarnings(assets, settings),
  ];
  return {
    forecast: {
      asOf: dates[dates.length - 1],
      model: id,
      assets,
      horizon,
      ...outlook.forecast,
      convergence,
      warnings,
    },
    detail: { parameters, ...outlook.detail },
    start: warm ? 'warm' : 'cold',
    startReason: reason,
    memory: remember(identity, window, snapshots, carried),
  };
}
