import { indicesTo } from '../../numerics/lists.ts';
import { fitBriefly, fitFully } from '../../mcmc/fit.ts';
import { identityOf, recall, remember } from '../../mcmc/memory.ts';
import type { Moments } from '../../mcmc/recorder.ts';
import { windowOf } from '../../forecast/window.ts';
import { outlookTask } from './forecast/outlook.ts';
import { hasMeasure } from '../../forecast/observations.ts';
import { labelOf, modelOf, type Variant, variantOf, withoutRealized } from './variants.ts';
import { zeroCorrelationWarnings } from '../../forecast/zero-correlations.ts';
import { Random } from '../../numerics/random.ts';
import type {
  ForecastContext,
  Forecaster,
  ForecastRequest,
  ForecastResult,
} from '../../forecast/forecaster.ts';

/** A stream of its own for each day, or one run's luck in the return draws would be every day's. */
const dayNumber = (dates: string[]) => 1e6 + Date.parse(dates[dates.length - 1]) / 86_400_000;

const NO_REALIZED_MEASURES =
  'There are no realized measures in the window, so this forecast rests on MSV, which uses daily returns alone. ' +
  'It reacts more slowly and is less certain.';

/** Any member of the paper's family, or undefined if the id names none. */
export function mrsvForecaster(id: string): Forecaster | undefined {
  const variant = variantOf(id);
  return (
    variant && {
      id,
      label: labelOf(variant),
      forecast: (request, context) => forecastMrsv(id, variant, request, context),
    }
  );
}

export async function forecastMrsv(
  id: string,
  variant: Variant,
  request: ForecastRequest,
  context: ForecastContext,
): Promise<ForecastResult> {
  const { panel, brief } = request;
  const settings = brief ? { ...request.settings, chains: 1 } : request.settings;
  const { assets } = panel;
  const { seed, chains, horizon } = settings;
  const model = modelOf(variant, assets, settings);
  const window = windowOf(panel, settings.window, model, variant.realized);
  const { data, dates } = window;
  const measured = { x: data.x.map(hasMeasure), w: data.w.map(hasMeasure) };
  if (variant.realized && ![...measured.x, ...measured.w].includes(true)) {
    const result = await forecastMrsv(
      withoutRealized(id),
      { ...variant, realized: false, factors: 0 },
      request,
      context,
    );
    result.forecast.warnings.unshift(NO_REALIZED_MEASURES);
    return result;
  }

  const identity = identityOf(model, assets, data, settings);
  const { warm, reason } = recall(request.memory, identity, window, brief);
  context.onStart?.(warm?.burnIn);
  const starts =
    warm?.snapshots ?? indicesTo(chains).map((chain) => ({ random: new Random(seed, chain + 1).save() }));
  const random = new Random(seed, dayNumber(dates)).save();
  const outlookOf = (moments: Moments) =>
    context.runner.run(
      outlookTask,
      { model, data, assets, dates, horizon, moments, brief, random },
      { signal: context.signal },
    );
  const job = { model, data, assets, settings, starts, warm, outlookOf };
  const { snapshots, outlook, carried, parameters, convergence, traces, drifted } = await (
    brief ? fitBriefly : fitFully
  )(job, context);

  const warnings = [
    ...(convergence?.converged === false ? [convergence.message] : []),
    ...window.warnings,
    ...zeroCorrelationWarnings(assets, settings),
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
    detail: { parameters, traces, ...outlook.detail },
    start: warm ? 'warm' : 'cold',
    startReason: drifted ? `${reason} The estimates had moved, so the chains ran longer.` : reason,
    memory: remember(identity, window, snapshots, carried),
  };
}
