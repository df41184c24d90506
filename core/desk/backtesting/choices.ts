/** Which models a backtest offers on some data, and which of them it runs unasked. */
import { daysToForecast } from '../../backtest/schedule.ts';
import { daySeconds } from '../../backtest/time.ts';
import { dimensionsOf } from '../../forecast/cost.ts';
import type { ModelDescriptor } from '../../forecast/descriptor.ts';
import type { ForecastContext } from '../../forecast/forecaster.ts';
import { MIN_DAYS, type ModelSettings } from '../../forecast/settings.ts';
import { duration } from '../../format.ts';
import { entriesOf, type Panel } from '../../market/panel.ts';
import { listModels, modelFor } from '../../models/registry.ts';
import { pairCount } from '../../numerics/pairs.ts';
import type { Database } from '../../store/database.ts';
import type { ParsedInput } from '../api.ts';
import { prepareFit } from '../forecasting/prepare.ts';
import type { BacktestChoice } from '../reports.ts';

/** A usual rival takes no longer for a day than this, or than the portfolio's own model. */
const QUICK_SECONDS = 1;
/** Of one core, for all the days. */
const MOST_SECONDS = 2 * 3600;

const NO_MATRICES =
  'The data lacks realized covariances of every asset and pair, which come from intraday prices.';

const hasValue = (series: Float64Array) => series.some((value) => !Number.isNaN(value));

function hasRealizedMatrices({ assets, realizedVariance, realizedCorrelation }: Panel): boolean {
  const pairs = entriesOf(realizedCorrelation).filter(([, series]) => hasValue(series));
  return pairs.length === pairCount(assets.length) && realizedVariance.every(hasValue);
}

/** Every listed model, after the portfolio's own. */
async function choicesOf(
  panel: Panel,
  settings: ModelSettings,
  span: Parameters<typeof daysToForecast>[1],
): Promise<BacktestChoice[]> {
  const own = await modelFor(settings.model);
  const others = (await listModels()).filter(({ id }) => id !== own.id);
  const { from, to } = daysToForecast(panel.dates.length, span);
  const size = dimensionsOf(panel, settings);
  const isMeasured = hasRealizedMatrices(panel);
  // The first day has the shortest window.
  const firstSize = { ...size, days: Math.min(size.days, from) };
  const secondsOf = (model: ModelDescriptor) => daySeconds(model.cost(size), { chains: 1 }).warm;

  function faultOf(model: ModelDescriptor): string | undefined {
    if (model.needs === 'realized-matrices' && !isMeasured) return NO_MATRICES;
    const seconds = (to - from) * secondsOf(model);
    const slow = `The backtest would take about ${duration(seconds)} of processor time. Choose fewer days or assets.`;
    return model.unsuitedTo?.(firstSize) ?? (model !== own && seconds > MOST_SECONDS ? slow : undefined);
  }
  // A model that can do without realized measures is still a weak rival without them.
  const isRival = (model: ModelDescriptor) =>
    model.isUsualRival &&
    (isMeasured || model.needs === 'returns') &&
    secondsOf(model) <= Math.max(QUICK_SECONDS, secondsOf(own));

  return [own, ...others].map((model) => {
    const unsuited = faultOf(model) ?? null;
    return { id: model.id, unsuited, isUsual: !unsuited && (model === own || isRival(model)) };
  });
}

export async function usualModels(panel: Panel, settings: ModelSettings, input: ParsedInput<'backtest'>) {
  const choices = await choicesOf(panel, settings, {
    ...input.backtest,
    window: input.settings.window,
  });
  return choices.filter(({ isUsual }) => isUsual).map(({ id }) => id);
}

/** For a form, whose number of days may be more than there are while it is being filled in. */
export async function choicesFor(
  db: Database,
  { days, ...input }: ParsedInput<'backtestChoices'>,
  context: ForecastContext,
) {
  const { whole: panel, settings } = await prepareFit(db, { ...input, paths: [] }, context);
  const most = Math.max(panel.dates.length - MIN_DAYS, 1);
  return choicesOf(panel, settings, { days: days && Math.min(days, most), window: input.settings.window });
}
