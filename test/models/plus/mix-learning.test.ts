import { determinant, Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { raggedWindowOf } from '../../../core/forecast/ragged-window.ts';
import { dayOf } from '../../../core/market/calendars/days.ts';
import { anniversariesOf } from '../../../core/models/plus/mix/anniversaries.ts';
import { calibrate } from '../../../core/models/plus/mix/calibration.ts';
import { learn } from '../../../core/models/plus/mix/learning.ts';
import { learnShare, USUAL_SHARE } from '../../../core/models/plus/mix/sampled-share.ts';
import { copyStructure, structuresOf } from '../../../core/models/plus/mix/structure.ts';
import { factorsOf, renewalDay } from '../../../core/models/wide/factors.ts';
import { historyOf } from '../../../core/models/wide/history.ts';
import { regressorsOf } from '../../../core/models/wide/regressors.ts';
import { shocksOf } from '../../../core/models/wide/shocks.ts';
import { withMarket } from '../../../core/models/wide/weighted-correlation.ts';
import { matrixOf, rowsOf } from '../../../core/numerics/dense.ts';
import { indicesTo, innerProduct, meanOf } from '../../../core/numerics/lists.ts';
import { Random } from '../../../core/numerics/random.ts';
import { seriesOf } from '../../../core/numerics/series.ts';
import { isPositiveDefinite } from '../../support/mrsv/reference.ts';
import { largestRelativeGap } from '../../support/real-data.ts';
import { halt, leastRiskyOf, listLate, steadyBook, varianceOf } from '../../support/steady-books.ts';

function randomCovariance(size, random) {
  const x = Matrix.rand(size, 3 * size, { random: () => random.normal() });
  return x
    .mmul(x.transpose())
    .div(3 * size)
    .add(0.3)
    .to2DArray();
}

const historyOfPanel = (panel) => historyOf(raggedWindowOf(panel, 1500).data, 1);

describe('the calibration', () => {
  const before = randomCovariance(6, new Random(1)).map((row, i) =>
    row.map((value, j) => value * (3 + i) * (3 + j)),
  );
  const [least, equal] = [leastRiskyOf(before), before.map(() => 1 / 6)];
  function calibrated(minimumVariance, equalWeight) {
    const matrix = matrixOf(before);
    calibrate(matrix, { minimumVariance, equalWeight });
    return rowsOf(matrix);
  }
  const growthOf = (after, weights) => varianceOf(after, weights) / varianceOf(before, weights);

  it('scales the two portfolios by their errors, and moves no weight', () => {
    const after = calibrated(1.1, 1.15);
    expect(growthOf(after, least)).toBeCloseTo(1.1, 10);
    expect(growthOf(after, equal)).toBeCloseTo(1.15, 10);
    expect(largestRelativeGap(leastRiskyOf(after), least)).toBeLessThan(1e-9);
  });

  it.each([
    [0.01, 0.01],
    [16, 0.01],
    [0.01, 16],
  ])('stays positive definite and never lowers the least risk, after errors of %d and %d', (a, b) => {
    const after = calibrated(a, b);
    expect(isPositiveDefinite(new Matrix(after))).toBe(true);
    expect(growthOf(after, least)).toBeCloseTo(Math.max(a, 1), 9);
  });
});

describe("a day's learning", () => {
  const random = new Random(2);
  const term = (isDiagonal = false) => ({
    matrix: isDiagonal ? undefined : randomCovariance(4, random),
    scale: indicesTo(4).map(() => 0.5 + random.uniform()),
  });
  const parts = [[term(), term()], [term()], [term(true)], [term()]];
  const inKernels = parts.map((terms) =>
    terms.map(({ matrix, scale }) => ({ matrix: matrix && matrixOf(matrix), scale: seriesOf(scale) })),
  );
  const start = {
    // They sum to over one, so that nothing is put back for the factors.
    weights: [0.6, 0.3, 0.2, 0.2],
    errors: { minimumVariance: 1, equalWeight: 1 },
    drift: { mean: 0, variance: 0 },
  };
  const step = (returns, learned = start) => learn(learned, [0, 0, 0, 0], inKernels, returns);

  function plainMix(weights) {
    const total = Matrix.zeros(4, 4);
    parts.forEach((terms, k) => {
      for (const { matrix, scale } of terms)
        total.add(
          new Matrix(matrix ?? Matrix.eye(4)).mulRowVector(scale).mulColumnVector(scale).mul(weights[k]),
        );
    });
    return total;
  }

  it.each([[[1.5, -0.4, 0.8, 2]], [[1.5, NaN, -0.8, 2]]])(
    'follows the gradient of the Gaussian log density of %j, over that of the log determinant',
    (returns) => {
      const seen = indicesTo(4).filter((i) => !Number.isNaN(returns[i]));
      const y = seen.map((i) => returns[i]);
      const logDeterminant = (sigma) => Math.log(determinant(sigma));
      const logDensity = (sigma) =>
        -(logDeterminant(sigma) + innerProduct(y, solve(sigma, Matrix.columnVector(y)).to1DArray())) / 2;
      const slopeOf = (f, k) => {
        const at = (change) =>
          f(plainMix(start.weights.with(k, start.weights[k] + change)).selection(seen, seen));
        return (at(1e-5) - at(-1e-5)) / 2e-5;
      };
      const gradient = indicesTo(4).map((k) => slopeOf(logDensity, k) / slopeOf(logDeterminant, k));
      const moves = step(returns).weights.map((weight, k) => Math.log(weight / start.weights[k]));
      // The rate and the forgetting are the slope and the intercept of one line.
      const rate = (moves[1] - moves[0]) / (gradient[1] - gradient[0]);
      const forgetting = rate * gradient[0] - moves[0];
      expect(rate).toBeGreaterThan(0);
      expect(forgetting).toBeGreaterThan(0);
      expect(forgetting).toBeLessThan(0.02);
      for (const k of [2, 3]) expect(moves[k]).toBeCloseTo(rate * gradient[k] - forgetting, 7);
    },
  );

  it("averages each portfolio's squared return over its variance", () => {
    const [y, sigma] = [[1.5, -0.4, 0.8, 2], plainMix(start.weights).to2DArray()];
    const errorOf = (weights) => innerProduct(weights, y) ** 2 / varianceOf(sigma, weights);
    const errors = { minimumVariance: errorOf(leastRiskyOf(sigma)), equalWeight: errorOf([1, 1, 1, 1]) };
    for (const [name, error] of Object.entries(errors)) {
      expect(step(y, { ...start, errors }).errors[name]).toBeCloseTo(error, 10);
      expect(Math.sign(step(y).errors[name] - 1)).toBe(Math.sign(error - 1));
    }
  });

  it('is nothing on a day without returns, and bounded on a wild one', () => {
    expect(step([NaN, NaN, NaN, NaN])).toEqual(start);
    expect(largestRelativeGap(step([1e6, -1e6, 1e6, 0]).weights, start.weights)).toBeLessThan(0.5);
  });
});

describe("the chains' share", () => {
  it.each([0.1, 0.8])('finds a true share of %d, and skips an asset that has no chains', (truth) => {
    const random = new Random(3);
    let learned = USUAL_SHARE;
    for (let day = 0; day < 1000; day++) {
      const sampled = indicesTo(10).map((i) => (i === 0 ? NaN : 0.5 * random.normal()));
      const seen = sampled.map((value) => Math.exp(truth * value || 0) * random.normal() ** 2);
      learned = learnShare(learned, sampled, { regressed: sampled.map(() => 0), seen });
    }
    expect(Math.abs(learned.share - truth)).toBeLessThan(0.12);
  });
});

describe('anniversaries', () => {
  // In weeks of five days, a quarter is 65 of them.
  const panel = steadyBook(20, 300);
  for (const t of [105, 170, 235]) panel.returns[0][t] = 8;
  for (const t of [107, 172, 237]) for (const y of panel.returns) y[t] *= 2.5 / Math.abs(y[t]);
  const jumpsOn = anniversariesOf(historyOfPanel(panel));
  const quarterAfter = (t) => jumpsOn(dayOf(panel.dates[t]) + 91);

  it("raise one asset's risk a quarter after its jumps, on that day alone", () => {
    const [own, ...others] = quarterAfter(235);
    expect(own).toBeGreaterThan(8 * meanOf(others));
    expect(own).toBeGreaterThan(5 * Math.max(quarterAfter(234)[0], quarterAfter(236)[0]));
  });

  it('ignore days on which the whole book moved', () => {
    expect(meanOf(quarterAfter(237))).toBeLessThan(1.5 * meanOf(quarterAfter(238)));
  });
});

describe('the forecast of a day that is learned from', () => {
  const DAY = 203;
  const [past, other] = [1, 2].map((seed) => {
    const [panel, later] = [1, seed].map((each) => steadyBook(5, 260, { seed: each, ranged: 2 }));
    panel.returns.forEach((y, i) => y.set(later.returns[i].subarray(DAY), DAY));
    panel.rangeVariance.forEach((range, i) => range.set(later.rangeVariance[i].subarray(DAY), DAY));
    panel.realizedCorrelation = indicesTo(10).map(() =>
      panel.returns[0].map((y) => 0.4 + 0.1 * Math.tanh(y)),
    );
    halt(panel, 1, DAY - 10, DAY - 6);
    listLate(panel, 4, 100);
    return historyOfPanel(panel);
  });
  const upToDay = (series) => [...series.slice(0, DAY + 1)];

  it('has levels and regressors from earlier days alone', () => {
    const seenBy = (history) => [
      ...regressorsOf(history, history.levels).flat(),
      ...history.levels.map(({ level }) => level),
    ];
    expect(seenBy(other).map(upToDay)).toEqual(seenBy(past).map(upToDay));
    expect(other.levels[0].level[DAY + 1]).not.toBe(past.levels[0].level[DAY + 1]);
  });

  it("feels later days through the regression's coefficients, by under 15% in variance", () => {
    const onDay = ({ variances }) => variances.daily.map((series) => series[DAY]);
    expect(largestRelativeGap(onDay(other), onDay(past))).toBeLessThan(0.15);
  });

  it('feels them in no other way', () => {
    const { variances, assets } = other;
    variances.daily.forEach((series, i) => series.set(upToDay(past.variances.daily[i])));
    const shocks = withMarket(assets.map(({ y }, i) => shocksOf(y, variances.daily[i])));
    const preparedBy = (history, t) => {
      const factors = factorsOf(history.shocks, renewalDay(history.dates, t, 5));
      return [
        copyStructure(structuresOf(history)(factors, t), rowsOf),
        anniversariesOf(history)(dayOf(history.dates[t])),
      ];
    };
    expect(preparedBy({ ...other, shocks }, DAY)).toEqual(preparedBy(past, DAY));
    expect(preparedBy({ ...other, shocks }, DAY + 1)).not.toEqual(preparedBy(past, DAY + 1));
  });
});
