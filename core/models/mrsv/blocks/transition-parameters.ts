import { gaussianSampler } from '../../../numerics/gaussian.ts';
import type { Overrelaxation } from '../../../numerics/overrelaxation.ts';
import type { Random } from '../../../numerics/random.ts';
import { lowerFactor, type Rows, rowsOf, timesTransposed } from '../../../numerics/small-matrix.ts';
import type { Position } from '../sampler/position.ts';
import type { TransitionParameters } from '../sampler/transition.ts';
import type { Proposals } from '../../../mcmc/proposals.ts';
import {
  fullLambdaConditional,
  type Given,
  lambdaConditional,
  muConditional,
  phiConditional,
  psiConditional,
  remainder,
} from './transition-conditionals.ts';
import { TransitionSums } from './transition-sums.ts';

const TRUNCATION_TRIES = 100;

/** Truncated to |φ| < 1. The chance of giving up does not depend on φ, so staying put then is exact. */
function drawStationaryPhi(given: Given, random: Random): number[] {
  const draw = gaussianSampler(phiConditional(given), random);
  for (let n = 0; n < TRUNCATION_TRIES; n++) {
    const phi = draw();
    if (phi.every((value) => Math.abs(value) < 1)) return phi;
  }
  return given.parameters.phi;
}

function proposeLambda(given: Given, random: Random, relaxed: Overrelaxation): Rows {
  const { assets, factors, fullLeverage } = given.model;
  if (!fullLeverage) {
    const elements = relaxed.gaussian(lambdaConditional(given), given.parameters.lambda.flat());
    return rowsOf(assets, factors, (a, k) => elements[a * factors + k]);
  }
  const { mean, gamma } = fullLambdaConditional(given);
  const noise = rowsOf(assets, factors, () => random.normal());
  const deviation = timesTransposed(
    lowerFactor(given.parameters.psi),
    timesTransposed(lowerFactor(gamma), noise),
  );
  return rowsOf(assets, factors, (a, k) => mean[a][k] + deviation[a][k]);
}

function proposePsi(given: Given, relaxed: Overrelaxation): Rows {
  const { degrees, scale } = psiConditional(given);
  return relaxed.inverseWishart(degrees, scale, given.parameters.psi);
}

/** Changes μ, φ, Λ and Ψ. The last three also set the spread of h_1, and are accepted on its density. */
export function drawTransitionParameters(position: Position, proposals: Proposals): void {
  const { random } = proposals;
  const { model } = position;
  const { parameters } = position.state;
  const given = { model, parameters, sums: new TransitionSums(position) };
  parameters.mu = gaussianSampler(muConditional(given), random)();

  let current = remainder(given);
  const consider = (change: Partial<TransitionParameters>) => {
    const proposed = remainder({ ...given, parameters: { ...parameters, ...change } });
    if (!proposals.accepts(proposed - current)) return;
    Object.assign(parameters, change);
    current = proposed;
  };
  const relaxed = proposals.overrelaxation();
  consider({
    phi: relaxed.isPlain
      ? drawStationaryPhi(given, random)
      : relaxed.gaussian(phiConditional(given), parameters.phi),
  });
  if (model.factors > 0) consider({ lambda: proposeLambda(given, random, relaxed) });
  consider({ psi: proposePsi(given, relaxed) });
  position.transitionChanged();
}
