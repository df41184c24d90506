import { type ModelDescriptor, parameterWords } from '../../forecast/descriptor.ts';
import type { Forecaster } from '../../forecast/forecaster.ts';
import { assessmentTask } from '../../mcmc/assessment.ts';
import { copyOfRows, matrixOf } from '../../numerics/dense.ts';
import { inWorkspace } from '../../numerics/workspace.ts';
import type { Task } from '../../tasks.ts';
import { prepare, type Prepared } from '../wide/basis.ts';
import { covariancesOf } from '../wide/covariances.ts';
import { factorsOf, factorsOn, type MovingFactors, renewalDay } from '../wide/factors.ts';
import { historyOf } from '../wide/history.ts';
import { chainTask, runChains } from './chains.ts';
import { costOf } from './cost.ts';
import {
  factorSource,
  type OutlookInput,
  outlookOf,
  sampledLogVariances,
  type WideOutlook,
} from './outlook.ts';
import { type Problem, problemOf, resultOf } from './problem.ts';
import { GLOSSARY } from './reported.ts';
import type { Volatilities } from './volatilities.ts';

type Stored = MovingFactors<Float64Array>;

const factorsTask: Task<Problem['window'], Prepared & { factors: Stored }> = {
  name: 'factor loadings',
  run: ({ data, daysAhead, paths }) =>
    inWorkspace(() => {
      const history = historyOf(data, daysAhead);
      const tomorrow = data.dates.length;
      const factors = factorsOf(history.shocks, renewalDay(data.dates, tomorrow, data.assets.length));
      const { common, specific, specificLevel } = factorsOn(factors, tomorrow);
      return {
        ...prepare(history, factors, paths),
        factors: { common: copyOfRows(common), specific: copyOfRows(specific), specificLevel },
      };
    }),
};

const outlookTask: Task<
  OutlookInput & Required<Pick<OutlookInput, 'volatilities'>> & { factors: Stored },
  WideOutlook
> = {
  name: 'factor outlook',
  run: (input) =>
    inWorkspace(() => {
      const { basis, volatilities, factors } = input;
      const moving = { ...factors, common: matrixOf(factors.common), specific: matrixOf(factors.specific) };
      const source = factorSource(moving, sampledLogVariances(basis, volatilities));
      return outlookOf(covariancesOf(source, basis, input), input);
    }),
};

const forecast: Forecaster['forecast'] = async (request, context) => {
  const { runner, signal } = context;
  const problem = problemOf(request);
  const { window, wanted } = problem;
  const prepared = runner.run(factorsTask, window, { signal });
  async function assemble(volatilities: Volatilities) {
    const { basis, factors } = await prepared;
    return runner.run(outlookTask, { ...wanted, basis, volatilities, factors }, { signal });
  }
  const [{ correlationPaths }, chains] = await Promise.all([
    prepared,
    runChains(window.data, { daysAhead: window.daysAhead, share: 1, outlookOf: assemble }, request, context),
  ]);
  return resultOf(descriptor.id, problem, correlationPaths, chains);
};

export const descriptor: ModelDescriptor = {
  id: 'mrsv-factor',
  label: 'MRSV-factor',
  description:
    'Moving volatilities with a part that the whole book shares, around factor correlations. It suits any number of assets and needs only daily prices.',
  needs: 'realized-measures',
  isSampled: true,
  isUsualRival: false,
  survivesAssetChanges: true,
  parameters: parameterWords(GLOSSARY),
  cost: costOf,
  tasks: [chainTask, assessmentTask, factorsTask, outlookTask],
  forecast,
};
