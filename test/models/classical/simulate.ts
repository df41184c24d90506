// Each model written plainly with ml-matrix, apart from the code under test.
import { CholeskyDecomposition, inverse, Matrix } from 'ml-matrix';
import { pairsOf } from '../../../core/numerics/pairs.ts';
import { Random } from '../../../core/numerics/random.ts';

export const levelOf = (size) =>
  new Matrix(size, size).apply(function (i, j) {
    this.set(i, j, (i === j ? 1 : 0.4) * (1 + (i % 3) / 2) * (1 + (j % 3) / 2));
  });

export const mix = (...terms) =>
  terms.map(([weight, matrix]) => Matrix.mul(matrix, weight)).reduce((total, term) => total.add(term));

export const outer = (x) => Matrix.columnVector(x).mmul(Matrix.rowVector(x));
export const meanOf = (matrices) => mix(...matrices.map((matrix) => [1 / matrices.length, matrix]));
const rootOf = (x) => new CholeskyDecomposition(mix([0.5, x], [0.5, x.transpose()])).lowerTriangularMatrix;

function normals(random, covariance, count) {
  return rootOf(covariance).mmul(Matrix.rand(covariance.rows, count, { random: () => random.normal() }));
}

function wishart(random, mean, degrees) {
  const draws = normals(random, mean, degrees);
  return draws.mmul(draws.transpose()).div(degrees);
}

export function logDensity(x, covariance) {
  const logRoot = rootOf(covariance)
    .diag()
    .reduce((total, value) => total + Math.log(value), 0);
  return -logRoot - (x.length * Math.log(2 * Math.PI) + inverse(covariance).mmul(outer(x)).trace()) / 2;
}

export function withVariances(q, variances) {
  const scales = variances.map((variance, i) => Math.sqrt(variance / q.get(i, i)));
  return q.clone().mulRowVector(scales).mulColumnVector(scales);
}

export function panelOf(returns, realized = []) {
  const assets = returns[0].map((_, i) => `A${i}`);
  const series = (read) => Float64Array.from(returns, (_, t) => (realized[t] ? read(realized[t]) : NaN));
  return {
    assets,
    dates: returns.map((_, t) => new Date(Date.UTC(2000, 0, 1 + t)).toISOString().slice(0, 10)),
    returns: assets.map((_, i) => Float64Array.from(returns, (day) => day[i])),
    realizedVariance: assets.map((_, i) => series((v) => v.get(i, i))),
    realizedCorrelation: pairsOf(assets.length).map(({ i, j }) =>
      series((v) => v.get(i, j) / Math.sqrt(v.get(i, i) * v.get(j, j))),
    ),
  };
}

/** Realized matrices are half the size of the returns' covariance, as if they missed the night. */
function simulateRealized(size, days, seed, next) {
  const random = new Random(seed);
  const level = levelOf(size);
  const [returns, realized] = [[], []];
  let state = { h: level, m: level };
  for (let t = 0; t < days; t++) {
    returns.push(normals(random, state.h, 1).add(0.05).to1DArray());
    realized.push(wishart(random, state.m, 2 * size + 12));
    state = next(state, realized, level);
  }
  const panel = panelOf(
    returns,
    realized.map((v) => Matrix.mul(v, 0.5)),
  );
  return { panel, tomorrow: state.h };
}

export const HEAVY = { a: [0.3, 0.35], b: [0.55, 0.6] };

export const simulateHeavy = (size, days, seed) =>
  simulateRealized(size, days, seed, ({ h, m }, realized, level) => {
    const step = (x, a, b) => mix([1 - a - b, level], [a, realized.at(-1)], [b, x]);
    return { h: step(h, HEAVY.a[0], HEAVY.b[0]), m: step(m, HEAVY.a[1], HEAVY.b[1]) };
  });

export const HAR = [0.35, 0.3, 0.2];

export function harNext(realized, level, [day, week, month]) {
  const over = (span) => meanOf(Array.from({ length: span }, (_, lag) => realized.at(-1 - lag) ?? level));
  return mix([1 - day - week - month, level], [day, over(1)], [week, over(5)], [month, over(22)]);
}

export const simulateHar = (size, days, seed) =>
  simulateRealized(size, days, seed, (_, realized, level) => {
    const m = harNext(realized, level, HAR);
    return { h: m, m };
  });

export const DCC = { mu: 0.05, omega: 0.06, alpha: 0.08, beta: 0.88, a: 0.04, b: 0.92 };

export function simulateDcc(size, days, seed) {
  const { mu, omega, alpha, beta, a, b } = DCC;
  const random = new Random(seed);
  const level = withVariances(levelOf(size), Array(size).fill(1));
  let [q, variances] = [level, Array(size).fill(omega / (1 - alpha - beta))];
  const returns = Array.from({ length: days }, () => {
    const e = normals(random, withVariances(q, variances), 1).to1DArray();
    q = mix([1 - a - b, level], [a, outer(e.map((value, i) => value / Math.sqrt(variances[i])))], [b, q]);
    variances = variances.map((h, i) => omega + alpha * e[i] ** 2 + beta * h);
    return e.map((value) => value + mu);
  });
  return { panel: panelOf(returns), tomorrow: withVariances(q, variances) };
}

export const returnsByDay = ({ dates, returns }) => dates.map((_, t) => returns.map((series) => series[t]));

export const estimatesOf = ({ detail }) =>
  Object.fromEntries(
    Object.entries(detail.parameters).map(([family, list]) => [family, list.map(({ mean }) => mean)]),
  );

/** The size of the difference, as a share of the size of the second. */
export const distance = (ours, expected) => Matrix.sub(ours, expected).norm() / new Matrix(expected).norm();
