import type { Series } from '../../../numerics/series.ts';
import type { Position } from '../sampler/position.ts';
import {
  drawNormal,
  drawVariance,
  normalPosterior,
  persistenceLogPrior,
  variancePosterior,
} from '../../sv/prior-densities.ts';
import type { InverseGammaPrior, NormalPrior } from '../../../forecast/priors.ts';
import {
  correlationFamily,
  type Family,
  type Law,
  lawOf,
  setLaw,
  squaredSteps,
  startWeight,
} from '../../sv/process.ts';
import type { Proposals } from '../../../mcmc/proposals.ts';

/** σ_ζ² | g */
export function stepVarianceConditional(family: Family, law: Law, path: Series): InverseGammaPrior {
  return variancePosterior(family.variance, path.length, squaredSteps(family, law, path));
}

/** An AR(1)'s level | g */
export function levelConditional(family: Family, { persistence, variance }: Law, path: Series): NormalPrior {
  const start = startWeight(family, persistence);
  const reversion = 1 - persistence;
  let linear = start * path[0];
  for (let t = 1; t < path.length; t++) linear += reversion * (path[t] - persistence * path[t - 1]);
  return normalPosterior(
    family.level,
    (start + (path.length - 1) * reversion ** 2) / variance,
    linear / variance,
  );
}

/** An AR(1)'s persistence by regression on the day before; `persistenceRemainder` is the rest of its density. */
export function persistenceProposal({ level, variance }: Law, path: Series): NormalPrior {
  let squares = 0;
  let products = 0;
  for (let t = 1; t < path.length; t++) {
    squares += (path[t - 1] - level) ** 2;
    products += (path[t - 1] - level) * (path[t] - level);
  }
  return { mean: products / squares, variance: variance / squares };
}

export function persistenceRemainder(
  family: Family,
  { level, persistence, variance }: Law,
  path: Series,
): number {
  const start = startWeight(family, persistence);
  const firstDay = 0.5 * (Math.log(start) - (start * (path[0] - level) ** 2) / variance);
  return firstDay + persistenceLogPrior(persistence, family.persistence);
}

/** Changes the law of g, given its path. */
export function drawCorrelationLaws({ model, state }: Position, proposals: Proposals): void {
  const { random } = proposals;
  const family = correlationFamily(model);
  state.g.forEach((path, pair) => {
    let law = lawOf(state.parameters.g, pair);
    law.variance = drawVariance(stepVarianceConditional(family, law, path), random);
    if (family.dynamics === 'ar1') {
      law.level = drawNormal(levelConditional(family, law, path), random);
      const proposal = { ...law, persistence: drawNormal(persistenceProposal(law, path), random) };
      const logRatio = persistenceRemainder(family, proposal, path) - persistenceRemainder(family, law, path);
      if (proposals.accepts(logRatio)) law = proposal;
    }
    setLaw(state.parameters.g, pair, law);
  });
}
