import { InputError } from '../../errors.ts';
import { faultAt, quote } from '../../file-errors.ts';
import { listed, MS_A_DAY } from '../../format.ts';
import type { ImportOptions } from '../options.ts';
import type { Cell, Row } from '../table.ts';
import { frameRows } from './frame.ts';
import type { Opened } from './opened.ts';
import { isValue } from './row-kinds.ts';
import { cleanText } from './splitter.ts';

const NOTES_SHEET =
  /^(read ?me|notes?|info|about|cover|disclaimer|instructions|metadata|(table of )?contents?|toc|inhalt(sverzeichnis)?|sommaire|目[录錄次])$/i;

/** A number that its sheet shows as a percentage. */
export interface Percentage {
  fraction: number;
}

export interface Sheet {
  name: string;
  isHidden: boolean;
  /** From the first row and column: text, numbers, percentages, dates on the clock of UTC, or null. */
  values: readonly (readonly unknown[])[];
}

const isPercentage = (value: unknown): value is Percentage =>
  typeof value === 'object' && !!value && 'fraction' in value;

function stampText(date: Date): string | null {
  if (Number.isNaN(date.getTime())) return '#VALUE!';
  // The readers round a serial number down, which turns many a 09:31:00 into 09:30:59.999.
  const second = Math.round(date.getTime() / 1000) * 1000;
  const time = Math.abs(date.getTime() - second) <= 1 ? second : date.getTime();
  const text = new Date(time).toISOString().replace(/(\.000)?Z$/, '');
  // A time alone falls on day zero of the 1900 or the 1904 system.
  if (/^(1899-12-3|1904-01-01)/.test(text)) return text.slice(11);
  return time % MS_A_DAY ? text : text.slice(0, 10);
}

function rowsOf(data: Sheet['values']): Row[] {
  // Where only some of a column's numbers are shown as percentages, all keep their stored value.
  const hasPlainNumber: boolean[] = [];
  for (const values of data)
    values.forEach((value, column) => (hasPlainNumber[column] ||= typeof value === 'number'));
  const cellOf = (value: unknown, column: number): Cell => {
    if (value == null || typeof value === 'number') return value ?? null;
    if (value instanceof Date) return stampText(value);
    if (!isPercentage(value)) return cleanText(String(value));
    if (hasPlainNumber[column]) return value.fraction;
    // A fourth decimal keeps 1.234% from reading as thousands.
    return `${Number((value.fraction * 100).toPrecision(15))}%`.replace(/(\.\d{3})%/, '$10%');
  };
  return data
    .map((values, k) => ({ number: k + 1, cells: values.map(cellOf) }))
    .filter(({ cells }) => cells.some((cell) => cell !== null));
}

/** Undefined for a sheet of prose among others. */
function frameSheet(file: string, rows: Row[], isAlone: boolean): ReturnType<typeof frameRows> {
  const mayBeProse = !isAlone && !rows.some(({ cells }) => cells.some(isValue));
  try {
    const framed = frameRows(file, rows);
    return mayBeProse && !framed?.header.length ? undefined : framed;
  } catch (error) {
    if (mayBeProse && error instanceof InputError) return undefined;
    throw error;
  }
}

function leftOutNote(file: string, sheets: { name: string }[], reason: string): string[] {
  if (!sheets.length) return [];
  const names = listed(sheets.map(({ name }) => quote(name)));
  const subject = sheets.length > 1 ? `the sheets ${names} were` : `the sheet ${names} was`;
  return [`${file}: ${subject} left out as ${reason}. To read a sheet alone, give --sheet with its name.`];
}

/** The visible sheets that hold a table, or the one that `options` names. */
export function tablesOfSheets(file: string, format: string, all: Sheet[], options: ImportOptions): Opened[] {
  const wanted = options.sheet?.toLowerCase();
  const isWanted = ({ name }: { name: string }) => name.toLowerCase() === wanted;
  if (options.sheet && !all.some(isWanted)) {
    const names = all.map(({ name }) => quote(name)).join(', ');
    throw faultAt({ file }, `there is no sheet ${quote(options.sheet)}. Give --sheet one of ${names}.`);
  }
  const filled = all
    .map(({ name, isHidden, values }) => ({ name, isHidden, rows: rowsOf(values) }))
    .filter(({ rows }) => rows.length);
  const likely = filled.filter(
    ({ name, rows }) => !NOTES_SHEET.test(name) && rows.some(({ cells }) => cells.length > 1),
  );
  const visible = filled.filter(({ isHidden }) => !isHidden);
  const best = likely.filter(({ isHidden }) => !isHidden);
  const chosen = wanted ? filled.filter(isWanted) : best.length ? best : visible;

  const read = new Set<string>();
  // Hidden sheets count here, so that hiding one does not rename the asset of another.
  const hasSeveral = likely.length > 1;
  const tables = chosen.flatMap(({ name, rows }): Opened[] => {
    const place = hasSeveral ? `${file}, sheet ${name}` : file;
    const framed = frameSheet(place, rows, chosen.length === 1);
    if (!framed) return [];
    read.add(name);
    return [{ ...framed, file: place, format, ...(hasSeveral && { sheet: name }) }];
  });
  if (wanted) return tables;
  const hidden = leftOutNote(
    file,
    all.filter(({ isHidden }) => isHidden),
    'hidden',
  );
  if (!tables.length && hidden.length) throw new InputError(`${hidden[0]} No visible sheet holds a table.`);
  const notes = visible.filter(({ name }) => !read.has(name));
  tables[0]?.notes.push(...hidden, ...leftOutNote(file, notes, 'notes rather than data'));
  return tables;
}
