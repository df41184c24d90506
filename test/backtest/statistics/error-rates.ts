// Prints the rejection rates that docs/methods/backtest-tests.md quotes.
import { confidenceSetPValues } from '../../../core/backtest/statistics/confidence-set.ts';
import { coverageTests } from '../../../core/backtest/statistics/coverage.ts';
import { giacominiWhite } from '../../../core/backtest/statistics/giacomini-white.ts';
import { Random } from '../../../core/numerics/random.ts';
import { overlapping, persistent, shareOf } from './simulate.ts';

const random = new Random(7);

console.table(
  [
    [500, 0],
    [500, 0.5],
    [500, 0.9],
    [55, 0],
  ].map(([days, persistence]) => {
    const losses = () => persistent(random, days, persistence);
    return {
      days,
      persistence,
      giacominiWhite: shareOf(10_000, () => giacominiWhite(losses()).pValue < 0.05),
      confidenceSet: shareOf(2000, () =>
        confidenceSetPValues(Array.from({ length: 4 }, losses), random, { resamples: 199 }).some(
          (p) => p < 0.1,
        ),
      ),
    };
  }),
);

console.table(
  [
    [0.05, 0.05],
    [0.01, 0.01],
    [0.01, 0.02],
    [0.01, 0.03],
  ].map(([stated, actual]) => {
    const breaches = () => Array.from({ length: 500 }, () => random.uniform() < actual);
    const results = Array.from({ length: 5000 }, () => coverageTests(breaches(), stated));
    const rate = (test) => shareOf(5000, (_, n) => (results[n][test] ?? 1) < 0.05);
    return { stated, actual, kupiec: rate('kupiec'), christoffersen: rate('christoffersen') };
  }),
);

console.table(
  [
    [750, 5],
    [750, 21],
    [250, 21],
  ].map(([days, horizon]) => {
    const losses = () => overlapping(random, days, horizon);
    const pValues = () =>
      confidenceSetPValues(Array.from({ length: 4 }, losses), random, { resamples: 199, horizon });
    return {
      days,
      horizon,
      giacominiWhite: shareOf(4000, () => giacominiWhite(losses(), horizon).pValue < 0.05),
      confidenceSet: shareOf(1000, () => pValues().some((p) => p < 0.1)),
    };
  }),
);
