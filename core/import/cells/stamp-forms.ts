import type { Cell, Row } from '../table.ts';
import { newClock, readClock } from './clock-text.ts';
import { leadingDate } from './date-text.ts';
import { isMissing } from './numbers.ts';
import { plainValue } from './number-text.ts';

/** `written` is any date in text, `compact` is YYYYMMDD[HHMM[SS[fff]]], `serial` a spreadsheet's count of days. */
export type StampForm = 'written' | 'compact' | 'serial' | 'epoch';

const COMPACT = /^((?:18|19|20|21)\d\d(?:0[1-9]|1[0-2])[0-3]\d)(\d{4}|\d{6}|\d{9})?(?:\.0+)?$/;

/** The value of a cell of bare digits, with either decimal mark, or NaN. */
export function bareNumber(cell: string | number): number {
  if (typeof cell === 'number') return cell;
  const value = plainValue(cell, 46);
  return Number.isNaN(value) ? plainValue(cell, 44) : value;
}

/** YYYYMMDDHHMMSS with a space after the date. */
export function spacedCompact(cell: string | number): string | undefined {
  const match = COMPACT.exec(String(cell));
  return match ? match.slice(1).filter(Boolean).join(' ') : undefined;
}

/** Microseconds in one unit of a count since 1970, told by its size (1973 to 2100), or NaN. */
export function epochUnit(count: number): number {
  if (count >= 1e8 && count < 4.1e9) return 1e6;
  if (count >= 1e11 && count < 4.1e12) return 1e3;
  if (count >= 1e14 && count < 4.1e15) return 1;
  return count >= 1e17 && count < 4.1e18 ? 1e-3 : NaN;
}

/** From 1927 to 2099. */
export function isSerial(count: number): boolean {
  return count >= 10_000 && count < 73_000;
}

/** The form in which a cell could be a stamp. Only `written` is proof: the others are plain numbers as well. */
export function stampForm(cell: Cell | undefined): StampForm | undefined {
  if (cell == null) return undefined;
  const count = bareNumber(cell);
  if (Number.isNaN(count)) {
    const text = String(cell);
    const date = text.length < 100 && /\d/.test(text) && leadingDate(text);
    // A shape alone is not enough, since 1.234.567 is a number.
    const isReal = date && Object.values(date.days).some(Number.isFinite);
    return isReal && readClock(text, date.length, newClock()) ? 'written' : undefined;
  }
  if (count >= 1.8e7 && spacedCompact(cell)) return 'compact';
  if (isSerial(count)) return 'serial';
  return Number.isNaN(epochUnit(count)) ? undefined : 'epoch';
}

/** A date, with or without a time, that is written as one or as YYYYMMDD. */
export function looksLikeDate(cell: Cell | undefined): boolean {
  const form = stampForm(cell);
  return form === 'written' || form === 'compact';
}

/** A time of day with a colon, and no date. */
export function looksLikeTime(cell: Cell | undefined): boolean {
  return typeof cell === 'string' && /^\d\d?:/.test(cell) && readClock(cell, 0, newClock());
}

/** The commonest form among a column's first 200 filled cells, and its share of them. */
export function commonestForm(rows: readonly Row[], column: number): { form?: StampForm; share: number } {
  const counts = { written: 0, compact: 0, serial: 0, epoch: 0 };
  let filled = 0;
  for (const { cells } of rows) {
    if (isMissing(cells[column])) continue;
    const form = stampForm(cells[column]);
    if (form) counts[form]++;
    if (++filled === 200) break;
  }
  const form = (Object.keys(counts) as StampForm[]).reduce((a, b) => (counts[b] > counts[a] ? b : a));
  return counts[form] ? { form, share: counts[form] / filled } : { share: 0 };
}

/**
 * The form of a column that holds stamps, or undefined. Serial and epoch numbers must also run one way, as
 * prices and volumes do not; in a file of a few rows they may by chance, so let the header have a say.
 */
export function stampColumnForm(rows: readonly Row[], column: number): StampForm | undefined {
  const { form, share } = commonestForm(rows, column);
  if (form === 'written') return share >= 0.5 ? form : undefined;
  if (form === 'compact') return share > 0.7 ? form : undefined;
  if (share < 0.9) return undefined;
  const counts = rows.map(({ cells }) => bareNumber(cells[column] ?? NaN)).filter(Number.isFinite);
  const steps = counts.slice(1).map((count, k) => count - counts[k]);
  const [rises, falls] = [1, -1].map((sign) => steps.filter((step) => step * sign > 0).length);
  if (steps.length > 20 && !rises && !falls && form === 'serial') return undefined;
  return Math.min(rises, falls) <= 0.1 * (rises + falls) ? form : undefined;
}
