import { FEWEST_RETURNS } from '../../forecast/window.ts';
import { scaleOf, withAllPairs, workspaceOf } from '../../forecast/cost.ts';
import { namingTheDefault } from '../../forecast/default-model.ts';
import { type ModelDescriptor, parameterWords } from '../../forecast/descriptor.ts';
import type { Priors } from '../../forecast/priors.ts';
import { pairsOf } from '../../numerics/pairs.ts';
import { CHAIN_SECONDS, engineOf } from '../sv/engine.ts';
import { GLOSSARY } from '../sv/glossary.ts';
import { choleskyWindow } from './measures.ts';
import { Position } from './position.ts';
import { predict } from './prediction.ts';
import { familiesOf, type Moments, reporterOf } from './reporter.ts';
import { RECENT_DAYS, Sampler } from './sampler.ts';
import { coldState } from './start.ts';

const ID = 'crsv';

/** Under a flat prior, a coefficient that barely moves cannot be told from its measure's noise. */
const COEFFICIENT_PERSISTENCE = { a: 20, b: 1.5 };

const NO_ZEROS = 'CRSV cannot fix a correlation at zero, so the zero correlations are not applied.';

const engine = engineOf<{ priors: Priors }, Moments>({
  name: ID,
  coldState: ({ data }, random) => coldState(data, random),
  open(target, state, proposals) {
    const position = new Position(target.model.priors, target.data, state);
    return { position, sampler: new Sampler(position, proposals), reporter: reporterOf(target, position) };
  },
  pathDraws: 100,
  predict,
});

export const descriptor: ModelDescriptor = {
  id: ID,
  label: 'CRSV',
  description: 'A Cholesky rival to MRSV. Its forecast depends on the order of the assets.',
  needs: 'realized-matrices',
  isSampled: true,
  isUsualRival: false,
  parameters: parameterWords({
    ...GLOSSARY,
    mu: ['Long-run residual volatility', 'μ', 'The average log variance that earlier assets do not explain.'],
    sigmaEta: ['Daily change in volatility', 'σ_η', 'A standard deviation, in log residual variance.'],
    coefficientLevel: ['Long-run beta', 'b', 'The usual response of one asset to an earlier one.'],
    coefficientPersistence: ['Beta persistence', 'a', 'The share of a change that is left a day later.'],
    delta: ['Realized beta bias', 'δ', 'Below 0, the realized beta reads too low.'],
    sigmaZeta: ['Daily change in beta', 'σ_ζ', 'A standard deviation.'],
    sigmaV: ['Realized beta noise', 'σ_v', 'The standard deviation of its daily error.'],
  }),
  cost(given) {
    const size = withAllPairs(given);
    const { assets, pairs } = size;
    const scale = scaleOf(size);
    return {
      size,
      workspaceBytes: workspaceOf(size, { perPair: 2, perAsset: 10 }),
      seconds: { cold: scale * CHAIN_SECONDS, warm: scale * CHAIN_SECONDS },
      sampling: {
        sweepSeconds: scale * 0.009,
        recentDays: RECENT_DAYS,
        parameters: 5 * pairs + 7 * assets,
        endpointValues: assets * assets + 6 * pairs,
        sharesThreads: false,
      },
    };
  },
  historyNeeded: { moves: FEWEST_RETURNS },
  tasks: engine.tasks,
  forecast: namingTheDefault((request, context) => {
    const { panel, settings } = request;
    const pairs = pairsOf(panel.assets.length);
    const problem = {
      id: ID,
      model: { pairs, priors: { ...settings.priors, correlationPersistence: COEFFICIENT_PERSISTENCE } },
      window: choleskyWindow(panel, settings.window, pairs),
      families: familiesOf(panel.assets),
      options: ID,
      warnings: settings.zeroPairs.length + settings.independentGroups.length > 0 ? [NO_ZEROS] : [],
    };
    return engine.forecast(problem, request, context);
  }),
};
