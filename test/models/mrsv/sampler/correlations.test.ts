import fc from 'fast-check';
import { determinant, inverse, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { fisherOf } from '../../../../core/numerics/fisher.ts';
import { correlationMatrix, correlationRoot } from '../../../../core/models/mrsv/plain.ts';
import { Correlations } from '../../../../core/models/mrsv/sampler/correlations.ts';
import { Random } from '../../../../core/numerics/random.ts';
import { seriesOf } from '../../../../core/numerics/series.ts';
import { drawMany } from '../../../support/laws.ts';
import { modelVariant } from '../../../support/model-variant.ts';

const DAYS = 5;

/** Sample correlations of data with a common factor of the given strength. */
function randomPaths(model, strength, random) {
  const matrices = drawMany(DAYS, () => {
    const rows = drawMany(model.assets + 3, () => {
      const common = strength * random.normal();
      return drawMany(model.assets, () => common + random.normal());
    });
    return new Matrix(rows).transpose().mmul(rows);
  });
  return model.pairs.map(({ i, j }) =>
    seriesOf(matrices.map((m) => fisherOf(m.get(i, j) / Math.sqrt(m.get(i, i) * m.get(j, j))))),
  );
}

describe("each day's decomposition", () => {
  it('agrees with ml-matrix for any size, root, factors and strength of correlation', () => {
    const choices = [
      fc.nat(),
      fc.integer({ min: 1, max: 14 }),
      fc.constantFrom(1, 2, 14),
      fc.constantFrom(0, 1, 6),
    ];
    const property = fc.property(
      ...choices,
      fc.constantFrom('spectral', 'cholesky'),
      (seed, assets, most, strength, root) => {
        const model = modelVariant(assets, {}, { factors: Math.min(most, assets), root });
        const g = randomPaths(model, strength, new Random(seed));
        const correlations = new Correlations(model, DAYS);
        expect(correlations.update(g, 0, DAYS)).toBe(true);
        for (let t = 0; t < DAYS; t++) {
          const matrix = correlationMatrix(model, g, t);
          const misfit = (table, expected) =>
            new Matrix(table.map((row) => row.map((entry) => entry[t]))).sub(expected).norm() /
            expected.norm();
          const loadings = inverse(correlationRoot(root, matrix)).subMatrix(
            0,
            model.factors - 1,
            0,
            assets - 1,
          );
          expect(misfit(correlations.inverse, inverse(matrix))).toBeLessThan(1e-9);
          expect(misfit(correlations.loadings, loadings)).toBeLessThan(1e-8);
          expect(correlations.logDeterminant(t, t + 1)).toBeCloseTo(Math.log(determinant(matrix)), 8);
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it('takes ρ = tanh(g/2) on any span, and touches no other day', () => {
    const day = fc.integer({ min: 0, max: 21 });
    const property = fc.property(fc.nat(), day, day, (seed, one, other) => {
      const [from, to, random] = [Math.min(one, other), Math.max(one, other), new Random(seed)];
      const g = seriesOf(drawMany(21, () => 3 * random.normal()));
      const correlations = new Correlations(modelVariant(2, {}), 21);
      const rho = correlations.rho[1][0].fill(7);
      expect(correlations.update([g], from, to)).toBe(true);
      g.forEach((value, t) => expect(rho[t]).toBeCloseTo(t >= from && t < to ? Math.tanh(value / 2) : 7, 13));
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('finds the leading factor when equal weights are another eigenvector', () => {
    const correlations = new Correlations(modelVariant(2, {}), 1);
    correlations.update([seriesOf([fisherOf(-0.6)])], 0, 1);
    expect(correlations.loadings[0][0][0]).toBeCloseTo(1 / Math.sqrt(2 * 1.6), 12);
    expect(correlations.loadings[0][1][0]).toBeCloseTo(-1 / Math.sqrt(2 * 1.6), 12);
  });

  it('refuses correlations that no returns could have', () => {
    const g = [0.9, 0.9, -0.9].map((rho) => seriesOf([0, fisherOf(rho)]));
    const correlations = new Correlations(modelVariant(3, {}), 2);
    expect([correlations.update(g, 0, 1), correlations.update(g, 0, 2)]).toEqual([true, false]);
  });
});
