import { Matrix } from 'ml-matrix';
import { gaussianSampler, lowerRoot, symmetric } from '../../numerics/gaussian.ts';
import type { Random } from '../../numerics/random.ts';
import { drawInverseWishart } from '../../numerics/wishart.ts';
import type { Position } from '../sampler/position.ts';
import type { TransitionParameters } from '../sampler/transition.ts';
import type { Proposals } from '../sampler/tuning.ts';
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
function proposePhi(given: Given, random: Random): number[] {
  const draw = gaussianSampler(phiConditional(given), random);
  for (let n = 0; n < TRUNCATION_TRIES; n++) {
    const phi = draw();
    if (phi.every((value) => Math.abs(value) < 1)) return phi;
  }
  return given.parameters.phi;
}

function proposeLambda(given: Given, random: Random): number[][] {
  const { assets, factors, fullLeverage } = given.model;
  if (!fullLeverage) {
    return Matrix.from1DArray(
      assets,
      factors,
      gaussianSampler(lambdaConditional(given), random)(),
    ).to2DArray();
  }
  const { mean, gamma } = fullLambdaConditional(given);
  const noise = Matrix.rand(assets, factors, { random: () => random.normal() });
  const rows = lowerRoot(new Matrix(given.parameters.psi));
  return rows.mmul(noise).mmul(lowerRoot(gamma).transpose()).add(mean).to2DArray();
}

function proposePsi(given: Given, random: Random): number[][] {
  const { degrees, scale } = psiConditional(given);
  return drawInverseWishart(random, degrees, symmetric(scale)).to2DArray();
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
  consider({ phi: proposePhi(given, random) });
  if (model.factors > 0) consider({ lambda: proposeLambda(given, random) });
  consider({ psi: proposePsi(given, random) });
  position.transitionChanged();
}
