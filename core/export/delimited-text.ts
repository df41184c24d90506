import * as z from 'zod';
import { printable } from './printable.ts';

/** How delimited text is written. A workbook needs neither choice. */
export const csvOptionsSchema = z.strictObject({
  /** Left out, a comma, or a semicolon when the decimal mark is a comma. */
  separator: z.enum([',', ';', '\t']).optional(),
  /** Left out, a point. */
  decimalMark: z.enum(['.', ',']).optional(),
});

export type CsvOptions = z.output<typeof csvOptionsSchema>;
export type CsvDecimalMark = NonNullable<CsvOptions['decimalMark']>;

export type Field = string | number | boolean | null | undefined;

/** A spreadsheet would run text that starts like a formula, so that gets a leading apostrophe. */
function inert(text: string): string {
  // A leading quote counts too, since some programs strip quotes twice on pasting.
  return /^[\s"]*[=+\-@]/.test(text) ? `'${text}` : text;
}

const quoted = (text: string) => `"${text.replaceAll('"', '""')}"`;

/** One line a row. Numbers keep every digit, and one that is not finite is left empty. */
export function delimitedText(rows: Field[][], options: CsvOptions = {}): string {
  const { decimalMark = '.', separator = decimalMark === ',' ? ';' : ',' } = options;
  function write(field: Field): string {
    if (typeof field === 'number') {
      const digits = Number.isFinite(field) ? String(field).replace('.', decimalMark) : '';
      return digits.includes(separator) ? quoted(digits) : digits;
    }
    const text = inert(printable(String(field ?? '')));
    // A file may be opened with the other separator than it was written with.
    return /[",;]/.test(text) ? quoted(text) : text;
  }
  return rows.map((row) => `${row.map(write).join(separator)}\r\n`).join('');
}

/** Excel needs a byte-order mark to read UTF-8, while some scripts trip over it, so plain ASCII goes without. */
export function csvFile(rows: Field[][], options?: CsvOptions): string {
  const text = delimitedText(rows, options);
  return Buffer.byteLength(text) > text.length ? `\uFEFF${text}` : text;
}
