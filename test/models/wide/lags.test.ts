import { Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { synchronise } from '../../../core/models/wide/lags.ts';
import { matrixOf, rowsOf } from '../../../core/numerics/dense.ts';
import { indicesTo } from '../../../core/numerics/lists.ts';
import { Random } from '../../../core/numerics/random.ts';
import { forecastWith } from '../../support/forecasting.ts';
import {
  bookOf,
  correlationOf,
  covarianceGap,
  normals,
  steadyBook,
  UNSAMPLED,
} from '../../support/steady-books.ts';

const DAYS = 1000;

/**
 * Odd assets close halfway through the even ones' day. The world's news is 72% of any asset's variance, so across
 * the two markets the correlation is 0.36 on one day, and 0.72 in the long run.
 */
function twoMarkets(assets) {
  const random = new Random(2);
  const [morning, evening] = [normals(DAYS + 1, random), normals(DAYS + 1, random)];
  const returnsOf = (i) =>
    normals(DAYS, random).map(
      (own, t) => 0.6 * (morning[t + 1] + evening[t + 1 - (i % 2)]) + Math.sqrt(0.28) * own,
    );
  return bookOf(indicesTo(assets).map(returnsOf));
}

describe('markets that close at different hours', () => {
  it.each([2, 26])('move together more over 21 days than over one, in a book of %i', async (assets) => {
    const { forecast, detail } = await forecastWith(twoMarkets(assets), { ...UNSAMPLED, horizon: 21 });
    const [daily, monthly, synchronised] = [
      detail.daysAhead[0].covariance,
      forecast.covariance,
      forecast.synchronised,
    ].map((covariance) => correlationOf(covariance, 0, 1));
    expect(Math.abs(daily - 0.36)).toBeLessThan(0.12);
    expect(Math.abs(synchronised - 0.72)).toBeLessThan(0.12);
    expect(monthly).toBeCloseTo(daily / 21 + (synchronised * 20) / 21, 1);
  });

  it("leave one day's covariance as it is", async () => {
    const { forecast, detail } = await forecastWith(twoMarkets(2), UNSAMPLED);
    expect(forecast.synchronised).toBeDefined();
    expect(covarianceGap(forecast.covariance, detail.daysAhead[0].covariance)).toBeLessThan(1e-12);
  });

  it('are not seen in one market, even one with momentum', async () => {
    for (const seed of [1, 2, 3]) {
      const panel = steadyBook(4, 300, { seed });
      if (seed === 3)
        for (const y of panel.returns) for (let t = 1; t < y.length; t++) y[t] += 0.3 * y[t - 1];
      expect((await forecastWith(panel, UNSAMPLED)).forecast.synchronised).toBeUndefined();
    }
  });

  it('stay positive definite however strong the lags', () => {
    const lags = { responses: [[0], [0.9]], leaders: [[1, 0]] };
    const synchronised = rowsOf(
      synchronise(
        matrixOf([
          [1, 0.8],
          [0.8, 1],
        ]),
        lags,
      ),
    );
    expect(correlationOf(synchronised, 0, 1)).toBeGreaterThan(0.8);
    expect(correlationOf(synchronised, 0, 1)).toBeLessThan(1);
  });

  it("have the variances of Σ + MΣ + ΣM', and its correlations with a third of MΣM' added", () => {
    const sigma = new Matrix([
      [4, 0.6, 1],
      [0.6, 1, 0.3],
      [1, 0.3, 2.25],
    ]);
    const lags = {
      responses: [
        [0, 0.1],
        [0.4, 0],
        [0.2, -0.1],
      ],
      leaders: [
        [1, 0, 0.5],
        [0, 1, 0],
      ],
    };
    const volatility = sigma.diag().map(Math.sqrt);
    const m = new Matrix(lags.responses)
      .mmul(new Matrix(lags.leaders))
      .mulColumnVector(volatility)
      .divRowVector(volatility);
    const answered = m.mmul(sigma).add(sigma.mmul(m.transpose())).add(sigma);
    const whole = m.mmul(sigma).mmul(m.transpose()).div(3).add(answered).to2DArray();
    const variances = answered.diag();
    const plain = whole.map((row, i) =>
      row.map((_, j) => correlationOf(whole, i, j) * Math.sqrt(variances[i] * variances[j])),
    );
    expect(covarianceGap(rowsOf(synchronise(matrixOf(sigma.to2DArray()), lags)), plain)).toBeLessThan(1e-12);
  });
});
