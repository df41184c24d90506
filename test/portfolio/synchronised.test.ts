import { expect, test } from 'vitest';
import { allocate } from '../../core/portfolio/allocate.ts';
import { marketOf, varianceOf } from './optimise/problems.ts';

const { assets, mean, covariance } = marketOf(6, 1);
const synchronised = covariance.map((row, i) => row.map((value, j) => value + (i < 3 && j < 3 ? 0.8 : 0)));
const plain = {
  asOf: '2024-01-05',
  assets,
  horizon: 2,
  mean,
  covariance,
  meanSd: mean.map(() => 0),
  warnings: [],
};
const lagged = { ...plain, synchronised };
const isNote = (warning) => warning.includes('close at different hours');
const near = (values) => values.map((value) => expect.closeTo(value, 5));

test.each([{}, { longOnly: true, maxWeight: 0.3 }])(
  'the synchronised covariance chooses the weights under %j, and the plain one states their risk',
  async (constraints) => {
    const found = await allocate(lagged, { constraints });
    const expected = await allocate({ ...plain, covariance: synchronised }, { constraints });
    expect(found.weights).toEqual(expected.weights);
    expect(found.weights).not.toEqual(near((await allocate(plain, { constraints })).weights));
    expect(found.volatility).toBeCloseTo(Math.sqrt(varianceOf(plain, found.weights) / 2), 12);
    expect([found, expected].map(({ warnings }) => warnings.filter(isNote).length)).toEqual([1, 0]);
  },
);

test.each([{}, { longOnly: true, maxWeight: 0.15 }])(
  'the stated volatility meets its target under %j',
  async (constraints) => {
    const objective = { kind: 'target-volatility', targetVolatility: 5 };
    expect((await allocate(lagged, { objective, constraints })).risk.annualVolatility).toBeCloseTo(5, 8);
  },
);

test('draws that equal the covariance give ranges at the chosen weights', async () => {
  const covarianceDraws = Array.from({ length: 20 }, () => Float32Array.from(covariance.flat()));
  const { weights, uncertainty } = await allocate(
    lagged,
    {},
    { draws: { returnDraws: [], covarianceDraws } },
  );
  expect(uncertainty.map(({ lower }) => lower)).toEqual(near(weights));
});
