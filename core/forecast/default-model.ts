/** A model that is asked for more than it can do points to the default, which can. */
import { UnsuitedError } from '../errors.ts';
import type { TimeRange } from '../tasks.ts';
import type { Cost } from './cost.ts';
import type { Forecaster, ForecastRequest, ForecastResult } from './forecaster.ts';
import { DEFAULT_MODEL, type ModelSettings } from './settings.ts';

export const TRY_THE_DEFAULT = `The default model (--model ${DEFAULT_MODEL}) takes up to 2,000 assets, new listings included, and needs only daily prices.`;

const DEFAULT_CONVERGES = `The default model (--model ${DEFAULT_MODEL}) is made to converge on data where this one does not.`;

/** A wait that is worth a word before it begins. */
const MANY_MINUTES = 300;

/** Whether its pairs outweigh its assets several times. */
export const growsWithPairs = ({ size }: Cost) => size.pairs > 5 * size.assets;

/** What to say, if anything, before a forecast that is expected to take this long. */
export function slownessWarnings({ model, draws }: ModelSettings, cost: Cost, { most }: TimeRange): string[] {
  const isSlow =
    most > MANY_MINUTES && growsWithPairs(cost) && model !== DEFAULT_MODEL && draws === undefined;
  return isSlow ? [`The time of ${model} grows with the cube of the assets. ${TRY_THE_DEFAULT}`] : [];
}

function withAdvice(result: ForecastResult): ForecastResult {
  const { convergence, warnings } = result.forecast;
  if (convergence?.converged !== false) return result;
  const message = `${convergence.message} ${DEFAULT_CONVERGES}`;
  const forecast = {
    ...result.forecast,
    convergence: { ...convergence, message },
    warnings: warnings.map((warning) => (warning === convergence.message ? message : warning)),
  };
  return { ...result, forecast };
}

/** The default may run another model as its part, and a backtest's user is comparing models, not choosing one. */
const wantsAdvice = ({ settings, brief }: ForecastRequest) => settings.model !== DEFAULT_MODEL && !brief;

/** Call it on the thread that threw, since an error loses its class on the way to another. */
export function withCure(error: unknown, request: ForecastRequest): unknown {
  return error instanceof UnsuitedError && wantsAdvice(request)
    ? new UnsuitedError(`${error.message} ${TRY_THE_DEFAULT}`)
    : error;
}

/** The same sampled forecast, which names the default where it refuses the data or does not converge. */
export const namingTheDefault =
  (forecast: Forecaster['forecast']): Forecaster['forecast'] =>
  async (request, context) => {
    try {
      const result = await forecast(request, context);
      // A run whose length the user set may simply be too short.
      return wantsAdvice(request) && request.settings.draws === undefined ? withAdvice(result) : result;
    } catch (error) {
      throw withCure(error, request);
    }
  };
