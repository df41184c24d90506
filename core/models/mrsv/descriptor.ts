import { type Cost, type Dimensions, scaleOf, workspaceOf } from '../../forecast/cost.ts';
import { namingTheDefault } from '../../forecast/default-model.ts';
import { type ModelDescriptor, parameterWords } from '../../forecast/descriptor.ts';
import type { ForecastContext, ForecastRequest, ForecastResult } from '../../forecast/forecaster.ts';
import { hasMeasure } from '../../forecast/observations.ts';
import { DEFAULT_MODEL } from '../../forecast/settings.ts';
import { FEWEST_RETURNS, windowOf } from '../../forecast/window.ts';
import { zeroCorrelationWarnings } from '../../forecast/zero-correlations.ts';
import { pairCount } from '../../numerics/pairs.ts';
import { CHAIN_SECONDS } from '../sv/engine.ts';
import { GLOSSARY } from '../sv/glossary.ts';
import { engine } from './engine.ts';
import { optionsOf } from './model.ts';
import { reportedOf } from './reported.ts';
import { RECENT_DAYS } from './sampler/sampler.ts';
import {
  labelOf,
  modelOf,
  PAPER_ID,
  PAPER_VARIANT,
  type Variant,
  variantOf,
  withoutRealized,
} from './variants.ts';

const NO_REALIZED_MEASURES =
  'There are no realized measures in the window, so this forecast rests on MSV, which uses daily returns alone. ' +
  'It reacts more slowly and is less certain.';

/** Other numbers of factors and other dynamics are reached by id. */
const LISTED = [
  'mrsv-l2-s',
  'mrsv-l1-c',
  'mrsv-l2-c',
  'mrsv-lfull-s',
  'mrsv-lfull-c',
  'mrsv-l1-s-const',
  'mrsv-l1-s-ar1',
  'mrsv',
  'msv',
];

/** Of a sweep, and added by decomposing every R_t in full and by each leverage factor after the first. */
export const SWEEP_SECONDS = { plain: 0.011, decomposing: 0.028, factor: 0.0025 };

function costOf(variant: Variant, size: Dimensions): Cost {
  const { assets, pairs } = size;
  const factors = variant.factors === 'full' ? assets : Math.min(variant.factors, assets);
  const { plain, decomposing, factor } = SWEEP_SECONDS;
  const sweep =
    plain +
    (factors > 1 && variant.root === 'spectral' ? decomposing : 0) +
    factor * Math.max(factors - 1, 0);
  const scale = scaleOf(size);
  return {
    size,
    workspaceBytes: workspaceOf(size, { perPair: 3, perLinkedPair: 2, perAsset: 18 + factors }),
    seconds: { cold: scale * CHAIN_SECONDS, warm: scale * CHAIN_SECONDS },
    sampling: {
      sweepSeconds: scale * sweep,
      recentDays: RECENT_DAYS,
      parameters:
        (variant.correlation === 'ar1' ? 5 : 3) * pairs + pairCount(assets) + (6 + 2 * factors) * assets,
      endpointValues: assets * (assets + factors) + 6 * pairs,
      sharesThreads: true,
    },
  };
}

async function forecast(
  id: string,
  variant: Variant,
  request: ForecastRequest,
  context: ForecastContext,
): Promise<ForecastResult> {
  const { panel, settings } = request;
  const model = modelOf(variant, panel.assets, settings);
  const window = windowOf(panel, settings.window, model.pairs, variant.realized);
  const measured = { x: window.data.x.map(hasMeasure), w: window.data.w.map(hasMeasure) };
  if (variant.realized && ![...measured.x, ...measured.w].includes(true)) {
    const result = await forecast(
      withoutRealized(id),
      { ...variant, realized: false, factors: 0 },
      request,
      context,
    );
    result.forecast.warnings.unshift(NO_REALIZED_MEASURES);
    return result;
  }
  const problem = {
    id,
    model,
    window,
    families: reportedOf(model, panel.assets, measured).map(({ family, names }) => ({ family, names })),
    options: optionsOf(model),
    warnings: zeroCorrelationWarnings(panel.assets, settings),
  };
  return engine.forecast(problem, request, context);
}

function descriptionOf({ realized, factors, root }: Variant): string {
  if (!realized) return 'Moving volatilities and correlations, from daily returns alone.';
  return [
    'Moving volatilities and correlations, from returns and realized measures.',
    factors ? 'A fall in prices can raise volatility.' : 'Falls and rises count alike.',
    ...(root === 'cholesky' ? ['It depends on the order of the assets.'] : []),
  ].join(' ');
}

function describe(id: string, variant: Variant): ModelDescriptor {
  return {
    id,
    label: labelOf(variant),
    description: descriptionOf(variant),
    needs: variant.realized ? 'realized-measures' : 'returns',
    isSampled: true,
    isUsualRival: id === PAPER_ID,
    parameters: parameterWords(GLOSSARY),
    cost: (size) => costOf(variant, size),
    historyNeeded: { moves: FEWEST_RETURNS },
    tasks: engine.tasks,
    forecast: namingTheDefault((request, context) => forecast(id, variant, request, context)),
  };
}

export const descriptor: ModelDescriptor = {
  ...describe(PAPER_ID, PAPER_VARIANT),
  inherits: DEFAULT_MODEL,
  variants: {
    listed: LISTED,
    find(id) {
      const variant = variantOf(id);
      return variant && describe(id, variant);
    },
  },
};
