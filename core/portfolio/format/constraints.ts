import type { ConstraintDescriptor, ValueOf } from './constraint-descriptor.ts';
import { distanceCap, groupRows, tightest, type Bounds } from './limits.ts';

export const WEIGHT = { min: -100, max: 100, fractionUpTo: 1 };

/** In the order of the stored keys, the flags and the workbook's rows. Later limits override earlier ones. */
export const CONSTRAINTS = {
  longOnly: {
    type: 'switch',
    flag: '--long-only',
    help: 'no short positions',
    about: 'Long only',
    control: { label: 'Long only', section: 'limits', place: 1 },
    limit: (longOnly) => (longOnly ? { longOnly, maxInvested: 1 } : {}),
  },
  minWeight: {
    type: 'number',
    ...WEIGHT,
    flag: '--min-weight <fraction>',
    help: 'the least of every asset, such as 0.02 or 2%',
    about: 'Minimum weight',
    control: { label: 'Min weight', unit: '% each', section: 'limits', place: 3 },
    limit: (least, { assets }) => ({ lower: assets.map(() => least) }),
  },
  maxWeight: {
    type: 'number',
    ...WEIGHT,
    flag: '--max-weight <fraction>',
    help: 'the most of every asset, such as 0.25 or 25%',
    about: 'Maximum weight',
    control: { label: 'Max weight', unit: '% each', slide: [1, 100, 0.5], section: 'limits', place: 2 },
    limit: (most, { assets }) => ({ upper: assets.map(() => most) }),
  },
  assetBounds: {
    type: 'bounds',
    of: 'asset',
    flag: '--asset-bound <name=min:max>',
    help: "one asset's bounds, such as IBM=2%:10% (repeatable)",
    about: 'Asset bound',
    limit(bounds, { assets }, { lower, upper }) {
      const own = (name: string) => bounds.filter(({ asset }) => asset === name);
      const ranges = assets.map((name, i) => tightest(own(name), lower[i], upper[i]));
      return { lower: ranges.map((range) => range.lower), upper: ranges.map((range) => range.upper) };
    },
  },
  groupBounds: {
    type: 'bounds',
    of: 'group',
    flag: '--group-bound <name=min:max>',
    help: "one group's bounds, such as Banks=:30% (repeatable)",
    about: 'Group bound',
    limit(bounds, { assets, groups: known }) {
      const groups = [...new Set(bounds.map(({ group }) => group))].map((name) => {
        const names = known.flatMap((group) => (group.name === name ? group.assets : []));
        const members = assets.flatMap((asset, i) => (names.includes(asset) ? [i] : []));
        return { name, members, ...tightest(bounds.filter(({ group }) => group === name)) };
      });
      return { groups, rows: groups.flatMap((group) => groupRows(group, assets)) };
    },
  },
  maxGross: {
    type: 'number',
    max: 1000,
    fractionUpTo: 5,
    flag: '--max-gross <fraction>',
    help: 'the most for longs plus shorts, such as 1.6 or 160%',
    about: 'Maximum gross exposure',
    control: { label: 'Max gross', unit: '%', slide: [100, 300, 1], section: 'limits', place: 4 },
    limit(maxGross, { assets }) {
      const zero = assets.map(() => 0);
      return {
        maxGross,
        maxInvested: Infinity,
        rows: [distanceCap('gross', 'gross exposure', zero, maxGross)],
      };
    },
  },
  excluded: {
    type: 'names',
    of: 'asset',
    flag: '--exclude <A,B>',
    help: 'hold none of these',
    about: 'Excluded',
    limit(names, { assets }, { lower, upper }) {
      const close = (bound: number, i: number) => (names.includes(assets[i]) ? 0 : bound);
      return { lower: lower.map(close), upper: upper.map(close) };
    },
  },
  maxTurnover: {
    type: 'number',
    min: 0,
    max: 1000,
    fractionUpTo: 1,
    flag: '--max-turnover <fraction>',
    help: 'the most for purchases plus sales, such as 0.1 or 10%',
    about: 'Maximum turnover',
    control: { label: 'Max turnover', unit: '%', slide: [0, 200, 1], section: 'trading', place: 1 },
    needsHoldings: ['A turnover cap is', 'the cap'],
    limit: (maxTurnover, { current }) => ({
      maxTurnover,
      rows: current ? [distanceCap('limit', 'turnover', current, maxTurnover)] : [],
    }),
  },
  costBps: {
    type: 'number',
    min: 0,
    max: 10_000,
    fallback: 0,
    flag: '--cost-bps <bps>',
    help: 'the cost of trading, in basis points of each amount',
    about: 'Trading cost (basis points)',
    control: { label: 'Trading cost', unit: 'bp', section: 'trading', place: 2 },
    needsHoldings: ['Trading costs are', 'the costs'],
    limit: null,
  },
  holdingDays: {
    type: 'number',
    min: 1,
    max: 10_000,
    fallback: 21,
    flag: '--holding-days <days>',
    help: 'the days over which a trade must repay its cost',
    about: null,
    control: { label: 'Holding period', unit: 'days', section: 'costs', place: 1 },
    limit: null,
  },
  riskAversion: {
    type: 'number',
    min: 0.01,
    max: 10_000,
    fallback: 5,
    flag: '--risk-aversion <n>',
    help: 'what variance is worth against costs',
    about: null,
    control: { label: 'Risk aversion', unit: '', section: 'costs', place: 2 },
    limit: null,
  },
} as const satisfies Record<string, ConstraintDescriptor>;

export type ConstraintKey = keyof typeof CONSTRAINTS;
export type ListKey = {
  [Key in ConstraintKey]: (typeof CONSTRAINTS)[Key] extends { of: string } ? Key : never;
}[ConstraintKey];
export type Constraint = ConstraintDescriptor & { key: ConstraintKey };

/** Weights, exposures and turnover are fractions of the portfolio's value. */
export type Constraints = { [Key in ConstraintKey]?: ValueOf<(typeof CONSTRAINTS)[Key]> };

/** Every descriptor, with the value that `given` has for it, if any. */
export const constraintsIn = (given: Constraints = {}) =>
  Object.entries(CONSTRAINTS).map(
    ([key, descriptor]) => ({ ...descriptor, key, value: given[key as ConstraintKey] }) as Constraint,
  );

/** An item of a constraint that is a list. */
export type Entry = string | (({ asset: string } | { group: string }) & Bounds);

export const nameOf = (entry: Entry) =>
  typeof entry === 'string' ? entry : 'asset' in entry ? entry.asset : entry.group;

export const namesIn = (given: Constraints | undefined, of: 'asset' | 'group') =>
  constraintsIn(given).flatMap((each) => ('of' in each && each.of === of && each.value?.map(nameOf)) || []);

/** Those in force that are measured from the current holdings. */
export const needingHoldings = (given: Constraints) =>
  constraintsIn(given).flatMap(({ key, needsHoldings: words, value, fallback }) =>
    words && value !== undefined && value !== fallback ? { key, words } : [],
  );

/** The cost of a trade, as a fraction of its amount. */
export const costRateOf = ({ costBps = 0 }: Constraints) => costBps / 10_000;
