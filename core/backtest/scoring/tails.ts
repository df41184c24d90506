import { knownMean } from '../../numerics/lists.ts';
import type { PortfolioTails, Tails } from '../track.ts';
import type { BacktestDay } from '../universe.ts';
import { type Factor, minimumVarianceOf } from './factor.ts';

/** Adds one asset's draws to both portfolios' in one pass. */
function addDraws(equal: Float64Array, least: Float64Array, weight: number, draws: Float32Array): void {
  for (let n = 0; n < draws.length; n++) {
    equal[n] += draws[n];
    least[n] += weight * draws[n];
  }
}

function tailsOf(returns: Float64Array, scale: number): Tails {
  const mean = knownMean(returns);
  returns.sort();
  const lossAt = (share: number) => scale * (mean - returns[Math.round(share * (returns.length + 1)) - 1]);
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
  const [equal, least] = [new Float64Array(draws[0].length), new Float64Array(draws[0].length)];
  minimumVarianceOf(factor, size).weights.forEach((weight, k) => addDraws(equal, least, weight, draws[k]));
  return { equalWeight: tailsOf(equal, 1 / size), minimumVariance: tailsOf(least, 1) };
}
