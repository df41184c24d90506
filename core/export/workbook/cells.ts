import type { CellObject } from 'write-excel-file/node';
import { printable } from '../printable.ts';

export const FORMATS = {
  percent: '0.00%',
  finePercent: '0.000%',
  percentChange: '+0.00%;-0.00%;0.00%',
  money: '#,##0.00',
  moneyChange: '+#,##0.00;-#,##0.00;0.00',
  price: '#,##0.00######',
  whole: '0',
  plain: 'General',
} as const;

export const decimals = (places: number) => (places > 0 ? `0.${'0'.repeat(places)}` : '0');

const BASE = { alignVertical: 'top', height: 15 } as const;
const INK = '#1F3A5F';
const MOST_CHARACTERS = 32_000;

function storable(value: string): string {
  // A spreadsheet reads _x000D_ as the character of that code, unless the underscore is itself so written.
  const escaped = printable(value.slice(0, MOST_CHARACTERS)).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
  // The writer keys its strings on a plain object, where "constructor" is taken. It drops the NUL later.
  return escaped in Object.prototype ? `${escaped}\0` : escaped;
}

/** Never a formula. One that looks like it is formatted as text, so that editing the cell does not run it. */
export function text(value: string): CellObject {
  return { ...BASE, value: storable(value), type: String, ...(/^[=+\-@]/.test(value) && { format: '@' }) };
}

export const blank = (): CellObject => ({ ...BASE });

/** Empty where the number is unknown or not finite, which a workbook cannot hold. */
export function number(value: number | null | undefined, format: string): CellObject {
  return typeof value === 'number' && Number.isFinite(value)
    ? { ...BASE, value, type: Number, format }
    : blank();
}

/** A figure given in percent, held as the fraction that a spreadsheet means by a percentage. */
export function fromPercent(value: number | null | undefined, format: string = FORMATS.percent): CellObject {
  return number((value ?? NaN) / 100, format);
}

export function date(iso: string | null | undefined, format = 'yyyy-mm-dd'): CellObject {
  return iso ? { ...BASE, value: new Date(iso), type: Date, format } : blank();
}

type Style = (cell: CellObject) => CellObject;

export const left: Style = (cell) => ({ ...cell, align: 'left' });
export const right: Style = (cell) => ({ ...cell, align: 'right' });
export const bold: Style = (cell) => ({ ...cell, fontWeight: 'bold' });
export const muted: Style = (cell) => ({ ...cell, textColor: '#595959' });
export const alert: Style = (cell) => ({ ...cell, textColor: '#9C2A00' });
export const ruled: Style = (cell) => ({ ...cell, topBorderStyle: 'thin' });
export const total: Style = (cell) => ruled(bold(cell));
export const banded: Style = (cell) => ({ ...cell, backgroundColor: '#F3F6FA' });
export const subheading: Style = (cell) => ({ ...bold(cell), textColor: INK, backgroundColor: '#DCE4EF' });
export const heading: Style = (cell) => ({
  ...bold(cell),
  textColor: '#FFFFFF',
  backgroundColor: INK,
  alignVertical: 'bottom',
});
