import * as z from 'zod';
import { MAX_HORIZON } from './format.ts';
import { priorsSchema } from './priors.ts';

export const DEFAULT_MODEL = 'mrsv-plus';
export { MAX_HORIZON };
export const MIN_DAYS = 60;

/** Everything besides the data that a forecast depends on. */
export const modelSettingsSchema = z.strictObject({
  model: z.string().default(DEFAULT_MODEL),
  /** The most recent days that the fit sees. */
  window: z.int().min(MIN_DAYS).default(2500),
  horizon: z.int().min(1).max(MAX_HORIZON).default(1),
  seed: z.int().min(0).default(1),
  chains: z.int().min(1).max(64).default(4),
  /** Per chain. Left out, the fit runs until it is precise or reaches its cap. */
  draws: z.int().min(10).max(1_000_000).optional(),
  burnIn: z.int().min(0).max(1_000_000).optional(),
  priors: priorsSchema.prefault({}),
  /** Pairs of assets whose correlation is fixed at zero. */
  zeroPairs: z.array(z.tuple([z.string(), z.string()])).default([]),
  /** Groups of assets: correlations between different groups are fixed at zero. */
  independentGroups: z.array(z.array(z.string())).default([]),
});

export type ModelSettings = z.output<typeof modelSettingsSchema>;
