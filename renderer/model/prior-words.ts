import type { Priors } from '../../core/forecast/priors.ts';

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
