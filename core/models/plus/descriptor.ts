import { scaleOf, workspaceOf } from '../../forecast/cost.ts';
import type { ModelDescriptor } from '../../forecast/descriptor.ts';
import type { Forecaster } from '../../forecast/forecaster.ts';
import { windowOf } from '../../forecast/window.ts';
import { descriptor as mrsv } from '../mrsv/descriptor.ts';
import { modelOf, PAPER_VARIANT } from '../mrsv/variants.ts';
import { blendTask } from './blend.ts';
import { poolingTask } from './pooling.ts';

/** MRSV-L1-S pooled with a blend of moving averages. The chains, their memory and their verdict are MRSV-L1-S's own. */
const forecast: Forecaster['forecast'] = async (request, context) => {
  const { panel, settings } = request;
  const { runner, signal } = context;
  const model = modelOf(PAPER_VARIANT, panel.assets, settings);
  const { data, dates } = windowOf(panel, settings.window, model.pairs, true);
  const [result, blend] = await Promise.all([
    mrsv.forecast(request, context),
    runner.run(blendTask, { model, data }, { signal }),
  ]);
  const { forecast: base, detail } = result;
  const { daysAhead, covarianceDraws } = detail;
  // Each day has its own return draws, or one run's luck would be every day's.
  const seed = settings.seed + Number(dates[dates.length - 1].replaceAll('-', ''));
  const isMeasured = data.x.some((series) => series.some(Number.isFinite));
  const { covariance, ...pooled } = await runner.run(
    poolingTask,
    { base, blend, isMeasured, daysAhead, covarianceDraws, draws: detail.returnDraws[0].length, seed },
    { signal },
  );
  return {
    ...result,
    forecast: {
      ...base,
      model: descriptor.id,
      covariance,
      volatility: pooled.daysAhead[0].volatility,
      base: { model: base.model, covariance: base.covariance, volatility: base.volatility },
    },
    detail: { ...detail, ...pooled },
  };
};

export const descriptor: ModelDescriptor = {
  id: 'mrsv-plus',
  label: 'MRSV-plus',
  lineage: mrsv.id,
  description: `${mrsv.label}, pooled with moving averages and scaled by past errors so that risk is not understated.`,
  needs: mrsv.needs,
  isSampled: true,
  isUsualRival: false,
  parameters: mrsv.parameters,
  cost: (size) => ({
    ...mrsv.cost(size),
    sideTask: {
      workspaceBytes: workspaceOf(size, { perPair: 10, perLinkedPair: 2, perAsset: 9 }),
      seconds: 0.1 * scaleOf(size),
    },
  }),
  tasks: [...mrsv.tasks, blendTask, poolingTask],
  forecast,
};
