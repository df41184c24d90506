import { windowOf } from '../../forecast/window.ts';
import { modelOf, type Variant } from '../mrsv/variants.ts';
import { blendTask } from './blend.ts';
import { poolingTask } from './pooling.ts';
import type { Forecaster } from '../../forecast/forecaster.ts';
import { modelLabel } from '../format.ts';
import { forecastMrsv } from '../mrsv/descriptor.ts';

const ID = 'mrsv-plus';
const BASE_ID = 'mrsv-l1-s';
const BASE: Variant = {
  realized: true,
  factors: 1,
  root: 'spectral',
  mean: 'random-walk',
  correlation: 'random-walk',
};

/** MRSV-L1-S pooled with a blend of moving averages. The chains, their memory and their verdict are MRSV-L1-S's own. */
const forecast: Forecaster['forecast'] = async (request, context) => {
  const { panel, settings } = request;
  const { runner, signal } = context;
  const model = modelOf(BASE, panel.assets, settings);
  const { data, dates } = windowOf(panel, settings.window, model, true);
  const [result, blend] = await Promise.all([
    forecastMrsv(BASE_ID, BASE, request, context),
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
      model: ID,
      covariance,
      volatility: pooled.daysAhead[0].volatility,
      base: { model: base.model, covariance: base.covariance, volatility: base.volatility },
    },
    detail: { ...detail, ...pooled },
  };
};

export const plus = {
  forecaster: { id: ID, label: modelLabel(ID), lineage: BASE_ID, forecast },
  tasks: [blendTask, poolingTask],
};
