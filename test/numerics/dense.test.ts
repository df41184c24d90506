import fc from 'fast-check';
import { CholeskyDecomposition, EigenvalueDecomposition, inverse, Matrix, solve } from 'ml-matrix';
import { expect, it } from 'vitest';
import * as dense from '../../core/numerics/dense.ts';
import { Random } from '../../core/numerics/random.ts';
import { inWorkspace } from '../../core/numerics/workspace.ts';

const normals = (random, rows, columns) =>
  Matrix.zeros(rows, columns).apply(function (i, j) {
    this.set(i, j, random.normal());
  });
const held = (matrix) => dense.matrixOf(matrix.to2DArray());
const plain = (rows) => new Matrix(dense.rowsOf(rows));
const expectSame = (rows, expected) =>
  expect(plain(rows).sub(expected).norm()).toBeLessThanOrEqual(1e-11 * expected.norm());
const sizes = (max) => fc.integer({ min: 1, max });
const forAll = (arbitraries, check) =>
  fc.assert(
    fc.property(fc.nat(), ...arbitraries, (seed, ...rest) =>
      inWorkspace(() => check(new Random(seed), ...rest)),
    ),
    { seed: 1, numRuns: 25 },
  );

it('multiplies over any span of columns, and reads none outside it', () => {
  forAll([sizes(60), sizes(60), sizes(600), fc.nat(5)], (random, rows, columns, terms, from) => {
    const [a, b] = [normals(random, rows, terms), normals(random, columns, terms)];
    const padded = (matrix) =>
      dense.matrixOf(matrix.to2DArray().map((row) => [...new Array(from).fill(NaN), ...row, NaN]));
    expectSame(dense.productsOf(padded(a), padded(b), from, from + terms), a.mmul(b.transpose()));
    const gram = dense.gramOf(held(a));
    expectSame(gram, a.mmul(a.transpose()));
    expect(plain(gram).isSymmetric()).toBe(true);
    expectSame(dense.transposeOf(held(a)), a.transpose());
  });
});

it('factors, solves and inverts as ml-matrix does', () => {
  forAll([sizes(70)], (random, size) => {
    const wide = normals(random, size, 2 * size + 3);
    const matrix = wide.mmul(wide.transpose());
    const root = new CholeskyDecomposition(matrix).lowerTriangularMatrix;
    const right = normals(random, size, 1);
    const lower = dense.choleskyOf(held(matrix));
    expectSame([dense.solveLower(lower, right.to1DArray())], solve(root, right).transpose());
    expectSame([dense.solveFactored(lower, right.to1DArray())], solve(matrix, right).transpose());
    expectSame(dense.lowerInverseOf(lower), inverse(root));
    expectSame(dense.inverseOf(lower), inverse(matrix));
    expectSame(lower, root);
    const { realEigenvalues } = new EigenvalueDecomposition(matrix);
    expect(dense.logDeterminantOf(lower)).toBeCloseTo(
      realEigenvalues.reduce((total, value) => total + Math.log(value), 0),
      8,
    );
  });
});

it.each([2, NaN])('does not factor a unit matrix with %d far off its diagonal', (value) => {
  inWorkspace(() => expect(dense.choleskyOf(held(Matrix.eye(20).set(19, 1, value)))).toBeUndefined());
});

function expectEigenpairs(matrix) {
  const given = held(matrix);
  const { values, vectors } = dense.eigenOf(given);
  expectSame(given, matrix);
  expect(values).toEqual(values.toSorted((a, b) => b - a));
  expectSame(dense.gramOf(vectors), Matrix.eye(matrix.rows));
  expectSame(held(plain(vectors).transpose().mulRowVector(values).mmul(plain(vectors))), matrix);
}

it('finds the eigenpairs at any rank, sign and scale, and with repeated values', () => {
  const shifts = fc.constantFrom(0, 1, -3);
  forAll(
    [sizes(70), sizes(90), shifts, fc.constantFrom(1e-100, 1, 1e100)],
    (random, size, rank, shift, scale) => {
      const wide = normals(random, size, rank);
      expectEigenpairs(
        wide
          .mmul(wide.transpose())
          .add(Matrix.eye(size, size, shift))
          .mul(scale),
      );
    },
  );
  for (const matrix of [Matrix.zeros(9, 9), Matrix.eye(9), Matrix.ones(40, 40), Matrix.diag([1, 3, 2])])
    inWorkspace(() => expectEigenpairs(matrix));
});

it('refuses the eigenpairs of a matrix with a missing entry', () => {
  expect(() => inWorkspace(() => dense.eigenOf(held(Matrix.eye(3).set(2, 0, NaN))))).toThrow('finite');
});
