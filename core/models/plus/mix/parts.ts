import type { RaggedWindow } from '../../../forecast/ragged-window.ts';
import { hasRealizedPairs } from './realized-correlations.ts';
import { innerProduct, meanOf, median, sum } from '../../../numerics/lists.ts';
import { correlatedTerms, scaleOf, type Sum, type Term } from '../../wide/terms.ts';
import type { Structure } from './structure.ts';

/** The weights that a mix starts from and is drawn back to, in the order of the parts. */
const USUAL_WEIGHTS = {
  daily: [0.35, 0.25, 0.12, 0.12, 0.05, 0.08],
  realized: [0.15, 0.1, 0.08, 0.06, 0.03, 0.04, 0.15, 0.2, 0.15, 0.05],
};

export const usualWeightsOf = (window: RaggedWindow) =>
  USUAL_WEIGHTS[hasRealizedPairs(window) ? 'realized' : 'daily'];

/** The share of an asset's own burst that reaches its specific risk. */
const SPECIFIC_BURST = 0.8;
/** Each wobble of a beta is a trade, and a wider book hedges more finely. So beyond this, betas follow bursts less. */
const FULL_BURST_ASSETS = 16;
/** Brings the jumps' weight to the size of the others. */
const JUMP_SIZE = 5;

/** It is under one because variances that include jumps overstate the factors' part in them. */
const LEAST_FACTOR_WEIGHT = 0.9;

/** What sets one day apart from another that has the same structure. */
export interface Day {
  /** Per asset. */
  logVariance: number[];
  jumps: number[];
}

/** Rival forecasts of the day's covariance. */
export function partsOf(structure: Structure, { logVariance, jumps }: Day): Term[][] {
  const { common, specific, whole, specificLevel, deviations, conditional, logLevel, logUsual } = structure;
  const size = logVariance.length;
  const scale = (valueOf: (asset: number) => number) => scaleOf(size, valueOf);
  const bookBurst = meanOf(structure.members.map((i) => logVariance[i] - logLevel[i]));
  /** The volatility that follows the book's burst, and this share of the asset's own. */
  const volatility = (i: number, share: number) =>
    Math.exp(((1 - share) * (logUsual[i] + bookBurst) + share * logVariance[i]) / 2);
  const loadings = scale((i) => deviations[i] * volatility(i, 0));
  const specificScale = (i: number, share: number) =>
    Math.sqrt(specificLevel) * deviations[i] * volatility(i, share);
  const betaBurst = Math.min(Math.sqrt(FULL_BURST_ASSETS / size), 1);
  const growth = Math.exp(bookBurst - structure.bookBurst);
  const ownScale = scale((i) => volatility(i, 1));

  return [
    [
      { matrix: common, scale: loadings },
      { matrix: specific, scale: scale((i) => specificScale(i, SPECIFIC_BURST)) },
    ],
    correlatedTerms(structure, (i) => volatility(i, betaBurst)),
    [{ matrix: whole, scale: scale((i) => Math.sqrt(structure.longRunVariance[i] / whole[i][i])) }],
    // Sized by what no other asset explains, so that a jump does not part near twins.
    [{ scale: scale((i) => Math.sqrt(JUMP_SIZE * jumps[i] * conditional[i]) * specificScale(i, 0)) }],
    ...structure.averages.map(({ correlation, variance }) => [
      { matrix: correlation, scale: scale((i) => Math.sqrt(growth * variance[i])) },
    ]),
    ...structure.realized.map((matrix) => [{ matrix, scale: ownScale }]),
    // Realized correlations read too low, which more of the common factors makes up for.
    ...(structure.realized.length > 0 ? [[{ matrix: common, scale: ownScale }]] : []),
  ];
}

/**
 * Jumps stand in for specific risk, so the weight that they take from the other parts would leave a wide book with too
 * little of the factors' risk. Whatever the mix lacks of that, on a day without an anniversary, is therefore put back.
 */
export function mixOf(parts: Term[][], weights: number[]): Sum {
  const mix = parts.flatMap((terms, k) => terms.map((term) => ({ term, weight: weights[k] })));
  const factors = mix[0].term;
  const size = sum(factors.matrix!.map((row, i) => row[i]));
  /** A diagonal part adds to any one direction what it adds to one asset. */
  const shareOf = ([{ matrix, scale }]: Term[]) =>
    matrix ? 1 : median(scale.map((value, i) => (value / factors.scale[i]) ** 2)) / size;
  mix[0].weight += Math.max(LEAST_FACTOR_WEIGHT - innerProduct(weights, parts.map(shareOf)), 0) || 0;
  return mix;
}
