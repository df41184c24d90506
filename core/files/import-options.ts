import * as z from 'zod';

export const FILE_KINDS = ['returns', 'realized-covariance'] as const;
export const UNITS = ['percent', 'decimal'] as const;
export const DATE_ORDERS = ['ymd', 'dmy', 'mdy'] as const;

/** Answers for what a file leaves open. Each holds for every file of the import. */
export const importOptionsSchema = z.strictObject({
  kind: z.enum(FILE_KINDS).optional(),
  units: z.enum(UNITS).optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
});

export type ImportOptions = z.output<typeof importOptionsSchema>;
export type FileKind = (typeof FILE_KINDS)[number];
export type Units = (typeof UNITS)[number];
export type DateOrder = (typeof DATE_ORDERS)[number];

/** How a file was read. */
export interface Recognised {
  file: string;
  kind: FileKind;
  units: Units;
  dateOrder: DateOrder;
  rows: number;
}
