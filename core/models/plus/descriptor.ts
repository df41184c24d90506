import { type Cost, type Dimensions, scaleOf, workspaceOf } from '../../forecast/cost.ts';
import type { ModelDescriptor } from '../../forecast/descriptor.ts';
import type { ForecastContext, Forecaster, ForecastRequest } from '../../forecast/forecaster.ts';
import { DEFAULT_MODEL } from '../../forecast/settings.ts';
import { descriptor as factor } from '../factor/descriptor.ts';
import { descriptor as mrsv } from '../mrsv/descriptor.ts';
import { failsToConverge, mayUsePairs, suitsPairs } from './choice.ts';
import { mixCostOf } from './mix/cost.ts';
import { forecastByMix, mixTasks } from './mix/forecast.ts';
import { isMixMemory } from './mix/memory.ts';
import { forecastByPairs, pairwiseTasks } from './pairwise/forecast.ts';
import { dayOf } from '../../market/calendars/days.ts';

const id = DEFAULT_MODEL;

/** In calendar days. */
const RETRY_DAYS = 91;

/** A program written for the pairwise model finds each of its families, though with nothing in it. */
const PAIRWISE_FAMILIES = [
  'xi',
  'sigmaU',
  'sigmaM',
  'leverageCorrelation',
  'psi',
  'delta',
  'sigmaV',
  'sigmaZeta',
];

async function forecastByFactors(
  request: ForecastRequest,
  context: ForecastContext,
  pairwiseFailedOn?: string,
) {
  const result = await forecastByMix(request, context, { id, samples: true, pairwiseFailedOn });
  for (const family of PAIRWISE_FAMILIES) result.detail.parameters[family] ??= [];
  if (pairwiseFailedOn)
    result.startReason += ` ${mrsv.label} did not converge on this book as of ${pairwiseFailedOn}, so ${factor.label} stands in.`;
  return result;
}

const forecast: Forecaster['forecast'] = async (request, context) => {
  const { panel, memory } = request;
  const asOf = panel.dates[panel.dates.length - 1];
  if (!suitsPairs(request, memory !== undefined && !isMixMemory(memory)))
    return forecastByFactors(request, context);
  const failedOn = isMixMemory(memory) ? memory.pairwiseFailedOn : undefined;
  if (failedOn && dayOf(asOf) - dayOf(failedOn) < RETRY_DAYS)
    return forecastByFactors(request, context, failedOn);

  const result = await forecastByPairs(request, context, id);
  // One hard morning is no reason to change the model.
  if (result.start === 'warm' || !failsToConverge(result, request)) return result;
  return forecastByFactors(request, context, asOf);
};

const pairwiseCostOf = (size: Dimensions): Cost => ({
  ...mrsv.cost(size),
  sideTask: {
    workspaceBytes: workspaceOf(size, { perPair: 10, perLinkedPair: 2, perAsset: 9 }),
    seconds: 0.1 * scaleOf(size),
  },
});

const unsampled: ModelDescriptor = {
  id: `${id}-unsampled`,
  label: 'MRSV-plus without sampling',
  description: 'The mix of MRSV-plus alone. It has no intervals, and shows what the sampled part adds.',
  needs: 'realized-measures',
  isSampled: false,
  isUsualRival: false,
  survivesAssetChanges: true,
  parameters: {},
  cost: (size) => mixCostOf(size, false),
  tasks: mixTasks,
  forecast: (request, context) => forecastByMix(request, context, { id: unsampled.id, samples: false }),
};

export const descriptor: ModelDescriptor = {
  id,
  label: 'MRSV-plus',
  inherits: mrsv.id,
  survivesAssetChanges: true,
  description: `${factor.label}, or ${mrsv.label} on a small book with intraday data, pooled with moving averages and scaled by past errors so that risk is not understated.`,
  needs: mrsv.needs,
  isSampled: true,
  isUsualRival: false,
  parameters: { ...factor.parameters, ...mrsv.parameters },
  cost: (size) => (mayUsePairs(size) ? pairwiseCostOf(size) : mixCostOf(size, true)),
  tasks: [...pairwiseTasks, ...factor.tasks, ...mixTasks],
  forecast,
  variants: { listed: [], find: (wanted) => (wanted === unsampled.id ? unsampled : undefined) },
};
