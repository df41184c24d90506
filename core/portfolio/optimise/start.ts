import { sum } from '../../numerics/lists.ts';
import { clamp } from './algebra.ts';
import { anyPoint, loadHighs } from './highs.ts';
import { boundsOf, regionOf, weightsAt } from './region.ts';
import { holds, TOLERANCE, type Rule } from './rules.ts';

const HALVINGS = 70;

/** The nearest weights within the bounds that invest what may be invested: all shifted alike, and then clamped. */
function withinBounds(weights: number[], rules: Rule[]): number[] {
  const bounds = boundsOf(weights.length, rules);
  const shifted = (shift: number) =>
    bounds.map(({ lower, upper }, i) => clamp(weights[i] + shift, lower, upper));
  const budget = rules.find(({ kind }) => kind === 'budget' || kind === 'borrowing');
  const clamped = shifted(0);
  if (!budget || holds(budget, clamped, TOLERANCE / 1000)) return clamped;
  const reach = 1 + sum(weights.map(Math.abs));
  let [low, high] = [-reach, reach];
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = (low + high) / 2;
    if (sum(shifted(middle)) > budget.upper) high = middle;
    else low = middle;
  }
  return shifted(low);
}

/**
 * Weights that meet the rules, or null if there are none. The first guess that will do once
 * it is within the bounds is taken, since HiGHS takes longer to load than most searches take to finish.
 */
export async function feasibleWeights(rules: Rule[], guesses: number[][]): Promise<number[] | null> {
  for (const guess of guesses) {
    const weights = withinBounds(guess, rules);
    if (rules.every((rule) => holds(rule, weights, TOLERANCE / 1000))) return weights;
  }
  const region = regionOf(guesses[0].length, rules);
  const point = anyPoint(await loadHighs(), region);
  return point && weightsAt(region, point);
}
