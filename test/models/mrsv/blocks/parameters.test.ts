import { determinant, inverse, Matrix } from 'ml-matrix';
import { describe } from 'vitest';
import { biasConditional, errorsOf, noiseConditional } from '../../../../core/models/sv/measurement.ts';
import {
  fullLambdaConditional,
  lambdaConditional,
  muConditional,
  phiConditional,
  psiConditional,
  remainder,
} from '../../../../core/models/mrsv/blocks/transition-conditionals.ts';
import { TransitionSums } from '../../../../core/models/mrsv/blocks/transition-sums.ts';
import { drawParameters } from '../../../support/mrsv/draws.ts';
import {
  expectProportional,
  gaussianExponent,
  inverseGammaExponent,
  normalExponent,
  onRandomStates,
  twice,
} from '../../../support/block-check.ts';

/** The named parameter's proposal density, plus the remainder that it is accepted on, is its conditional. */
function conditionalOf(name, exponent, { accepted = true } = {}) {
  return ({ model, position, random, density }) => {
    const { parameters } = position.state;
    const given = { model, parameters, sums: new TransitionSums(position) };
    expectProportional(
      (value) =>
        exponent(given, value) +
        (accepted ? remainder({ ...given, parameters: { ...parameters, [name]: value } }) : 0),
      (value) => density((state) => (state.parameters[name] = value)),
      twice(() => drawParameters(model, random)[name]),
    );
  };
}

describe("the parameters' conditionals against the joint density", () => {
  onRandomStates(
    'μ',
    conditionalOf('mu', (given, mu) => gaussianExponent(muConditional(given), mu), { accepted: false }),
  );

  onRandomStates(
    'φ',
    conditionalOf('phi', (given, phi) => gaussianExponent(phiConditional(given), phi)),
  );

  onRandomStates(
    'Λ with q factors',
    conditionalOf('lambda', (given, lambda) => gaussianExponent(lambdaConditional(given), lambda.flat())),
    (model) => model.factors > 0 && !model.fullLeverage,
  );

  onRandomStates(
    'the full Λ',
    conditionalOf('lambda', (given, lambda) => {
      const { mean, gamma } = fullLambdaConditional(given);
      const deviation = new Matrix(lambda).sub(mean);
      const psiInverse = inverse(new Matrix(given.parameters.psi));
      return (
        -psiInverse
          .mmul(deviation)
          .mmul(inverse(new Matrix(gamma)))
          .mmul(deviation.transpose())
          .trace() / 2
      );
    }),
    (model) => model.fullLeverage,
  );

  onRandomStates(
    'Ψ',
    conditionalOf('psi', (given, values) => {
      const { degrees, scale } = psiConditional(given);
      const psi = new Matrix(values);
      return -((degrees + psi.rows + 1) * Math.log(determinant(psi)) + inverse(psi).mmul(scale).trace()) / 2;
    }),
  );

  onRandomStates(
    'ξ, σ_u, δ and σ_v',
    ({ model, position, random, density }) => {
      const { data, state, measured } = position;
      const { xi, sigmaU, delta, sigmaV } = model.priors;
      for (const [kind, paths, biasPrior, noisePrior] of [
        ['x', state.h, xi, sigmaU],
        ['w', state.g, delta, sigmaV],
      ]) {
        const { bias, variance } = state.parameters[kind];
        paths.forEach((path, n) => {
          if (!measured[kind][n]) return;
          const errors = errorsOf(data[kind][n], path);
          const check = (name, claim) =>
            expectProportional(
              claim,
              (value) => density((changed) => (changed.parameters[kind][name][n] = value)),
              twice(() => random.uniform()),
            );
          check('bias', (value) => normalExponent(biasConditional(biasPrior, errors, variance[n]), value));
          check('variance', (value) =>
            inverseGammaExponent(noiseConditional(noisePrior, errors, bias[n]), value),
          );
        });
      }
    },
    (_model, name) => name !== 'MSV',
  );
});
