import { seedOfDay } from '../../../forecast/draws.ts';
import type { ForecastContext, ForecastRequest, ForecastResult } from '../../../forecast/forecaster.ts';
import { windowOf } from '../../../forecast/window.ts';
import { descriptor as mrsv } from '../../mrsv/descriptor.ts';
import { modelOf, PAPER_VARIANT } from '../../mrsv/variants.ts';
import { blendTask } from './blend.ts';
import { fitPairs } from './fit.ts';
import { poolingTask } from './pooling.ts';

export const pairwiseTasks = [...mrsv.tasks, blendTask, poolingTask];

/** MRSV-L1-S pooled with a blend of moving averages. The chains, their memory and their verdict are MRSV-L1-S's own. */
export async function forecastByPairs(
  request: ForecastRequest,
  context: ForecastContext,
  id: string,
): Promise<ForecastResult> {
  const { panel, settings } = request;
  const { runner, signal } = context;
  const model = modelOf(PAPER_VARIANT, panel.assets, settings);
  const window = windowOf(panel, settings.window, model.pairs, true);
  const { data, dates } = window;
  const [result, blend] = await Promise.all([
    fitPairs(request, context, model, window),
    runner.run(blendTask, { model, data }, { signal }),
  ]);
  const { forecast: base, detail } = result;
  const { daysAhead, covarianceDraws } = detail;
  const seed = seedOfDay(settings.seed, dates[dates.length - 1]);
  const { covariance, ...pooled } = await runner.run(
    poolingTask,
    { base, blend, daysAhead, covarianceDraws, draws: detail.returnDraws[0].length, seed },
    { signal },
  );
  return {
    ...result,
    forecast: {
      ...base,
      model: id,
      covariance,
      volatility: pooled.daysAhead[0].volatility,
      base: { model: base.model, covariance: base.covariance, volatility: base.volatility },
    },
    detail: { ...detail, ...pooled },
  };
}
