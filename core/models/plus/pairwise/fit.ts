import type { ForecastContext, ForecastRequest, ForecastResult } from '../../../forecast/forecaster.ts';
import type { Window } from '../../../forecast/window.ts';
import { descriptor as mrsv } from '../../mrsv/descriptor.ts';
import type { Model } from '../../mrsv/model.ts';
import { failsToConverge } from '../choice.ts';
import { translateMemory } from './translation/memory.ts';

/** MRSV-L1-S, whose chains go on even if they were left by a fit of other assets. */
export async function fitPairs(
  request: ForecastRequest,
  context: ForecastContext,
  model: Model,
  window: Window,
): Promise<ForecastResult> {
  const translated = translateMemory(request.memory, request.panel.assets, model, window);
  if (!translated) return mrsv.forecast(request, context);
  const { memory, news, isReordered } = translated;
  const result = await mrsv.forecast({ ...request, memory }, context);
  if (result.start === 'cold') return result;
  if (isReordered || !failsToConverge(result, request))
    return { ...result, startReason: `${result.startReason} ${news}` };
  // Only a cold fit, with its longer cap, can tell whether the model suits the new book.
  return {
    ...(await mrsv.forecast({ ...request, memory: undefined }, context)),
    startReason: `The chains of the earlier fit did not converge on these assets. ${news}`,
  };
}
