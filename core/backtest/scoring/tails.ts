import { knownMean } from '../../numerics/lists.ts';
import type { PortfolioTails, Tails } from '../track.ts';
import type { BacktestDay } from '../universe.ts';
import { type Factor, minimumVarianceOf } from './factor.ts';

function tailsOf(weights: number[], returnDraws: Float32Array[]): Tails {
  const returns = new Float64Array(returnDraws[0].length);
  weights.forEach((weight, k) => {
    const draws = returnDraws[k];
    for (let n = 0; n < draws.length; n++) returns[n] += weight * draws[n];
  });
  const mean = knownMean(returns);
  returns.sort();
  const lossAt = (share: number) => mean - returns[Math.round(share * (returns.length + 1)) - 1];
  return { var95: lossAt(0.05), var99: lossAt(0.01) };
}

/** Of the day's scored assets, or of its universe if none is scored. */
export function portfolioTails(
  factor: Factor,
  { universe, scored }: BacktestDay,
  drawsOf: (asset: number) => Float32Array,
): PortfolioTails {
  const size = scored.length || universe.length;
  const draws = factor.order.slice(0, size).map(drawsOf);
  return {
    equalWeight: tailsOf(new Array<number>(size).fill(1 / size), draws),
    minimumVariance: tailsOf(minimumVarianceOf(factor, size).weights, draws),
  };
}
