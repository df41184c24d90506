import { describe, expect, it } from 'vitest';
import { studentDraws } from '../../../core/forecast/draws.ts';
import { degreesOf } from '../../../core/models/wide/tails.ts';
import { indicesTo } from '../../../core/numerics/lists.ts';
import { expectLaw, expectMean } from '../../support/laws.ts';

const moments = {
  mean: [1, -2],
  covariance: [
    [4, 1.2],
    [1.2, 1],
  ],
};

/** Of Student's law with six degrees of freedom, scaled to variance one. */
function cdfOfSix(x) {
  const u = x / Math.sqrt(4 + x * x);
  return 0.5 + (15 * u - 10 * u ** 3 + 3 * u ** 5) / 16;
}

function errorsOf(degrees, horizon) {
  const draws = studentDraws(moments, { degrees, horizon }, 10_000, 1);
  return draws.map((series, i) => Array.from(series, (value) => value - moments.mean[i]));
}

const fittedDegrees = (errors) => degreesOf(errors.map((value) => ({ value, weight: 1 })));

describe('Student draws', () => {
  it('give any portfolio the same law, with the variance forecast', () => {
    const [a, b] = errorsOf(6, 1);
    expectLaw(b, cdfOfSix);
    expectLaw(
      a.map((value, n) => (value - b[n]) / Math.sqrt(2.6)),
      cdfOfSix,
    );
  });

  it('keep their covariance over 21 days, with thinner tails', () => {
    const [a, b] = errorsOf(6, 21);
    expectMean(
      a.map((value, n) => value * b[n]),
      1.2,
    );
    expectMean(
      a.map((value) => value * value),
      4,
    );
    expect(fittedDegrees(b)).toBeGreaterThanOrEqual(10);
  });
});

describe('the degrees of freedom', () => {
  it('are recovered from the errors that have weight', () => {
    const [heavy, light] = [5, 1000].map((degrees) => errorsOf(degrees, 1)[1]);
    const weighted = (weight) =>
      indicesTo(heavy.length).flatMap((n) => [
        { value: heavy[n], weight },
        { value: light[n], weight: 1 - weight },
      ]);
    expect([degreesOf(weighted(1)), degreesOf(weighted(0))]).toEqual([5, 40]);
  });
});
