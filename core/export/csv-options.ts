import * as z from 'zod';

/** How delimited text is written. A workbook needs neither choice. */
export const csvOptionsSchema = z.strictObject({
  /** Left out, a comma, or a semicolon when the decimal mark is a comma. */
  separator: z.enum([',', ';', '\t']).optional(),
  /** Left out, a point. */
  decimalMark: z.enum(['.', ',']).optional(),
});

export type CsvOptions = z.output<typeof csvOptionsSchema>;
