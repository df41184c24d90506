import * as z from 'zod';
import { priorsSchema, type Priors } from '../../forecast/priors.ts';
import { overlay } from '../../overlay.ts';

/** Only the numbers that the user chose. The rest stay as they were. */
export type PriorChoices = { [Name in keyof Priors]?: Partial<Priors[Name]> };

function withoutDefaults(schema: z.core.$ZodType): z.core.$ZodType {
  if (schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault)
    return withoutDefaults(schema.unwrap());
  if (!(schema instanceof z.ZodObject)) return schema;
  const names = Object.keys(schema.shape);
  const shape = names.map((name) => [name, z.optional(withoutDefaults(schema.shape[name]))] as const);
  return z.strictObject(Object.fromEntries(shape), {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `there is no "${issue.keys[0]}". Choose among ${names.join(', ')}`
        : `expected an object with any of ${names.join(', ')}`,
  });
}

export const priorChoicesSchema = withoutDefaults(priorsSchema) as z.ZodType<PriorChoices, PriorChoices>;

/** Every number that can be set, named as `phi.a` or `kappa`. */
export const PRIOR_KEYS = Object.entries(priorsSchema.parse({})).flatMap(([name, prior]) =>
  typeof prior === 'number' ? [name] : Object.keys(prior).map((part) => `${name}.${part}`),
);

/** Number by number, so that choosing `phi.a` keeps `phi.b` and every other prior. */
export function overlayPriors(base?: PriorChoices, changes?: PriorChoices): PriorChoices | undefined {
  if (!base || !changes) return changes ?? base;
  const merged: Record<string, number | object | undefined> = { ...base };
  for (const [name, change] of Object.entries(changes)) {
    const kept = merged[name];
    merged[name] =
      typeof kept === 'object' && typeof change === 'object' ? overlay(kept, change) : (change ?? kept);
  }
  return merged;
}
