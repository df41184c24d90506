import { percent } from '../../format.ts';
import { sum } from '../../numerics/lists.ts';
import { quadraticForm, timesVector } from '../../numerics/small-matrix.ts';
import type { Optimum } from './active-set.ts';
import { findRoot } from './algebra.ts';
import type { Found, Search } from './search.ts';

/** The logarithm is continued as a parabola below this share of a weight's ideal, since rules may force a zero. */
const SMALLEST_SHARE = 1e-4;

/** How many times λ is doubled or halved in search of a root. */
const DOUBLINGS = 6;

const ACCURACY = 1e-10;

/** A parabola keeps its curvature until that is off by this share, since a new one means factoring afresh. */
const STALE_CURVATURE = 0.25;

/**
 * The least of ½w'Σw − λ Σ log wᵢ + costs has wᵢ(Σw)ᵢ = λ for every asset that nothing holds back, if λ is such
 * that the weights sum to one unforced. `ideal` holds the weights without constraints.
 */
export function balanceRisk(search: Search, ideal: number[]): Found {
  const { covariance, rules } = search.scaled;
  const held = ideal.map((weight) => Number(weight > 0));
  const idealShare = quadraticForm(covariance, ideal) / sum(held);
  let around = ideal.map((weight) => weight || 1);

  let curvatures: number[] | undefined;
  let lastShare = idealShare;
  /** By a bound, say. Such a weight's curvature does not matter. */
  let isPinned = ideal.map(() => false);

  // Newton's method: each step replaces the logarithms by their parabolas around the last weights.
  const solve = (within: Search, logScale: number): Optimum => {
    const share = idealShare * Math.exp(logScale);
    // Without constraints the weights grow as the root of λ, and their curvatures stay as they are.
    around = around.map((weight, i) => (isPinned[i] ? weight : weight * Math.sqrt(share / lastShare)));
    lastShare = share;
    for (let step = 0; step < 200; step++) {
      const exact = around.map((weight, i) => (held[i] * share) / weight ** 2);
      const isNear = (value: number, i: number) => Math.abs(value - exact[i]) <= STALE_CURVATURE * exact[i];
      // A weight below its floor rests on the parabola itself, which must then be the exact one.
      const isFit = (value: number, i: number) =>
        around[i] > SMALLEST_SHARE * ideal[i] ? isPinned[i] || isNear(value, i) : value === exact[i];
      const diagonal = (curvatures = curvatures?.every(isFit) ? curvatures : exact);
      const optimum = within.minimise({ diagonal, reward: (i) => (exact[i] + diagonal[i]) * around[i] });
      const next = optimum.weights.map((weight, i) =>
        held[i] ? Math.max(weight, around[i] / 4, SMALLEST_SHARE * ideal[i]) : 1,
      );
      // What a step leaves is its own size times the error of the curvature, of which that size is part.
      const settled = next.every((weight, i) => {
        const change = Math.abs(weight / around[i] - 1);
        return !held[i] || change * (change + Math.abs(diagonal[i] / exact[i] - 1)) < 1e-12;
      });
      isPinned = next.map((weight, i) => weight === around[i] || !held[i]);
      around = next;
      if (settled) return optimum;
    }
    throw new Error('The search for equal risk did not settle.');
  };

  let optimum = solve(search, 0);
  // Long weights have their sum for a gross exposure, so that cap goes with the budget.
  const unforced = search.under(
    rules.filter(({ kind }) => kind !== 'budget' && kind !== 'gross'),
    optimum.weights,
  );
  const surplus = (logScale: number) => sum(solve(unforced, logScale).weights) - 1;
  let sample = { at: 0, value: surplus(0) };
  for (let doubling = 0; doubling < DOUBLINGS && Math.abs(sample.value) > ACCURACY; doubling++) {
    const at = sample.at - Math.sign(sample.value) * Math.LN2;
    const next = { at, value: surplus(at) };
    if (next.value * sample.value < 0 || Math.abs(next.value) <= ACCURACY) {
      optimum = solve(search, findRoot(surplus, sample, next, ACCURACY));
      break;
    }
    sample = next;
  }
  return { optimum, warnings: () => unequalShares(covariance, optimum.weights, held) };
}

function unequalShares(covariance: number[][], weights: number[], held: number[]): string[] {
  const risks = timesVector(covariance, weights).map((value, i) => value * weights[i]);
  const total = sum(risks);
  const shares = risks.filter((_, i) => held[i]).map((risk) => Math.round((risk / total) * 1e4) / 1e4);
  const [least, most] = [Math.min(...shares), Math.max(...shares)];
  if (most - least < 2e-4) return [];
  return [
    `The constraints or costs keep the shares of risk from being equal: they run from ${percent(least, 6)} to ${percent(most, 6)}.`,
  ];
}
