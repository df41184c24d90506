import { type Fit, type FitInput, iterate } from './classical/fit.ts';
import { classical } from './classical/forecaster.ts';
import { gaussianLoss, type Loss, wishartLoss } from './classical/losses.ts';
import { realizedOf } from './classical/realized.ts';
import { emptyPath, expectedNext, recursionObjective, runRecursion } from './classical/recursion.ts';
import { shocksOf } from './classical/shocks.ts';
import { deviationsOf } from './classical/window.ts';

const STARTS = [
  [0.3, 0.6],
  [0.03, 0.9],
];

/**
 * Noureldin, Shephard and Sheppard (2012), scalar and targeted. The rotated realized matrix drives both
 * the returns' covariance H and its own expectation M, each by the same recursion with its own weights.
 */
function fit({ panel, window, steps, search }: FitInput): Fit {
  const shocks = shocksOf(deviationsOf(window), window.assets);
  const { target } = shocks;
  const realized = realizedOf(panel, window.dates, target);
  const recursion = { news: realized.matrices, target };
  const path = emptyPath(recursion);
  const equation = (name: string, loss: Loss) => {
    const objective = recursionObjective(path, recursion, loss);
    const weights = search.maximise({ name: `the ${name} equation`, objective, starts: STARTS });
    return { name, weights, tomorrow: runRecursion(path, recursion, weights) };
  };

  // M matters only from the second day ahead. H comes last, to leave its own path.
  const m = steps > 1 ? equation('realized', wishartLoss(realized)) : undefined;
  const h = equation('return', gaussianLoss(shocks));
  const ahead = [h.tomorrow];
  if (m) {
    for (const expected of iterate(m.tomorrow, steps - 1, (x) => expectedNext(x, x, target, m.weights)))
      ahead.push(expectedNext(ahead[ahead.length - 1], expected, target, h.weights));
  }
  const weightsAt = (k: number) =>
    (m ? [h, m] : [h]).map(({ name, weights }): [string, number] => [name, weights[k]]);
  return { ahead, path, realized, parameters: { a: weightsAt(0), b: weightsAt(1) } };
}

export const descriptor = classical({
  id: 'heavy',
  label: 'HEAVY',
  description: 'Moves the covariance with the latest realized measures.',
  needs: 'realized-matrices',
  isUsualRival: true,
  parameters: {
    a: ['Reaction', 'a', 'In each equation, the weight on the latest realized covariance.'],
    b: ['Memory', 'b', 'In each equation, the weight on the previous forecast.'],
  },
  series: { perPair: 4, perAsset: 10 },
  seconds: { cold: 0.3, warm: 0.015 },
  fit,
});
