import { faultAt, quote } from '../../file-errors.ts';
import { listed } from '../../format.ts';
import { DAY } from '../cells/date-text.ts';
import { epochUnit } from '../cells/stamp-forms.ts';
import { MAX_CELLS, MAX_COLUMNS, MAX_FILES } from '../limits.ts';
import type { Cell, Row } from '../table.ts';
import { batchesOf, type Framed, frameRows, SAMPLE_ROWS } from './frame.ts';
import { findTables, type Found } from './json-search.ts';
import { isStamp } from './json-shapes.ts';
import { stampWriter, zoneWritten } from './local-stamps.ts';
import { NoTableError, type Opened } from './opened.ts';
import { headerOf, labelsIn } from './pandas-header.ts';
import { cleanText } from './splitter.ts';

const STAMP_NAME = /^(t|ts|index)$|date|time/i;
/** Beside `t` and `c`, these letters are no tickers. */
const BAR_NAMES = new Map(Object.entries({ o: 'Open', h: 'High', l: 'Low', c: 'Close', v: 'Volume' }));
const ROW_NUMBER_NAME = /^(index|level_0)$/;

const tooManyCells = (file: string) =>
  faultAt({ file }, `there are over ${MAX_CELLS} values. Split the file, or save it as CSV or Parquet.`);

/** Parsing builds every value at once, so they are counted first. An object or a list costs as much as several. */
function refuseVast(file: string, text: string): void {
  let values = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    values += code === 44 ? 1 : code === 123 || code === 91 ? 3 : 0;
    if (values > MAX_CELLS) throw tooManyCells(file);
  }
}

/** Undefined if it is not JSON. Python writes NaN and Infinity bare, which JSON does not allow. */
function parsed(text: string): unknown {
  try {
    return JSON.parse(
      text.replace(/(?:NaN|-?Infinity)(?<=[:,[]\s{0,40}-?\w{3,8})(?=\s*[,\]}])/g, (word) =>
        word === 'NaN' ? 'null' : `"${word}"`,
      ),
    );
  } catch {
    return undefined;
  }
}

/** One value or, as JSON lines, a list of them. */
function parse(file: string, text: string, notes: string[]): unknown {
  const whole = parsed(text);
  if (whole !== undefined) return whole;
  const lines = text.trimEnd().split('\n');
  const values: unknown[] = [];
  for (const [k, line] of lines.entries()) {
    if (!line.trim()) continue;
    const value = parsed(line);
    if (value !== undefined) values.push(value);
    else if (values.length && k === lines.length - 1)
      notes.push(
        `${file}, row ${k + 1}: left out, because the line was cut short. Check that the file is whole.`,
      );
    else
      throw faultAt(
        { file, row: values.length ? k + 1 : undefined },
        'the JSON is damaged or cut short. Export it again.',
      );
  }
  return values;
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'number') return value;
  return value == null || typeof value === 'object' ? null : cleanText(String(value));
}

/** Microseconds since 1970 of a stamp in UTC, or NaN. */
function instantOf(cell: Cell): number {
  if (typeof cell === 'string' && cell.endsWith('Z')) return Date.parse(cell) * 1000;
  return Math.round(Number(cell ?? NaN) * epochUnit(Number(cell)));
}

/** pandas drops the zone of its stamps. Those that are midnight in winter and 23:00 in summer are London's days. */
function impliedZone(instants: number[]): string | undefined {
  const times = new Set(instants.map((instant) => instant % DAY));
  return times.size === 2 && times.has(0) && times.has((23 * DAY) / 24) ? 'Europe/London' : undefined;
}

