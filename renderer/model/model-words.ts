import type { Priors } from '../../core/forecast/priors.ts';

const CLASSICAL: Record<string, string> = {
  dcc: 'GARCH volatilities with moving correlations, from daily returns alone.',
  heavy: 'Moves the covariance with the latest realized measures.',
  har: 'Blends the realized measures of the last day, week and month.',
  ewma: 'An exponentially weighted average of past returns.',
};

/** A classical model has no priors, chains or zero correlations. */
export const isClassical = (model: string) => Object.hasOwn(CLASSICAL, model);

export function describeModel(model: string): string {
  if (isClassical(model)) return CLASSICAL[model];
  if (model === 'mrsv-plus')
    return 'MRSV-L1-S, pooled with moving averages and scaled by past errors so that risk is not understated.';
  if (model === 'crsv') return 'A Cholesky rival to MRSV. Its forecast depends on the order of the assets.';
  if (model.startsWith('msv')) return 'Moving volatilities and correlations, from daily returns alone.';
  return [
    'Moving volatilities and correlations, from returns and realized measures.',
    model.includes('-l') ? 'A fall in prices can raise volatility.' : 'Falls and rises count alike.',
    ...(/-c\b/.test(model) ? ['It depends on the order of the assets.'] : []),
  ].join(' ');
}

const NORMAL = 'Normal';
const SPREAD = 'Inverse gamma (n/2, d/2) for the square';
const BETA = 'Beta (a, b) for (1 + value)/2';

export const PRIOR_WORDS: Record<keyof Priors, { title: string; law: string }> = {
  mu: { title: 'Long-run volatility level', law: NORMAL },
  phi: { title: 'Volatility persistence', law: BETA },
  psi: { title: 'Volatility shocks', law: 'Inverse Wishart' },
  lambda: { title: 'Leverage loading', law: NORMAL },
  xi: { title: 'Realized variance bias', law: NORMAL },
  sigmaU: { title: 'Realized variance noise', law: SPREAD },
  delta: { title: 'Realized correlation bias', law: NORMAL },
  sigmaV: { title: 'Realized correlation noise', law: SPREAD },
  sigmaZeta: { title: 'Daily change in correlation', law: SPREAD },
  sigmaM: { title: 'Daily change in expected return', law: SPREAD },
  kappa: { title: 'Doubt about the first day', law: 'Multiple of a daily step’s variance' },
  meanLevel: { title: 'Long-run expected return', law: 'Normal. Constant or AR(1) mean only' },
  meanPersistence: { title: 'Expected return persistence', law: 'Beta (a, b). AR(1) mean only' },
  correlationLevel: { title: 'Long-run correlation level', law: 'Normal. AR(1) correlations only' },
  correlationPersistence: { title: 'Correlation persistence', law: 'Beta (a, b). AR(1) correlations only' },
};
