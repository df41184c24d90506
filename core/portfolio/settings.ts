import * as z from 'zod';
import { overlay } from '../overlay.ts';
import {
  constraintsIn,
  nameOf,
  WEIGHT,
  type Constraint,
  type Constraints,
  type Entry,
} from './format/constraints.ts';
import { OBJECTIVE_KINDS, OBJECTIVES, type Objective } from './format/objectives.ts';
import type { Quantity } from './format/quantity.ts';

const numberSchema = ({ min, max }: Quantity) =>
  (min === undefined ? z.number().positive() : z.number().min(min)).max(max);

function valueSchema(constraint: Constraint): z.ZodType {
  if (constraint.type === 'switch') return z.boolean();
  if (constraint.type === 'number') return numberSchema(constraint);
  if (constraint.type === 'names') return z.array(z.string());
  const side = numberSchema(WEIGHT).optional();
  return z.array(z.strictObject({ [constraint.of]: z.string(), min: side, max: side }));
}

const constraintsSchema: z.ZodType<Constraints, Constraints> = z
  .strictObject(Object.fromEntries(constraintsIn().map((each) => [each.key, valueSchema(each)])))
  .partial();

const [first, ...others] = OBJECTIVE_KINDS.map((kind) => {
  const { target } = OBJECTIVES[kind];
  return z.strictObject({ kind: z.literal(kind), ...(target && { [target.field]: numberSchema(target) }) });
});
const objectiveSchema = z.discriminatedUnion('kind', [first, ...others]) as z.ZodType as z.ZodType<
  Objective,
  Objective
>;

const lotSize = z.number().min(1e-9).max(1e9);

/** Only what the user chose, without defaults, so that one set of choices can be laid over another. */
export const allocationSettingsSchema = z
  .strictObject({
    objective: objectiveSchema,
    /** What cash earns, in percent a year. Left out, the imported series, or 0 without one. */
    riskFree: z.number().min(-100).max(1000),
    constraints: constraintsSchema,
    /** In the currency of the prices. Left out, what the holdings are worth. */
    portfolioValue: z.number().positive().max(1e15),
    /** Shares in a lot, for an asset that has no size of its own here or in the holdings. */
    lotSize,
    lotSizes: z.array(z.strictObject({ asset: z.string(), lotSize })),
  })
  .partial();

export type AllocationSettings = z.output<typeof allocationSettingsSchema>;

/** `lift` names what to forget of the settings beneath, before the changes are laid over them. */
export const allocationChangesSchema = allocationSettingsSchema.extend({
  lift: z
    .array(
      z.enum(['all', ...allocationSettingsSchema.keyof().options, ...constraintsIn().map(({ key }) => key)]),
    )
    .optional(),
});

export type AllocationChanges = z.output<typeof allocationChangesSchema>;
export type Liftable = NonNullable<AllocationChanges['lift']>[number];

/** Entries of one name merge field by field. */
function overlayNamed<Item extends Entry>(base: Item[] = [], changes: Item[] = []) {
  const merged = new Map<string, Item>();
  for (const entry of [...base, ...changes]) {
    const name = nameOf(entry);
    merged.set(
      name,
      typeof entry === 'string' ? entry : (overlay((merged.get(name) ?? {}) as object, entry) as Item),
    );
  }
  return [...merged.values()];
}

const without = <Settings extends object>(
  settings: Settings,
  drops: (key: string, value: unknown) => boolean,
) => Object.fromEntries(Object.entries(settings).filter(([key, value]) => !drops(key, value))) as Settings;

const isBlank = (_: string, value: unknown) =>
  typeof value === 'object' && Object.keys(value ?? {}).length === 0;

/** Field by field, bounds by name and side, and exclusions add up: only `lift` removes a saved constraint. */
export function overlayAllocation(
  saved: AllocationSettings,
  { lift = [], ...changes }: AllocationChanges,
): AllocationSettings {
  const isLifted = (key: string) => lift.some((name) => name === key || name === 'all');
  const base = without(saved, isLifted);
  const [under, over] = [without(base.constraints ?? {}, isLifted), changes.constraints ?? {}];
  const lists = constraintsIn(under).flatMap((each) =>
    'of' in each ? [[each.key, overlayNamed<Entry>(each.value, over[each.key] as Entry[])]] : [],
  );
  const constraints = without({ ...overlay(under, over), ...Object.fromEntries(lists) }, isBlank);
  const lotSizes = overlayNamed(base.lotSizes, changes.lotSizes);
  return without({ ...overlay(base, changes), constraints, lotSizes }, isBlank);
}
