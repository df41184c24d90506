import { expect, it } from 'vitest';
import { verdictOf } from '../../core/mcmc/verdict.ts';

const good = { rhat: 1.01, ess: 400 };
const verdict = (error, phi = {}) =>
  verdictOf(
    { parameters: { mu: [good], phi: [{ ...good, ...phi }] }, volatilityError: [0.0001, error] },
    { rhat: 1.05, ess: 100 },
  );

it('passes a precise, settled fit, and reports the worst of each diagnostic', () => {
  expect(verdict(0.0044, { rhat: 1.04, ess: 101 })).toMatchObject({
    converged: true,
    worstRhat: 1.04,
    smallestEss: 101,
    message:
      'The fit has converged. Sampling noise in the forecast volatilities is at most 0.5% of their value.',
  });
});

it.each([{ rhat: 1.05 }, { ess: 100 }, { rhat: null }, { ess: null }, { rhat: NaN }, { ess: NaN }])(
  'fails a parameter with %o',
  (phi) => {
    expect(verdict(0.001, phi)).toMatchObject({ converged: false, precise: true });
    expect(verdict(0.001, phi).message).toMatch(
      /^The fit has not converged.*1 of 2 parameters \(phi\) has not settled/,
    );
  },
);

it.each([null, NaN])('takes a diagnostic of %s as unknown', (unknown) => {
  const result = verdict(unknown, { rhat: unknown, ess: unknown });
  expect(result).toMatchObject({ converged: false, precise: false, worstRhat: null, smallestEss: null });
  expect(result.message).toContain('too few draws');
  expect(verdict(unknown).converged).toBe(false);
});

it.each([
  [0.0002, 'at most 0.1%'],
  [0.0102, 'up to 1.1% of their value, and should be under 1.0%'],
  [0.123, 'up to 13%'],
])('never rounds an error of %f down', (error, words) => expect(verdict(error).message).toContain(words));
