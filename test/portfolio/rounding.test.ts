import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Random } from '../../core/numerics/random.ts';
import { roundWeights } from '../../core/portfolio/rounding.ts';

const sum = (values) => values.reduce((a, b) => a + b, 0);
const limitsOf = (weights, limits) => ({
  lower: weights.map(() => -Infinity),
  upper: weights.map(() => Infinity),
  groups: [],
  maxInvested: Infinity,
  maxGross: Infinity,
  ...limits,
});

it('gives the odd hundredth to the largest remainder, not to cash or an empty position', () => {
  const weights = [0.33334, 0.33333, 0.33333, 0];
  expect(roundWeights(weights, 0, limitsOf(weights))).toEqual({
    weights: [0.3334, 0.3333, 0.3333, 0],
    cash: 0,
    decimals: 4,
  });
});

it('adds places where the bounds need them, and keeps the sum where none would do', () => {
  const thirds = [1 / 3, 1 / 3, 1 / 3];
  const capped = (cap) => roundWeights(thirds, 0, limitsOf(thirds, { upper: [cap, cap, cap] }));
  expect(capped(0.33334)).toMatchObject({ weights: [0.33334, 0.33333, 0.33333], decimals: 5 });
  expect(capped(1 / 3).weights).toEqual([0.33333334, 0.33333333, 0.33333333]);
});

it('sums to exactly 100% and keeps tight asset, overlapping group and gross limits', () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 2, max: 60 }), fc.boolean(), (seed, count, withCash) => {
      const random = new Random(seed);
      const raw = Array.from({ length: count }, (_, i) => (i % 7 === 6 ? 0 : random.normal() / 5));
      const cash = withCash ? random.uniform() : 0;
      const weights = raw.with(0, 1 - cash - sum(raw.slice(1)));
      // The tightest bounds in hundredths of a percent that the weights meet.
      const around = (value) => ({
        lower: random.uniform() < 0.7 ? Math.floor(1e4 * value) / 1e4 : -Infinity,
        upper: random.uniform() < 0.7 ? Math.ceil(1e4 * value) / 1e4 : Infinity,
      });
      const groups = [3, 4].flatMap((parts) =>
        Array.from({ length: parts }, (_, part) => {
          const members = [...weights.keys()].filter((i) => i % parts === part);
          return { members, ...around(sum(members.map((i) => weights[i]))) };
        }),
      );
      const bounds = weights.map(around);
      const maxGross = Math.ceil(1e4 * sum(weights.map(Math.abs))) / 1e4;
      const [lower, upper] = ['lower', 'upper'].map((side) => bounds.map((each) => each[side]));
      const rounded = roundWeights(weights, cash, limitsOf(weights, { lower, upper, groups, maxGross }));

      const scale = 10 ** rounded.decimals;
      const entries = [...rounded.weights, rounded.cash];
      expect(entries.map((entry) => Number(entry.toFixed(rounded.decimals)))).toEqual(entries);
      expect(sum(entries.map((entry) => Math.round(entry * scale)))).toBe(scale);
      const keeps = (value, limit) => value >= limit.lower - 1e-12 && value <= limit.upper + 1e-12;
      expect(bounds.every((limit, i) => keeps(entries[i], limit))).toBe(true);
      expect(groups.every((group) => keeps(sum(group.members.map((i) => entries[i])), group))).toBe(true);
      expect(sum(rounded.weights.map(Math.abs))).toBeLessThan(maxGross + 1e-12);
      expect([...weights, cash].every((exact, i) => Math.abs(entries[i] - exact) <= (exact ? 2e-4 : 0))).toBe(
        true,
      );
    }),
    { seed: 1, numRuns: 500 },
  );
});
