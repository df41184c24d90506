import * as z from 'zod';
import { CALENDAR_CHOICES } from './calendars/registry.ts';

/** How a portfolio's imported data becomes its panel. Only what the user chose. */
export const dataSettingsSchema = z
  .strictObject({
    /** False ignores the days' opens, highs and lows. */
    ranges: z.boolean(),
    /** Which days are trading days. Left out, `auto`. */
    calendar: z.enum(CALENDAR_CHOICES),
  })
  .partial();

export type DataSettings = z.output<typeof dataSettingsSchema>;
