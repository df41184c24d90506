import { type Forecast, MOST_ASSETS_WITH_MATRICES } from '../../../forecast/forecast.ts';
import type { ForecastContext, ForecastRequest, ForecastResult } from '../../../forecast/forecaster.ts';
import { matrixOf } from '../../../numerics/dense.ts';
import { inWorkspace } from '../../../numerics/workspace.ts';
import type { Task } from '../../../tasks.ts';
import { runChains } from '../../factor/chains.ts';
import { descriptor as factor } from '../../factor/descriptor.ts';
import {
  factorSource,
  type OutlookInput,
  outlookOf,
  sampledLogVariances,
  volatilityIntervals,
  type WideOutlook,
} from '../../factor/outlook.ts';
import { problemOf, resultOf } from '../../factor/problem.ts';
import { overlaid, type Volatilities } from '../../factor/volatilities.ts';
import { covariancesOf, type Source } from '../../wide/covariances.ts';
import { calibrate } from './calibration.ts';
import { squaredDriftOf } from './learning.ts';
import { isMixMemory, marksOf, type MixMemory, mixMemoryOf, resumedFrom } from './memory.ts';
import { mixOf, partsOf } from './parts.ts';
import { learnShare, pooledLogVariances, USUAL_SHARE } from './sampled-share.ts';
import { copyStructure, type Structure } from './structure.ts';
import { type Trained, trainingTask } from './training.ts';

interface MixingInput extends OutlookInput, Pick<Trained, 'learned' | 'structure' | 'jumps'> {
  share: number;
}

function baseOf(structure: Structure, volatilities: Volatilities, input: MixingInput): Forecast['base'] {
  const { basis, horizon } = input;
  const source = factorSource(structure, sampledLogVariances(basis, volatilities));
  const isKept = basis.mean.length <= MOST_ASSETS_WITH_MATRICES;
  const days = isKept ? horizon : 1;
  const alone = covariancesOf(source, basis, {
    ...input,
    horizon: days,
    daysAhead: days,
    keepsMatrices: false,
  });
  return {
    model: factor.id,
    covariance: isKept ? alone.covariance : [],
    volatility: volatilityIntervals(alone.days[0].variances, 0, volatilities),
  };
}

const mixingTask: Task<MixingInput, WideOutlook & { forecast: Pick<Forecast, 'base'> }> = {
  name: 'plus mixing',
  run: (input) =>
    inWorkspace(() => {
      const { basis, volatilities, learned, jumps, share, brief } = input;
      const structure = copyStructure(input.structure, matrixOf);
      const sampled = volatilities ? sampledLogVariances(basis, volatilities) : basis.regressed;
      const source: Source = {
        sumOn(day) {
          const logVariance = pooledLogVariances(basis.regressed[day], sampled[day], share);
          return mixOf(partsOf(structure, { logVariance, jumps: jumps[day] }), learned.weights);
        },
        squaredDrift: squaredDriftOf(learned),
        adjust: (covariance) => calibrate(covariance, learned.errors, structure.members),
      };
      const { forecast, detail } = outlookOf(
        inWorkspace(() => covariancesOf(source, basis, input)),
        input,
      );
      const base = volatilities && !brief ? { base: baseOf(structure, volatilities, input) } : {};
      return { forecast: { ...forecast, ...base }, detail };
    }),
};

export const mixTasks = [trainingTask, mixingTask];

interface MixOptions extends Pick<MixMemory, 'pairwiseFailedOn'> {
  id: string;
  /** Without it, the regression alone gives the variances. */
  samples: boolean;
}

/** A mix of simple forecasts, learned day by day, whose variances are pooled with the factor model's. */
export async function forecastByMix(
  request: ForecastRequest,
  context: ForecastContext,
  { id, samples, pairwiseFailedOn }: MixOptions,
): Promise<ForecastResult> {
  const { runner, signal } = context;
  const problem = problemOf(request);
  const { window, wanted } = problem;
  const { asOf, assets } = problem.header;
  const past = isMixMemory(request.memory) ? request.memory : undefined;
  const resumed = past && resumedFrom(past, assets, window.data);
  if (!samples) context.onStart?.(resumed && 0);
  const training = runner.run(trainingTask, { ...window, resumed }, { signal });
  const before = past && resumed ? past.sampledShare : USUAL_SHARE;
  async function mix(volatilities?: Volatilities) {
    const { basis, learned, structure, jumps, resumedDay } = await training;
    const sampledShare = resumed && resumedDay ? learnShare(before, resumed.sampled, resumedDay) : before;
    const input = { ...wanted, basis, learned, structure, jumps, volatilities, share: sampledShare.share };
    return { ...(await runner.run(mixingTask, input, { signal })), volatilities, sampledShare };
  }
  const use = {
    daysAhead: window.daysAhead,
    share: Math.max(before.share, USUAL_SHARE.share),
    outlookOf: mix,
  };
  const [trained, chains] = await Promise.all([
    training,
    samples
      ? runChains(window.data, use, { ...request, memory: past ? past.chains : request.memory }, context)
      : undefined,
  ]);
  const { volatilities, sampledShare, ...outlook } = chains?.outlook ?? (await mix());

  const unsampled = assets.map(() => NaN);
  const sampled = volatilities
    ? overlaid(unsampled, volatilities.logVariances[0], volatilities.positions)
    : unsampled;
  const memory = mixMemoryOf({
    asOf,
    assets,
    marks: marksOf(window.data, window.data.dates.length),
    learned: trained.learned,
    sampledShare,
    sampled: Float64Array.from(sampled),
    chains: chains?.memory ?? null,
    ...(pairwiseFailedOn && { pairwiseFailedOn }),
  });
  const withoutChains = {
    convergence: null,
    parameters: {},
    paths: null,
    start: resumed ? ('warm' as const) : ('cold' as const),
    startReason: resumed
      ? `The mix went on from the fit as of ${past.asOf}.`
      : 'There was no earlier fit of this book and these prices to start from.',
  };
  return resultOf(id, problem, trained.correlationPaths, { ...(chains ?? withoutChains), outlook, memory });
}
