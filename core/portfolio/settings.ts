import * as z from 'zod';
import { objectiveSchema } from './objective.ts';
import { constraintsSchema } from './problem.ts';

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
    .array(z.enum(['all', ...allocationSettingsSchema.keyof().options, ...constraintsSchema.keyof().options]))
    .optional(),
});

export type AllocationChanges = z.output<typeof allocationChangesSchema>;
export type Liftable = NonNullable<AllocationChanges['lift']>[number];
