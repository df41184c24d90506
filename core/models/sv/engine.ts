import type { ForecastContext, ForecastRequest, ForecastResult } from '../../forecast/forecaster.ts';
import type { Priors } from '../../forecast/priors.ts';
import { MAX_HORIZON } from '../../forecast/settings.ts';
import type { Window } from '../../forecast/window.ts';
import { MS_A_DAY } from '../../format.ts';
import { assessmentTask, type Family } from '../../mcmc/assessment.ts';
import { chainTaskOf, type SampledModel } from '../../mcmc/chain.ts';
import { fitChains, type FitOptions } from '../../mcmc/fit.ts';
import { recall, remember } from '../../mcmc/memory.ts';
import { Random } from '../../numerics/random.ts';
import type { Task } from '../../tasks.ts';
import { identityOfLayout, layoutOf } from './layout.ts';
import {
  type Outlook,
  type OutlookInput,
  outlookOf,
  type PathMoments,
  type Predictor,
  type Target,
} from './outlook.ts';
import { fittedDataOf } from './roll.ts';
import type { State } from './state.ts';

/** Setting a chain up and handing it back, on the paper's data. */
export const CHAIN_SECONDS = 0.03;

/** What sets one stochastic volatility model apart from another. */
export interface Definition<Model, Moments extends PathMoments>
  extends Omit<SampledModel<Target<Model>, State, Moments>, 'pathsOf'>, Pick<FitOptions<State>, 'pathDraws'> {
  predict: Predictor<Model, Moments>;
}

/** One model on one window. */
export interface Problem<Model> extends Pick<Target<Model>, 'model'> {
  id: string;
  window: Window;
  families: Family[];
  /** Stored with the chains, which start cold if it changes. */
  options: string;
  warnings: string[];
}

/** A stream of its own for each day, or one run's luck in the return draws would be every day's. */
const dayNumber = (date: string) => 1e6 + Date.parse(date) / MS_A_DAY;

/** The forecaster of a stochastic volatility model, and its tasks. */
export function engineOf<Model extends { priors: Priors }, Moments extends PathMoments>(
  definition: Definition<Model, Moments>,
) {
  const chainTask = chainTaskOf({ ...definition, pathsOf: ({ h, g, m, y }) => [...h, ...g, ...m, ...y] });
  const outlookTask: Task<OutlookInput<Model, Moments>, Outlook> = {
    name: `${definition.name} outlook`,
    run: (input) => outlookOf(definition.predict, input),
  };

  async function forecast(
    { id, model, window, families, options, warnings }: Problem<Model>,
    { panel: { assets }, memory, brief, ...request }: ForecastRequest,
    context: ForecastContext,
  ): Promise<ForecastResult> {
    const settings = brief ? { ...request.settings, chains: 1 } : request.settings;
    const { seed, chains, horizon } = settings;
    const { data, dates } = window;
    const identity = {
      ...identityOfLayout(layoutOf(assets, model.pairs, data)),
      options,
      priors: JSON.stringify(model.priors),
      chains: JSON.stringify([seed, chains]),
    };
    const fitted = fittedDataOf(window);
    const { warm, reason } = recall(memory, identity, fitted, brief);
    context.onStart?.(warm?.burnIn);

    const asOf = dates[dates.length - 1];
    const random = new Random(seed, dayNumber(asOf)).save();
    const target = { model, data, assets, horizon, daysAhead: brief ? horizon : MAX_HORIZON };
    const outlookOf = (moments: Moments) =>
      context.runner.run(outlookTask, { target, dates, moments, brief, random }, { signal: context.signal });
    const size = { assets: assets.length, pairs: model.pairs.length, days: data.days };
    const { snapshots, outlook, carried, parameters, convergence, traces, drifted } = await fitChains(
      { task: chainTask, target, families, outlookOf },
      { settings, size, warm, brief, pathDraws: definition.pathDraws },
      context,
    );

    const unconverged = convergence?.converged === false ? [convergence.message] : [];
    return {
      forecast: {
        asOf,
        model: id,
        assets,
        horizon,
        ...outlook.forecast,
        convergence,
        warnings: [...unconverged, ...window.warnings, ...warnings],
      },
      detail: { parameters, traces, ...outlook.detail },
      start: warm ? 'warm' : 'cold',
      startReason: drifted ? `${reason} The estimates had moved, so the chains ran longer.` : reason,
      memory: remember(identity, fitted, snapshots, carried),
    };
  }

  return { forecast, chainTask, tasks: [chainTask, assessmentTask, outlookTask] };
}
