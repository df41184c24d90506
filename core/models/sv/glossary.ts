import type { Glossary } from '../../forecast/descriptor.ts';

const CORRELATION_SCALE = 'on the scale log((1 + ρ)/(1 − ρ))';

/** The paper's parameters. */
export const GLOSSARY: Glossary = {
  mu: [
    'Long-run volatility level',
    'μ',
    'The average log variance of daily returns in percent. 0 is 1% a day.',
  ],
  xi: [
    'Realized variance bias',
    'ξ',
    'In log variance. Below 0, it misses some risk, such as overnight moves.',
  ],
  phi: ['Volatility persistence', 'φ', 'The share of a volatility shock that is left a day later.'],
  sigmaU: ['Realized variance noise', 'σ_u', 'The standard deviation of its daily error, in log variance.'],
  sigmaM: ['Daily change in expected return', 'σ_m', 'A standard deviation, in percent a day.'],
  lambda: [
    'Leverage loading',
    'Λ',
    'The change in tomorrow’s log variance for a return shock of one deviation.',
  ],
  leverageCorrelation: ['Leverage correlation', 'ρ', 'Below 0, a fall today raises volatility tomorrow.'],
  psi: ['Volatility shocks', 'Ψ', 'The covariance of daily shocks to log variance, apart from leverage.'],
  delta: ['Realized correlation bias', 'δ', `Below 0, it reads too low. It is ${CORRELATION_SCALE}.`],
  sigmaV: ['Realized correlation noise', 'σ_v', `The deviation of its daily error, ${CORRELATION_SCALE}.`],
  sigmaZeta: ['Daily change in correlation', 'σ_ζ', `A standard deviation, ${CORRELATION_SCALE}.`],
  meanLevel: ['Long-run expected return', 'm', 'In percent a day.'],
  meanPersistence: ['Expected return persistence', 'φ_m', 'The share of a change that is left a day later.'],
  correlationLevel: ['Long-run correlation level', 'g', `Where it reverts to, ${CORRELATION_SCALE}.`],
  correlationPersistence: [
    'Correlation persistence',
    'φ_g',
    'The share of a change that is left a day later.',
  ],
};
