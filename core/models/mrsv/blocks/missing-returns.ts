import type { Random } from '../../../numerics/random.ts';
import type { MissingReturns } from '../../sv/missing-returns.ts';
import type { Position } from '../sampler/position.ts';
import type { ResidualLaw } from './residual-law.ts';

/** Missing y | everything else. A gap's days are drawn freely, then conditioned on their sum. Changes y. */
export function drawMissingReturns(
  { state }: Position,
  asset: number,
  { unknown, gaps }: MissingReturns,
  { mean, precision }: ResidualLaw,
  random: Random,
): void {
  const [y, m] = [state.y[asset], state.m[asset]];
  const draw = (t: number) => (y[t] = m[t] + mean[t] + random.normal() / Math.sqrt(precision[t]));
  for (const t of unknown) draw(t);
  for (const { from, to, sum } of gaps) {
    let shortfall = sum;
    let variance = 0;
    for (let t = from; t < to; t++) {
      shortfall -= draw(t);
      variance += 1 / precision[t];
    }
    for (let t = from; t < to; t++) y[t] += shortfall / (precision[t] * variance);
  }
}
