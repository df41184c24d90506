import { Matrix } from 'ml-matrix';
import { describe, expect } from 'vitest';
import { Mean } from '../../../../core/models/mrsv/blocks/mean.ts';
import { drawMissingReturns } from '../../../../core/models/mrsv/blocks/missing-returns.ts';
import { missingReturnsOf } from '../../../../core/models/sv/missing-returns.ts';
import { ResidualLaw } from '../../../../core/models/mrsv/blocks/residual-law.ts';
import { logJointDensity } from '../../../support/mrsv/density.ts';
import { lawOf } from '../../../../core/models/sv/process.ts';
import { Proposals } from '../../../../core/mcmc/proposals.ts';
import {
  denseOf,
  expectProportional,
  gaussianExponent,
  normalExponent,
  onRandomStates,
  twice,
} from '../../../support/block-check.ts';
import { drawMany, expectMean } from '../../../support/laws.ts';
import { DAYS } from '../../../support/small-models.ts';

describe('the block for m and the missing returns against the joint density', () => {
  onRandomStates("one asset's returns given the rest", ({ model, data, position, random }) => {
    const law = new ResidualLaw(position);
    const unobserved = { ...data, y: data.y.map((y) => y.map(() => NaN)), gaps: [] };
    for (const asset of position.everyAsset) {
      law.condition(asset);
      const m = position.state.m[asset];
      expectProportional(
        (y) =>
          y.reduce(
            (sum, value, t) =>
              sum + normalExponent({ mean: m[t] + law.mean[t], variance: 1 / law.precision[t] }, value),
            0,
          ),
        (y) => {
          const state = position.saveState();
          state.y[asset].set(y);
          return logJointDensity(model, unobserved, state);
        },
        twice(() => drawMany(DAYS, () => random.normal())),
      );
    }
  });

  onRandomStates(
    "one asset's mean, its unknown returns carried along",
    ({ model, data, position, random, density }) => {
      const mean = new Mean(position, new Proposals(random));
      const isConstant = model.mean === 'constant';
      for (const asset of position.everyAsset) {
        mean.observe(asset);
        if (!isConstant) mean.process.condition(lawOf(position.state.parameters.m, asset), 0, DAYS);
        const likelihood = {
          precision: Matrix.diag([...mean.process.precision]),
          linear: mean.process.linear,
        };
        expectProportional(
          (m) =>
            isConstant
              ? gaussianExponent(likelihood, m) + normalExponent(model.priors.meanLevel, m[0])
              : gaussianExponent(denseOf(mean.process.posterior), m),
          (m) =>
            density((state) => {
              for (const t of missingReturnsOf(data, asset).unknown)
                state.y[asset][t] += m[t] - state.m[asset][t];
              state.m[asset].set(m);
              if (isConstant) state.parameters.m.level[asset] = m[0];
            }),
          twice(() =>
            isConstant ? Array(DAYS).fill(random.normal()) : drawMany(DAYS, () => random.normal()),
          ),
        );
      }
    },
  );

  onRandomStates(
    "a gap's days keep their sum and have the conditional Gaussian's moments",
    ({ data, position, random }) => {
      const [{ asset, from, to, sum }] = data.gaps;
      const law = new ResidualLaw(position);
      law.condition(asset);
      const days = [...Array(DAYS).keys()].slice(from, to);
      const means = days.map((t) => position.state.m[asset][t] + law.mean[t]);
      const variances = days.map((t) => 1 / law.precision[t]);
      const total = (values) => values.reduce((a, b) => a + b);
      const draws = drawMany(2000, () => {
        drawMissingReturns(position, asset, missingReturnsOf(data, asset), law, random);
        return days.map((t) => position.state.y[asset][t]);
      });
      expect(Math.max(...draws.map((draw) => Math.abs(total(draw) - sum)))).toBeLessThan(1e-10);
      const share = variances[0] / total(variances);
      const expected = means[0] + share * (sum - total(means));
      expectMean(
        draws.map(([first]) => first),
        expected,
      );
      expectMean(
        draws.map(([first]) => (first - expected) ** 2),
        variances[0] * (1 - share),
      );
    },
    (_model, name) => name === 'missing data',
  );
});
