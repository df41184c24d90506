import * as z from 'zod';

export const FILE_KINDS = [
  'prices',
  'returns',
  'log-returns',
  'simple-returns',
  'realized-covariance',
  'realized-variance',
  'realized-volatility',
  'realized-correlation',
  'intraday',
  'risk-free',
  'holdings',
  'groups',
] as const;
export const UNITS = ['percent', 'decimal', 'annual-percent', 'annual-decimal'] as const;
export const DATE_ORDERS = ['ymd', 'dmy', 'mdy'] as const;
export const DECIMAL_MARKS = ['point', 'comma'] as const;
export const BAR_STAMPS = ['start', 'end'] as const;

const CLOCK = String.raw`([01]?\d|2[0-4]):[0-5]\d`;

/** Answers for what a file leaves open. Each holds for every file of the import to which it can apply. */
export const importOptionsSchema = z.strictObject({
  kind: z.enum(FILE_KINDS).optional(),
  units: z.enum(UNITS).optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  decimalMark: z.enum(DECIMAL_MARKS).optional(),
  encoding: z.string().min(1).optional(),
  /** The one worksheet to read. */
  sheet: z.string().min(1).optional(),
  /** The name of the asset in a file that holds one. */
  asset: z.string().trim().min(1).optional(),
  /** The column that holds the values, where several could. */
  column: z.string().min(1).optional(),
  /** The market's zone, in which `hours` and dates are reckoned. */
  timeZone: z.string().min(1).optional(),
  /** The zone of stamps that carry none, where it is not the market's. */
  stampZone: z.string().min(1).optional(),
  hours: z
    .string()
    .regex(new RegExp(`^(24h|${CLOCK}-${CLOCK})$`), 'expected hours such as 09:30-16:00, or 24h')
    .optional(),
  interval: z
    .string()
    .regex(/^(0|tick|\d+[smh])$/, 'expected an interval such as 30s, 5m or 1h, or tick for no thinning')
    .optional(),
  barStamp: z.enum(BAR_STAMPS).optional(),
});

export type ImportOptions = z.output<typeof importOptionsSchema>;
export type FileKind = (typeof FILE_KINDS)[number];
export type Units = (typeof UNITS)[number];
export type DateOrder = (typeof DATE_ORDERS)[number];
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** How a table was read. Given back as options, these choices would read it the same way. */
export interface Recognised extends ImportOptions {
  /** The table's `file`. */
  file: string;
  kind: FileKind;
  /** In plain words: the format, the layout, and which columns were used. */
  description: string;
  assets: string[];
  rows: number;
}
