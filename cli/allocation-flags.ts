import { InvalidArgumentError, Option } from 'commander';
import { InputError } from '../core/errors.ts';
import { constraintsIn, WEIGHT, type Constraint } from '../core/portfolio/format/constraints.ts';
import {
  DEFAULT_OBJECTIVE,
  OBJECTIVE_KINDS,
  objectiveOf,
  OBJECTIVES,
  type Objective,
} from '../core/portfolio/format/objectives.ts';
import type { AllocationChanges, Liftable } from '../core/portfolio/settings.ts';
import { decimal, filled, flag, type Flag, list } from './options.ts';

/** The flags of the targets and the constraints come beside these, under the names that commander gives them. */
export interface AllocationFlags {
  objective?: Objective['kind'];
  riskFree?: number;
  value?: number;
  lotSize?: { asset?: string; lotSize: number }[];
  lift?: Liftable[];
}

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

const percentage = (text: string) => decimal(text.replace(/%$/, ''));

/** At the last sign, since a name may hold one too. */
function named(text: string): [string | undefined, string] {
  const at = text.lastIndexOf('=');
  return [at < 0 ? undefined : filled(text.slice(0, at)).trim().normalize(), text.slice(at + 1)];
}

function bound(of: string, text: string, earlier: object[] = []) {
  const [name, range] = named(text);
  const sides = range.split(':').map((side) => side.trim());
  if (!name || sides.length !== 2 || !sides.some(Boolean)) {
    throw new InvalidArgumentError(
      'Give NAME=MIN:MAX, such as IBM=2%:10%. A side may be empty, as in IBM=:10%.',
    );
  }
  const [min, max] = sides.map((side) => (side ? fraction(WEIGHT.fractionUpTo)(side) : undefined));
  return [...earlier, { [of]: name, min, max }];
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

function constraintFlag(constraint: Constraint): Option {
  const { flag: syntax, fallback } = constraint;
  const help = fallback ? `${constraint.help} (default: ${fallback})` : constraint.help;
  if (constraint.type === 'switch') return new Option(syntax, help);
  if (constraint.type === 'names') return flag(syntax, help, names);
  if (constraint.type === 'bounds') return flag(syntax, help, bound.bind(null, constraint.of));
  return flag(syntax, help, constraint.fractionUpTo ? fraction(constraint.fractionUpTo) : decimal);
}

const TARGETS = OBJECTIVE_KINDS.flatMap((kind) => {
  const { target } = OBJECTIVES[kind];
  return target ? { kind, option: flag(`--${kind} <percent>`, target.help, percentage) } : [];
});
const CONSTRAINTS = constraintsIn().map((each) => ({ key: each.key, option: constraintFlag(each) }));

const objective = new Option(
  '--objective <kind>',
  `what the weights are for (default: ${DEFAULT_OBJECTIVE.kind})`,
);
objective.choices([
  ...OBJECTIVE_KINDS.filter((kind) => !OBJECTIVES[kind].target),
  ...TARGETS.map(({ kind }) => kind),
]);

/** The flags of each setting. `--lift` drops a setting by the name of any of them. */
const FLAGS = Object.entries({
  objective: [objective, ...TARGETS.map(({ option }) => option)],
  riskFree: [
    flag('--risk-free <percent>', 'what cash earns a year (default: the imported rates, or 0)', percentage),
  ],
  ...Object.fromEntries(CONSTRAINTS.map(({ key, option }) => [key, [option]])),
  portfolioValue: [flag('--value <money>', "the portfolio's value (default: that of the holdings)", decimal)],
  lotSize: [flag('--lot-size <[name=]shares>', 'shares in a lot, such as 100 or IBM=10 (repeatable)', lot)],
}) as [Liftable, Option[]][];

const LIFTS = new Map(FLAGS.flatMap(([key, options]) => options.map((option) => [option.name(), [key]])))
  .set('lot-size', ['lotSize', 'lotSizes'])
  .set('constraints', ['constraints']);

export const allocationFlags = [
  ...FLAGS.flatMap(([, options]) => options),
  flag(
    '--lift <flag,flag>',
    'drop what the settings keep for these, such as long-only, or constraints',
    lifted,
  ),
] as { [Key in keyof AllocationFlags]-?: Flag<Key, AllocationFlags[Key]> }[keyof AllocationFlags][];

const given = (flags: object, option: Option) => (flags as Record<string, unknown>)[option.attributeName()];

function chosenObjective(flags: AllocationFlags): Objective | undefined {
  const targets = TARGETS.filter(({ option }) => given(flags, option) !== undefined);
  const kinds = [...new Set([flags.objective ?? [], targets.map(({ kind }) => kind)].flat())];
  if (kinds.length > 1) throw new InputError(`${kinds.join(' and ')} are different objectives. Give one.`);
  const [kind] = kinds;
  if (targets.length) return objectiveOf(kind, given(flags, targets[0].option) as number);
  if (kind && OBJECTIVES[kind].target)
    throw new InputError(`This objective needs its target. Give --${kind}.`);
  return kind && objectiveOf(kind);
}

export function allocationChangesOf(flags: AllocationFlags): AllocationChanges {
  const { lotSize: lots = [] } = flags;
  return {
    objective: chosenObjective(flags),
    riskFree: flags.riskFree,
    constraints: Object.fromEntries(CONSTRAINTS.map(({ key, option }) => [key, given(flags, option)])),
    portfolioValue: flags.value,
    lotSize: lots.filter(({ asset }) => !asset).at(-1)?.lotSize,
    lotSizes: lots.flatMap(({ asset, lotSize }) => (asset ? { asset, lotSize } : [])),
    lift: flags.lift,
  };
}
