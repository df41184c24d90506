import { type DailyMatrices, eachEntry, symmetricOf } from '../numerics/daily-matrices.ts';
import { type Fit, type FitInput, iterate } from './classical/fit.ts';
import { classical } from './classical/forecaster.ts';
import { fitGarch, type Garch } from './classical/garch.ts';
import { correlationLoss } from './classical/losses.ts';
import { emptyPath, expectedNext, recursionObjective, runRecursion } from './classical/recursion.ts';
import { shocksOf } from './classical/shocks.ts';

const STARTS = [
  [0.01, 0.97],
  [0.02, 0.6],
];

function covarianceOf(q: number[][], variances: number[]): number[][] {
  const scales = variances.map((variance, i) => Math.sqrt(variance / q[i][i]));
  return symmetricOf(q.length, (i, j) => q[i][j] * scales[i] * scales[j]);
}

/** Turns the path of Q into that of the covariance, in place. */
function rescale(path: DailyMatrices, margins: Garch[]): void {
  const scales = margins.map(({ variance }, i) => path[i][i].map((q, t) => Math.sqrt(variance[t] / q)));
  eachEntry(path.length, (i, j) => {
    const [entry, one, other] = [path[i][j], scales[i], scales[j]];
    for (let t = 0; t < entry.length; t++) entry[t] *= one[t] * other[t];
  });
}

/** Engle (2002): a GARCH(1,1) for each asset, then Q_{t+1} = (1 − a − b)·Q̄ + a·z_t·z_t' + b·Q_t given those. */
function fit({ window: { assets, dates, returns }, steps, search }: FitInput): Fit {
  const margins = returns.map((series, i) => fitGarch(series, assets[i], search));
  const residuals = margins.map(({ mu, variance }, i) =>
    returns[i].map((value, t) => (value - mu) / Math.sqrt(variance[t])),
  );
  const shocks = shocksOf(residuals, assets);
  const recursion = { news: shocks.products, target: shocks.target };
  const path = emptyPath(recursion);
  const objective = recursionObjective(path, recursion, correlationLoss(shocks));
  const hasPairs = assets.length > 1;
  const weights = hasPairs
    ? search.maximise({ name: 'the correlations', objective, starts: STARTS })
    : [0, 0];

  const tomorrow = {
    q: runRecursion(path, recursion, weights),
    variances: margins.map(({ variance }) => variance[dates.length]),
  };
  const days = iterate(tomorrow, steps, ({ q, variances }) => ({
    q: expectedNext(q, q, shocks.target, weights),
    variances: margins.map(({ omega, alpha, beta }, i) => omega + (alpha + beta) * variances[i]),
  }));
  rescale(path, margins);
  const perAsset = (key: 'mu' | 'omega' | 'alpha' | 'beta') =>
    margins.map((margin, i): [string, number] => [assets[i], margin[key]]);
  return {
    ahead: days.map(({ q, variances }) => covarianceOf(q, variances)),
    path,
    means: { mean: margins.map(({ mu }) => mu), meanSd: margins.map(({ muSd }) => muSd) },
    parameters: {
      mu: perAsset('mu'),
      omega: perAsset('omega'),
      alpha: perAsset('alpha'),
      beta: perAsset('beta'),
      ...(hasPairs && { a: [['correlations', weights[0]]], b: [['correlations', weights[1]]] }),
    },
  };
}

export const descriptor = classical({
  id: 'dcc',
  label: 'DCC-GARCH',
  description: 'GARCH volatilities with moving correlations, from daily returns alone.',
  needs: 'returns',
  isUsualRival: true,
  parameters: {
    mu: ['Average return', 'μ', 'In percent a day.'],
    omega: ['Variance constant', 'ω', 'Added to the variance each day, in percent squared.'],
    alpha: ['Volatility reaction', 'α', 'The weight on the latest squared return.'],
    beta: ['Volatility memory', 'β', 'The weight on the previous variance.'],
    a: ['Correlation reaction', 'a', 'The weight on the latest returns.'],
    b: ['Correlation memory', 'b', 'The weight on the previous correlations.'],
  },
  series: { perPair: 2, perAsset: 8 },
  seconds: { cold: 0.08, warm: 0.01 },
  fit,
});
