import * as z from 'zod';
import { MAX_HORIZON } from '../forecast/settings.ts';

/** The baseline that holds the same amount of everything and forecasts nothing. */
export const EQUAL_WEIGHT = 'equal';

/** The paper's, in percent a day. */
export const USUAL_TARGETS = [0.004, 0.01, 0.1];

export const backtestSettingsSchema = z
  .strictObject({
    models: z.array(z.string().min(1)).min(1).max(30),
    /** The last days of the data, each forecast from those before it. */
    days: z.int().min(1),
    /** The days that each forecast spans. Left out, one, whatever the portfolio's own setting. */
    horizon: z.int().min(1).max(MAX_HORIZON),
    /** Scored beside the whole. */
    periods: z.array(z.strictObject({ from: z.iso.date(), to: z.iso.date() })).max(20),
    targets: z.array(z.number().min(-100).max(100)).max(10),
    /** The model that the others are tested against. Left out, the first. */
    against: z.string().min(1),
  })
  .partial();

export type BacktestSettings = z.output<typeof backtestSettingsSchema>;
