import { InvalidArgumentError, Option } from 'commander';
import { InputError } from '../core/errors.ts';
import type { Objective } from '../core/portfolio/objective.ts';
import type { Constraints } from '../core/portfolio/problem.ts';
import type { AllocationChanges, Liftable } from '../core/portfolio/settings.ts';
import { decimal, filled, flag, list } from './options.ts';

type Bound = { name: string; min?: number; max?: number };

export interface AllocationFlags extends Omit<Constraints, 'assetBounds' | 'groupBounds' | 'excluded'> {
  objective?: Objective['kind'];
  targetReturn?: number;
  targetVolatility?: number;
  riskFree?: number;
  assetBound?: Bound[];
  groupBound?: Bound[];
  exclude?: string[];
  value?: number;
  lotSize?: { asset?: string; lotSize: number }[];
  lift?: Liftable[];
}

const LIFTS = new Map<string, Liftable[]>([
  ['objective', ['objective']],
  ['target-return', ['objective']],
  ['target-volatility', ['objective']],
  ['risk-free', ['riskFree']],
  ['long-only', ['longOnly']],
  ['min-weight', ['minWeight']],
  ['max-weight', ['maxWeight']],
  ['asset-bound', ['assetBounds']],
  ['group-bound', ['groupBounds']],
  ['max-gross', ['maxGross']],
  ['exclude', ['excluded']],
  ['max-turnover', ['maxTurnover']],
  ['cost-bps', ['costBps']],
  ['holding-days', ['holdingDays']],
  ['risk-aversion', ['riskAversion']],
  ['value', ['portfolioValue']],
  ['lot-size', ['lotSize', 'lotSizes']],
  ['constraints', ['constraints']],
]);

/** A bare number beyond `most` is far likelier a percentage than a fraction, so it is not guessed at. */
const fraction = (most: number) => (text: string) => {
  if (text.endsWith('%')) return Number((decimal(text.slice(0, -1).trim()) / 100).toPrecision(15));
  const value = decimal(text);
  if (Math.abs(value) <= most) return value;
  const meant = Number((value / 100).toPrecision(15));
  throw new InvalidArgumentError(
    `As a fraction, ${text} is ${100 * value}% of the portfolio. Write ${meant} or ${text}%, or ${100 * value}% if you mean that.`,
  );
};

const weight = fraction(1);
const percentage = (text: string) => decimal(text.replace(/%$/, ''));

/** At the last sign, since a name may hold one too. */
function named(text: string): [string | undefined, string] {
  const at = text.lastIndexOf('=');
  return [at < 0 ? undefined : filled(text.slice(0, at)).trim().normalize(), text.slice(at + 1)];
}

function bound(text: string, earlier: Bound[] = []): Bound[] {
  const [name, range] = named(text);
  const sides = range.split(':').map((side) => side.trim());
  if (!name || sides.length !== 2 || !sides.some(Boolean)) {
    throw new InvalidArgumentError(
      'Give NAME=MIN:MAX, such as IBM=2%:10%. A side may be empty, as in IBM=:10%.',
    );
  }
  const [min, max] = sides.map((side) => (side ? weight(side) : undefined));
  return [...earlier, { name, min, max }];
}

function lot(text: string, earlier: AllocationFlags['lotSize'] = []) {
  const [asset, size] = named(text);
  return [...earlier, { asset, lotSize: decimal(size) }];
}

function lifted(text: string, earlier: Liftable[] = []): Liftable[] {
  const fields = list(text).flatMap((name) => {
    const found = LIFTS.get(name);
    if (found) return found;
    throw new InvalidArgumentError(`Choose from ${[...LIFTS.keys()].join(', ')}.`);
  });
  return [...earlier, ...fields];
}

const names = (text: string, earlier: string[] = []) => [...earlier, ...list(text)];

export const allocationFlags = [
  new Option('--objective <kind>', 'what the weights are for (default: minimum-variance)').choices([
    'minimum-variance',
    'equal-risk',
    'target-return',
    'target-volatility',
  ]),
  flag('--target-return <percent>', 'least variance for this return a day, with cash', percentage),
  flag('--target-volatility <percent>', 'scale with cash to this volatility a year', percentage),
  flag('--risk-free <percent>', 'what cash earns a year (default: the imported rates, or 0)', percentage),
  new Option('--long-only', 'no short positions'),
  flag('--min-weight <fraction>', 'the least of every asset, such as 0.02 or 2%', weight),
  flag('--max-weight <fraction>', 'the most of every asset, such as 0.25 or 25%', weight),
  flag('--asset-bound <name=min:max>', "one asset's bounds, such as IBM=2%:10% (repeatable)", bound),
  flag('--group-bound <name=min:max>', "one group's bounds, such as Banks=:30% (repeatable)", bound),
  flag('--max-gross <fraction>', 'the most for longs plus shorts, such as 1.6 or 160%', fraction(5)),
  flag('--exclude <A,B>', 'hold none of these', names),
  flag('--max-turnover <fraction>', 'the most for purchases plus sales, such as 0.1 or 10%', weight),
  flag('--cost-bps <bps>', 'the cost of trading, in basis points of each amount', decimal),
  flag('--holding-days <days>', 'the days over which a trade must repay its cost (default: 21)', decimal),
  flag('--risk-aversion <n>', 'what variance is worth against costs (default: 5)', decimal),
  flag('--value <money>', "the portfolio's value (default: that of the holdings)", decimal),
  flag('--lot-size <[name=]shares>', 'shares in a lot, such as 100 or IBM=10 (repeatable)', lot),
  flag(
    '--lift <flag,flag>',
    'drop what the settings keep for these, such as long-only, or constraints',
    lifted,
  ),
];

function objectiveOf({ objective, targetReturn, targetVolatility }: AllocationFlags): Objective | undefined {
  const targets: Objective[] = [];
  if (targetReturn !== undefined) targets.push({ kind: 'target-return', targetReturn });
  if (targetVolatility !== undefined) targets.push({ kind: 'target-volatility', targetVolatility });
  const kinds = new Set([...(objective ? [objective] : []), ...targets.map(({ kind }) => kind)]);
  if (kinds.size > 1) throw new InputError(`${[...kinds].join(' and ')} are different objectives. Give one.`);
  if (targets.length || !objective) return targets.at(0);
  if (objective === 'minimum-variance' || objective === 'equal-risk') return { kind: objective };
  throw new InputError(`This objective needs its target. Give --${objective}.`);
}

export function allocationChangesOf(flags: AllocationFlags): AllocationChanges {
  const { longOnly, minWeight, maxWeight, maxGross, maxTurnover, costBps, lotSize: lots = [] } = flags;
  return {
    objective: objectiveOf(flags),
    riskFree: flags.riskFree,
    constraints: {
      longOnly,
      minWeight,
      maxWeight,
      assetBounds: flags.assetBound?.map(({ name, ...sides }) => ({ asset: name, ...sides })),
      groupBounds: flags.groupBound?.map(({ name, ...sides }) => ({ group: name, ...sides })),
      maxGross,
      excluded: flags.exclude,
      maxTurnover,
      costBps,
      holdingDays: flags.holdingDays,
      riskAversion: flags.riskAversion,
    },
    portfolioValue: flags.value,
    lotSize: lots.filter(({ asset }) => !asset).at(-1)?.lotSize,
    lotSizes: lots.flatMap(({ asset, lotSize }) => (asset ? { asset, lotSize } : [])),
    lift: flags.lift,
  };
}