/** Sydney opens on the evening before in UTC, so stamps are put on the clock that the file names. */
function localise(rows: Row[], column: number, zoneName?: string): void {
  const instants = rows.map(({ cells }) => instantOf(cells[column]));
  const name = zoneName ?? impliedZone(instants);
  const zone = name && zoneWritten(name);
  // Midnight in UTC is how many programs write a bare date.
  if (!zone || instants.every((instant) => !(instant % DAY))) return;
  const write = stampWriter(zone);
  instants.forEach((instant, k) => Number.isNaN(instant) || (rows[k].cells[column] = write(instant)));
}

function framed(
  file: string,
  { names, rows: values, zone }: Found,
  check: (rows: number, columns: number) => void,
): Framed | undefined {
  const width = names?.length ?? values.reduce((most, { length }) => Math.max(most, length), 0);
  check(values.length, width);
  const isRowNumber = (column: number) =>
    ROW_NUMBER_NAME.test(`${names?.[column]}`) &&
    values.every((row) => Number.isInteger(row[column]) && !isStamp(row[column]));
  const columns = Array.from({ length: width }, (_, column) => column).filter(
    (column) => !isRowNumber(column),
  );
  const rows = values
    .map((row, k) => ({ number: k + 1, cells: columns.map((column) => cellOf(row[column])) }))
    .filter(({ cells }) => cells.some((cell) => cell !== null));
  if (!rows.length) return undefined;
  if (!names) return frameRows(file, rows);

  const isBar = names.includes('t') && names.includes('c');
  const labels = columns.map((column) => {
    const name = (isBar && BAR_NAMES.get(`${names[column]}`)) || names[column];
    return Array.isArray(name) ? name.map(cellOf) : labelsIn(String(cellOf(name) ?? ''));
  });
  const stamp = labels.findIndex(([label], at) => STAMP_NAME.test(`${label}`) && isStamp(rows[0].cells[at]));
  if (stamp >= 0) {
    // A count since 1970 is taken for a date only under a name that says so.
    if (
      !/^(date|time|datetime|timestamp)$/i.test(`${labels[stamp][0]}`) &&
      typeof rows[0].cells[stamp] === 'number'
    )
      labels[stamp] = ['Timestamp'];
    localise(rows, stamp, zone);
  }
  return {
    notes: [],
    titles: [],
    header: headerOf(labels),
    sample: rows.slice(0, SAMPLE_ROWS),
    async *batches(onProgress) {
      yield* batchesOf(rows, onProgress);
    },
  };
}

/** The tables in a JSON text. A row's number is its place among the records. */
export function openJson(file: string, text: string): Opened[] {
  refuseVast(file, text);
  function check(rows: number, columns: number): void {
    if (columns > MAX_COLUMNS)
      throw faultAt({ file }, `there are over ${MAX_COLUMNS} columns. Split the table.`);
    if (rows * columns > MAX_CELLS) throw tooManyCells(file);
  }
  const notes: string[] = [];
  const { chosen, others } = findTables(parse(file, text, notes), check);
  if (chosen.length > MAX_FILES)
    throw faultAt({ file }, `there are over ${MAX_FILES} tables. Split the file.`);
  const tables = chosen.flatMap((found): Opened[] => {
    const sheet = chosen.length > 1 ? found.symbol : undefined;
    const place = sheet ? `${file}, ${sheet}` : file;
    const table = framed(place, found, check);
    const titles = found.symbol ? [`Symbol: ${found.symbol}`] : [];
    return table ? [{ ...table, titles, file: place, sheet, format: 'JSON' }] : [];
  });
  if (!tables.length) {
    const cure =
      'Give a list of records, such as [{"date": "2024-03-04", "close": 12.5}], or save the table as CSV.';
    throw new NoTableError(file, `this JSON holds no table. ${cure}`);
  }
  const keys = [
    ...new Set(others.map(({ path }) => quote(path.findLast((key) => !/^\d+$/.test(key)) ?? ''))),
  ];
  if (keys.length)
    notes.push(
      `${file}: what is under ${listed(keys)} was left out, since only one table is read for an asset.`,
    );
  tables[0].notes.push(...notes);
  return tables;
}
