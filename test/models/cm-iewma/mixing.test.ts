import fc from 'fast-check';
import { expect, it } from 'vitest';
import { mixingWeights } from '../../../core/models/cm-iewma/mixing.ts';
import { indicesTo, innerProduct, meanOf, sum } from '../../../core/numerics/lists.ts';
import { Random } from '../../../core/numerics/random.ts';

it('finds weights that no shift between two experts improves, however badly some are scaled', () => {
  const property = fc.property(
    fc.nat(),
    fc.integer({ min: 1, max: 60 }),
    fc.constantFrom(0, 0.2, 4),
    (seed, count, spread) => {
      const random = new Random(seed);
      const returns = indicesTo(count).map(() => random.normal());
      const diagonals = indicesTo(5).map(() => {
        const scale = spread * random.normal();
        return Float64Array.from(returns, () => Math.exp(scale + 0.2 * spread * random.normal()));
      });
      const whitened = diagonals.map((each) =>
        each.map((value, n) => value * (returns[n] + spread * random.normal())),
      );
      const mixed = (weights, parts, n) =>
        innerProduct(
          weights,
          parts.map((each) => each[n]),
        );
      const loss = (weights) =>
        meanOf(
          returns.map(
            (_, n) => mixed(weights, whitened, n) ** 2 / 2 - Math.log(mixed(weights, diagonals, n)),
          ),
        );

      const weights = mixingWeights({ diagonals, whitened });
      expect(sum(weights)).toBeCloseTo(1, 9);
      expect(Math.min(...weights)).toBeGreaterThanOrEqual(0);
      const shifted = weights.flatMap((weight, from) =>
        indicesTo(5).map((to) =>
          loss(weights.map((each, k) => each + 0.01 * weight * (Number(k === to) - Number(k === from)))),
        ),
      );
      expect(Math.min(...shifted) - loss(weights)).toBeGreaterThan(-1e-8 * (1 + Math.abs(loss(weights))));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 100 });
});
