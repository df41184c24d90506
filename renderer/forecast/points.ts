import { pairNames } from '../../core/numerics/pairs.ts';
import type { Measure } from './drawings.ts';

/** Where a path's forecast stands in a day ahead. That lists every pair, but one fixed at zero has no path. */
export function positionOf(name: string, measure: Measure, assets: string[]): number {
  return (measure === 'volatility' ? assets : pairNames(assets)).indexOf(name);
}
