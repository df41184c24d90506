import type { Highs } from 'highs';
import { percent } from '../../format.ts';
import { sum } from '../../numerics/lists.ts';
import { quadraticForm } from '../../numerics/small-matrix.ts';
import { findRoot } from './algebra.ts';
import { essentialRules, extreme, HOW_TO_BORROW, joined } from './conflicts.ts';
import { asFraction, TOLERANCE, type Rule } from './rules.ts';
import type { Found, Search } from './search.ts';

const ACCURACY = 1e-11;

/**
 * Invests as much as the target allows, by finding the reward θ at which the least of ½w'Σw − θ·1'w + costs
 * has the target's volatility. `reward` is the θ that does so without constraints.
 */
export function reachVolatility(highs: Highs, search: Search, target: number, reward: number): Found {
  const { problem, rules, stated, variance } = search.scaled;
  let optimum = search.minimise({ reward: () => reward });
  const volatility = () => Math.sqrt(quadraticForm(stated, optimum.weights));
  // Below zero there is no reward, and costs fade until at −1 they no longer keep risk from being sold.
  const miss = (at: number) => {
    optimum = search.minimise({ reward: () => reward * Math.max(at, 0), costShare: 1 + Math.min(at, 0) });
    return volatility() / target - 1;
  };
  const annual = (daily: number) =>
    percent(asFraction(problem, daily * Math.sqrt(variance * problem.daysPerYear)));
  const missed = (side: string, cause: () => string) => ({
    optimum,
    warnings: () => [
      `The volatility is ${annual(volatility())} a year, ${side} the target of ${annual(target)}: ${cause()}`,
    ],
  });

  let sample = { at: 1, value: volatility() / target - 1 };
  const invested = { coefficients: stated.map(() => 1) };
  const mostUnder = (some: Rule[]) => extreme(highs, stated.length, some, invested, -1);
  const most = sample.value < 0 ? mostUnder(rules) : Infinity;
  while (Math.abs(sample.value) > ACCURACY) {
    if (sample.value < 0 && sum(optimum.weights) >= most - TOLERANCE) {
      return missed('below', () => {
        const stops = essentialRules(rules, (rest) => mostUnder(rest) <= most + TOLERANCE);
        const cure = stops.some(({ kind }) => kind === 'borrowing') ? ` ${HOW_TO_BORROW}` : '';
        return `no more than ${percent(most)} can be invested under ${joined(stops.map(({ label }) => label))}.${cure}`;
      });
    }
    if (sample.at === -1)
      return missed('above', () => `it can go no lower under ${joined(search.binding(optimum))}.`);
    const at = sample.value < 0 ? 3 * sample.at : sample.at - 1;
    const next = { at, value: miss(at) };
    if (next.value * sample.value < 0) {
      findRoot(miss, sample, next, ACCURACY);
      break;
    }
    sample = next;
  }
  return { optimum };
}
