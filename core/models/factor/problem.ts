import { seedOfDay } from '../../forecast/draws.ts';
import { type Forecast, MOST_DETAILED_ASSETS } from '../../forecast/forecast.ts';
import type { ForecastRequest, ForecastResult } from '../../forecast/forecaster.ts';
import { priorsSchema } from '../../forecast/priors.ts';
import { type RaggedWindow, raggedWindowOf } from '../../forecast/ragged-window.ts';
import { MAX_HORIZON } from '../../forecast/settings.ts';
import { zeroCorrelationWarnings, zeroPairsOf } from '../../forecast/zero-correlations.ts';
import { only } from '../../numerics/lists.ts';
import { pairIndex } from '../../numerics/pairs.ts';
import type { Prepared } from '../wide/basis.ts';
import { MOST_DAYS } from '../wide/history.ts';
import type { Chains } from './chains.ts';
import type { OutlookInput, WideOutlook } from './outlook.ts';
import { sampledAssets, shownDays } from './target.ts';

const OTHER_PRIORS = "The priors that you set are for the paper's models. This forecast does not use them.";

/** A request, as the factor model and those built on it read it. */
export interface Problem {
  window: { data: RaggedWindow; daysAhead: number; paths?: { assets: string[]; days: number } };
  wanted: Omit<OutlookInput, 'basis' | 'volatilities'>;
  header: Pick<Forecast, 'asOf' | 'assets' | 'horizon' | 'warnings'>;
}

export function problemOf({ panel, settings, brief }: ForecastRequest): Problem {
  const { assets } = panel;
  const { horizon } = settings;
  const { data, warnings } = raggedWindowOf(panel, Math.min(settings.window, MOST_DAYS));
  const asOf = data.dates[data.dates.length - 1];
  const daysAhead = brief ? horizon : MAX_HORIZON;
  const days = shownDays(assets.length, sampledAssets(data).days);
  const hasOwnPriors = JSON.stringify(settings.priors) !== JSON.stringify(priorsSchema.parse({}));
  return {
    window: { data, daysAhead, paths: brief ? undefined : { assets, days } },
    wanted: {
      horizon,
      daysAhead,
      keepsMatrices: !brief && assets.length <= MOST_DETAILED_ASSETS,
      zeros: zeroPairsOf(assets, settings),
      seed: seedOfDay(settings.seed, asOf),
      brief,
    },
    header: {
      asOf,
      assets,
      horizon,
      warnings: [
        ...warnings,
        ...zeroCorrelationWarnings(assets, settings),
        ...only(hasOwnPriors, OTHER_PRIORS),
      ],
    },
  };
}

export function resultOf(
  model: string,
  { header, wanted }: Problem,
  correlationPaths: Prepared['correlationPaths'],
  {
    outlook: { forecast, detail },
    convergence,
    parameters,
    traces,
    paths,
    start,
    startReason,
    memory,
  }: Omit<Chains<WideOutlook>, 'memory'> & { memory: unknown },
): ForecastResult {
  const zeros = new Set(wanted.zeros.map(({ i, j }) => pairIndex(i, j)));
  const correlation = correlationPaths.filter((_, pair) => !zeros.has(pair));
  const unconverged = convergence?.converged === false ? [convergence.message] : [];
  return {
    forecast: { ...header, model, ...forecast, convergence, warnings: [...unconverged, ...header.warnings] },
    detail: { parameters, traces, paths: paths && { ...paths, correlation }, ...detail },
    start,
    startReason,
    memory,
  };
}
