import * as z from 'zod';
import type { Holdings } from '../../import/reading.ts';

export const nameSchema = z.string().trim().min(1).max(200);
const amount = z.number().optional();
const positive = z.number().positive().optional();

const holdingSchema = z
  .strictObject({
    asset: nameSchema,
    weight: amount,
    shares: amount,
    value: amount,
    price: positive,
    lotSize: positive,
  })
  .refine(
    ({ weight, shares, value }) => (weight ?? shares ?? value) !== undefined,
    'give each a weight, shares or a value',
  );

export const holdingsSchema = z.strictObject({
  positions: z
    .array(holdingSchema)
    .refine((all) => new Set(all.map(({ asset }) => asset)).size === all.length, 'list each asset once'),
  cash: amount,
}) satisfies z.ZodType<Holdings>;

/** An asset may be in several groups. */
export const groupsSchema = z.array(z.strictObject({ asset: nameSchema, group: nameSchema }));

export type Groups = z.output<typeof groupsSchema>;
