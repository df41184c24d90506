import fc from 'fast-check';
import { CholeskyDecomposition, inverse, Matrix, solve } from 'ml-matrix';
import { expect, it } from 'vitest';
import { Random } from '../../core/numerics/random.ts';
import * as small from '../../core/numerics/small-matrix.ts';

it('agrees with ml-matrix at any size', () => {
  const property = fc.property(fc.nat(), fc.integer({ min: 1, max: 12 }), (seed, size) => {
    const random = new Random(seed);
    const wide = small.rowsOf(size, size + 3, () => random.normal());
    const matrix = new Matrix(wide).mmul(new Matrix(wide).transpose());
    const root = new CholeskyDecomposition(matrix).lowerTriangularMatrix;
    const right = matrix.diag();
    const column = Matrix.columnVector(right);
    const expectSame = (actual, expected) =>
      expect(
        Matrix.from1DArray(expected.rows, expected.columns, actual.flat()).sub(expected).norm(),
      ).toBeLessThan(1e-10 * expected.norm());
    expectSame(small.transposed(wide), new Matrix(wide).transpose());
    expectSame(small.timesTransposed(wide, wide), matrix);
    expectSame(small.timesVector(root.to2DArray(), right), root.mmul(column));
    expectSame(small.lowerFactor(matrix.to2DArray()), root);
    expectSame(small.inverseOf(matrix.to2DArray()), inverse(matrix));
    expectSame(small.solveLower(root.to2DArray(), right), solve(root, column));
    expectSame(small.solveUpper(root.to2DArray(), right), solve(root.transpose(), column));
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

it.each([2, NaN])('refuses to factor a unit matrix with %d off its diagonal', (value) => {
  expect(() => small.lowerFactor(small.rowsOf(2, 2, (i, j) => (i === j ? 1 : value)))).toThrow(
    /positive definite/,
  );
});
