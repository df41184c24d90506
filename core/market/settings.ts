import * as z from 'zod';

/** How a portfolio's imported data becomes its panel. Only what the user chose. */
export const dataSettingsSchema = z
  .strictObject({
    /** False ignores the days' opens, highs and lows. */
    ranges: z.boolean(),
  })
  .partial();

export type DataSettings = z.output<typeof dataSettingsSchema>;
