import readWorkbook from 'read-excel-file/node';
import { InputError } from '../../errors.ts';
import { faultAt, quote } from '../../file-errors.ts';
import { MS_A_DAY } from '../../format.ts';
import type { ImportOptions } from '../options.ts';
import type { Cell, Row, Table } from '../table.ts';
import { readWhole, type ByteSource, type OnProgress } from './bytes.ts';
import { frame, SAMPLE_ROWS } from './frame.ts';
import { isValue } from './row-kinds.ts';
import { cleanText } from './splitter.ts';
import { prepareWorkbook } from './xlsx-archive.ts';

const NOTES_SHEET = /^(read ?me|notes?|info|about|cover|disclaimer|instructions|metadata)$/i;

interface Percentage {
  fraction: number;
}

const isPercentage = (value: unknown): value is Percentage =>
  typeof value === 'object' && !!value && 'fraction' in value;
const parseNumber = (text: string) => (text.endsWith('%') ? { fraction: parseFloat(text) } : Number(text));

function stampText(date: Date): string | null {
  if (Number.isNaN(date.getTime())) return '#VALUE!';
  // The reader rounds a serial number down, which turns many a 09:31:00 into 09:30:59.999.
  const second = Math.round(date.getTime() / 1000) * 1000;
  const time = Math.abs(date.getTime() - second) <= 1 ? second : date.getTime();
  const text = new Date(time).toISOString().replace(/(\.000)?Z$/, '');
  // A time alone falls on day zero of the 1900 or the 1904 system.
  if (/^(1899-12-3|1904-01-01)/.test(text)) return text.slice(11);
  return time % MS_A_DAY ? text : text.slice(0, 10);
}

function rowsOf(data: readonly unknown[][]): Row[] {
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

async function readSheets(source: ByteSource): Promise<{ sheet: string; data: unknown[][] }[]> {
  const bytes = await readWhole(source);
  try {
    return await readWorkbook(prepareWorkbook(source.file, bytes), { parseNumber });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw faultAt(
      source,
      'the workbook is damaged or cut short. Open it in a spreadsheet and save it again.',
    );
  }
}

/** The worksheets that hold a table, or the one that `options` names. */
export async function openWorkbook(
  source: ByteSource,
  options: ImportOptions,
): Promise<Omit<Table, 'stem'>[]> {
  const all = await readSheets(source);
  const wanted = options.sheet?.toLowerCase();
  const named = all.filter(({ sheet }) => sheet.toLowerCase() === wanted);
  if (options.sheet && !named.length) {
    const names = all.map(({ sheet }) => quote(sheet)).join(', ');
    throw faultAt(source, `there is no sheet ${quote(options.sheet)}. Give --sheet one of ${names}.`);
  }
  const filled = all
    .map(({ sheet, data }) => ({ sheet, rows: rowsOf(data) }))
    .filter(({ rows }) => rows.length);
  const likely = filled.filter(
    ({ sheet, rows }) => !NOTES_SHEET.test(sheet) && rows.some(({ cells }) => cells.length > 1),
  );
  const chosen = wanted
    ? filled.filter(({ sheet }) => sheet.toLowerCase() === wanted)
    : likely.length
      ? likely
      : filled;

  return chosen.flatMap(({ sheet, rows }) => {
    const file = likely.length > 1 ? `${source.file}, sheet ${sheet}` : source.file;
    function* batches(onProgress?: OnProgress): Generator<Row[]> {
      for (let at = 0; at < rows.length; at += SAMPLE_ROWS) {
        yield rows.slice(at, at + SAMPLE_ROWS);
        onProgress?.(Math.min(1, (at + SAMPLE_ROWS) / rows.length));
      }
    }
    const framed = frame({ file, start: rows, isWhole: true, rows: batches });
    const isProse =
      chosen.length > 1 && !framed?.header.length && !rows.some(({ cells }) => cells.some(isValue));
    if (!framed || isProse) return [];
    return { ...framed, file, format: 'Excel workbook', ...(likely.length > 1 && { sheet }) };
  });
}
