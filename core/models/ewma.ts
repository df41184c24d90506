import type { Fit, FitInput } from './classical/fit.ts';
import { classical } from './classical/forecaster.ts';
import { emptyPath, runRecursion } from './classical/recursion.ts';
import { shocksOf } from './classical/shocks.ts';

const DECAY = 0.94;
/** The days that hold 99% of the weight. Each gives the matrix one direction, so it cannot describe more assets. */
const DAYS_REMEMBERED = Math.floor(Math.log(0.01) / Math.log(DECAY));

/** RiskMetrics: H_{t+1} = λ·H_t + (1 − λ)·y_t·y_t', the same for every later day. */
function fit({ window, steps }: FitInput): Fit {
  const { products, target } = shocksOf(window.returns, window.assets);
  const recursion = { news: products, target };
  const path = emptyPath(recursion);
  const tomorrow = runRecursion(path, recursion, [1 - DECAY, DECAY]);
  return {
    ahead: Array.from({ length: steps }, () => tomorrow),
    path,
    parameters: { lambda: [['fixed', DECAY]] },
  };
}

export const descriptor = classical({
  id: 'ewma',
  label: 'EWMA (RiskMetrics)',
  description: 'An exponentially weighted average of past returns.',
  needs: 'returns',
  isUsualRival: true,
  parameters: {
    lambda: ['Decay', 'λ', 'The weight on the previous covariance. It is fixed, not estimated.'],
  },
  series: { perPair: 2, perAsset: 6 },
  seconds: { cold: 0.02, warm: 0.004 },
  unsuitedTo: ({ assets }) =>
    assets > DAYS_REMEMBERED
      ? `EWMA remembers about ${DAYS_REMEMBERED} days, so its covariance of ${assets} assets would be all but singular.`
      : undefined,
  fit,
});
