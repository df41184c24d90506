import { determinant, EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import { describe, expect } from 'vitest';
import {
  levelConditional,
  persistenceProposal,
  persistenceRemainder,
  stepVarianceConditional,
} from '../../../../core/models/mrsv/blocks/correlation-law.ts';
import { CorrelationPass } from '../../../../core/models/mrsv/blocks/correlation-pass.ts';
import { CorrelationScale } from '../../../../core/models/mrsv/blocks/correlation-scale.ts';
import { logJointDensity } from '../../../support/mrsv/density.ts';
import { correlationMatrix } from '../../../../core/models/mrsv/plain.ts';
import { correlationFamily, lawOf, setLaw } from '../../../../core/models/sv/process.ts';
import { Proposals } from '../../../../core/mcmc/proposals.ts';
import {
  denseOf,
  expectProportional,
  expectSame,
  gaussianExponent,
  inverseGammaExponent,
  normalExponent,
  onRandomStates,
  twice,
} from '../../../support/block-check.ts';
import { pairBound } from '../../../support/inner-kernels.ts';
import { DAYS } from '../../../support/small-models.ts';

const hasPairs = (model) => model.pairs.length > 0;
const withoutLeverage = (model) => ({ ...model, factors: 0 });

/** Accepts whatever is possible, and keeps the log ratios. */
function agreeable(random) {
  const proposals = new Proposals(random);
  const ratios = [];
  proposals.accepts = (logRatio) => logRatio > -Infinity && ratios.push(logRatio) > 0;
  return { proposals, ratios };
}

/** The bounds as the paper prints them. */
function propositionOne(correlation, i, j) {
  const others = [...Array(correlation.rows).keys()].filter((a) => a !== i && a !== j);
  const inverted = inverse(correlation.selection([j, ...others], [j, ...others]));
  const rest = others.map((a) => correlation.get(i, a));
  const a = inverted.get(0, 0);
  const b = rest.reduce((sum, rho, n) => sum + inverted.get(0, n + 1) * rho, 0);
  const c = rest.reduce(
    (sum, rho, n) =>
      sum + rest.reduce((inner, other, k) => inner + rho * inverted.get(n + 1, k + 1) * other, 0),
    0,
  );
  return [-1, 1].map((side) => (-b + side * Math.sqrt(b * b - a * (c - 1))) / a);
}

describe('the blocks for g against the joint density', () => {
  onRandomStates(
    'each block of a pass, and the leverage correction after it',
    ({ model, position, random, density }) => {
      const { proposals, ratios } = agreeable(random);
      const pass = new CorrelationPass(position, proposals);
      const plain = withoutLeverage(model);
      const leverageBefore = density() - density(undefined, plain);
      pass.run(0, DAYS, (pair) => {
        const g = position.state.g[pair];
        const gaussian = denseOf(pass.process.posterior);
        for (const [from, to] of [
          [0, 3],
          [3, 4],
          [4, DAYS],
        ]) {
          pass.process.posterior.drawBlock(pass.row.proposal, g, from, to, random);
          const moved = [...g].map((value, t) => (t >= from && t < to ? pass.row.proposal[t] : value));
          const logRatio = pass.row.logRatio(from, to);
          expectSame(
            logRatio + gaussianExponent(gaussian, moved) - gaussianExponent(gaussian, g),
            density((state) => state.g[pair].set(moved), plain) - density(undefined, plain),
          );
          if (logRatio > -Infinity) pass.row.accept(from, to);
        }
      });
      expectSame(ratios[0], density() - density(undefined, plain) - leverageBefore);
    },
    hasPairs,
  );

  onRandomStates(
    'the bounds are those of Proposition 1, where an eigenvalue reaches zero',
    ({ model, position, random }) => {
      const pass = new CorrelationPass(position, new Proposals(random));
      const t = random.integer(DAYS);
      pass.run(0, DAYS, (pair) => {
        const { i, j } = model.pairs[pair];
        const correlation = correlationMatrix(model, position.state.g, t);
        const smallestEigenvalue = (rho) =>
          Math.min(
            ...new EigenvalueDecomposition(correlation.clone().set(i, j, rho).set(j, i, rho)).realEigenvalues,
          );
        [-1, 1].forEach((side, n) => {
          const bound = pairBound(pass.row.record, position.correlations.order.pairs.indexOf(pair), t, side);
          expectSame(bound, propositionOne(correlation, i, j)[n]);
          expect(smallestEigenvalue(bound - side * 1e-6)).toBeGreaterThan(0);
          expect(smallestEigenvalue(bound + side * 1e-6)).toBeLessThan(0);
        });
      });
    },
    hasPairs,
  );

  onRandomStates(
    'the law of a pair with its path integrated out',
    ({ model, position, random, density }) => {
      const pass = new CorrelationPass(position, new Proposals(random));
      pass.run(0, DAYS, (pair) => {
        const law = lawOf(position.state.parameters.g, pair);
        const reverting =
          model.correlation === 'ar1' ? { level: random.normal(), persistence: random.uniform() } : {};
        expectProportional(
          (candidate) => {
            const logMarginal = pass.process.logMarginal(candidate);
            pass.process.posterior.whiten(pass.row.proposal, position.state.g[pair]);
            const squares = Matrix.columnVector([...pass.row.proposal]).norm() ** 2;
            return (
              logMarginal + (Math.log(determinant(denseOf(pass.process.posterior).precision)) - squares) / 2
            );
          },
          (candidate) => density((state) => setLaw(state.parameters.g, pair, candidate)),
          [law, { ...law, ...reverting, variance: random.uniform() }],
        );
      });
    },
    hasPairs,
  );

  onRandomStates(
    'carrying each path along with its law, on measures or on surrogates',
    ({ model, data, position, random }) => {
      const { proposals, ratios } = agreeable(random);
      const pass = new CorrelationPass(position, proposals);
      const scale = new CorrelationScale(position, proposals, pass);
      const carryPath = scale.carryPath.bind(scale);
      scale.carryPath = (pair, law) => {
        // A surrogate is a measure like any other, once drawn.
        const surrogate = !position.measured.w[pair] && position.scratch.slice();
        const logPosterior = (candidate) => {
          const state = position.saveState();
          setLaw(state.parameters.g, pair, candidate);
          const misfits = [...(surrogate || [])].map((value, t) => (value - state.g[pair][t]) ** 2);
          const logMarginal = pass.process.logMarginal(candidate);
          return (
            logJointDensity(withoutLeverage(model), data, state) -
            misfits.reduce((sum, misfit) => sum + (misfit * pass.process.precision[0]) / 2, 0) -
            Math.log(determinant(denseOf(pass.process.posterior).precision)) / 2 -
            logMarginal
          );
        };
        const before = logPosterior(law);
        const moved = carryPath(pair, law);
        if (moved !== law) expectSame(ratios.at(-1), logPosterior(moved) - before);
        return moved;
      };
      scale.draw();
    },
    hasPairs,
  );

  onRandomStates(
    'the law of a pair given its path',
    ({ model, position, random, density }) => {
      const family = correlationFamily(model);
      position.state.g.forEach((path, pair) => {
        const law = lawOf(position.state.parameters.g, pair);
        const check = (name, claim) =>
          expectProportional(
            claim,
            (value) => density((state) => (state.parameters.g[name][pair] = value)),
            twice(() => random.uniform()),
          );
        check('variance', (value) => inverseGammaExponent(stepVarianceConditional(family, law, path), value));
        if (model.correlation !== 'ar1') return;
        check('level', (value) => normalExponent(levelConditional(family, law, path), value));
        check(
          'persistence',
          (persistence) =>
            normalExponent(persistenceProposal(law, path), persistence) +
            persistenceRemainder(family, { ...law, persistence }, path),
        );
      });
    },
    hasPairs,
  );
});
