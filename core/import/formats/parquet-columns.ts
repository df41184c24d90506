import { type FileMetaData, parquetSchema, type SchemaElement } from 'hyparquet';
import * as z from 'zod';
import { faultAt, quote } from '../../file-errors.ts';
import { zoneNamed } from '../../market/intraday/zone.ts';
import { SECOND } from '../cells/date-text.ts';
import { stampForm } from '../cells/stamp-forms.ts';
import type { Cell } from '../table.ts';
import { clockText, dateWriter, stampWriter, zoneWritten } from './local-stamps.ts';
import { labelsIn } from './pandas-header.ts';
import { cleanText } from './splitter.ts';

const MICROSECONDS = { MILLIS: 1000, MICROS: 1, NANOS: 0.001 };
/** Microseconds in the periods that are shorter than a day, by their present and their former names. */
const SHORT_PERIODS: [RegExp, number][] = [
  [/^[hH]$/, 3600 * SECOND],
  [/^(min|T)$/, 60 * SECOND],
  [/^[sS]$/, SECOND],
  [/^(ms|L)$/, 1000],
  [/^(us|U)$/, 1],
  [/^(ns|N)$/, 0.001],
];
/** What pandas calls an index that had no name, and what `reset_index` calls it. */
const UNNAMED_INDEX = /^__index_level_\d+__$/;
const RESET_INDEX = /^(index|level_0|__null_dask_index__)$/;

const pandasSchema = z.object({
  // A range of row numbers is described here, and has no column.
  index_columns: z.array(z.unknown()),
  columns: z.array(
    z.object({
      name: z.unknown(),
      field_name: z.string().nullish(),
      numpy_type: z.string().nullish(),
      metadata: z.object({ timezone: z.string().nullish() }).nullish(),
    }),
  ),
});

export interface ParquetColumn {
  name: string;
  labels: Cell[];
  /** How a value that is not null becomes a cell. */
  convert: (value: unknown) => Cell;
}

const entryOf = (metadata: FileMetaData, name: string) =>
  metadata.key_value_metadata?.find(({ key }) => key === name)?.value;

function pandasOf(file: string, metadata: FileMetaData): z.output<typeof pandasSchema> {
  const text = entryOf(metadata, 'pandas');
  try {
    return text
      ? pandasSchema.parse(JSON.parse(text.replace(/: NaN\b/g, ': null')))
      : { index_columns: [], columns: [] };
  } catch {
    throw faultAt({ file }, 'its pandas metadata is damaged, so its dates are in doubt. Export it again.');
  }
}

/** Polars and Arrow keep a zone only in Arrow's binary schema, where its name stands as a counted string. */
function arrowZoneOf(metadata: FileMetaData): string | undefined {
  const schema = Buffer.from(entryOf(metadata, 'ARROW:schema') ?? '', 'base64').toString('latin1');
  const names = new Set(schema.match(/(?<=\0{3})[A-Z][a-zA-Z]+(\/[A-Z][\w+-]+){1,2}(?=\0)/g));
  const zones = [...names].filter(zoneWritten);
  return zones.length === 1 ? zones[0] : undefined;
}

function plainCell(value: unknown): Cell {
  if (typeof value === 'number') return Number.isNaN(value) ? null : value;
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  return typeof value === 'object' ? null : cleanText(String(value));
}

const isDate = ({ converted_type: legacy, logical_type: logical }: SchemaElement) =>
  legacy === 'DATE' || logical?.type === 'DATE';
const isStamp = ({ type, converted_type: legacy, logical_type: logical }: SchemaElement) =>
  logical?.type === 'TIMESTAMP' || type === 'INT96' || !!legacy?.startsWith('TIMESTAMP');
const isInteger = (element: SchemaElement) =>
  /^INT(32|64)$/.test(element.type ?? '') &&
  /^(U?INT|$)/.test(element.logical_type?.type ?? element.converted_type ?? '');

const ofNumbers = (write: (count: number) => string) => (value: unknown) => write(Number(value));

/** A period is stored as the count of its units since 1970. Undefined if it is longer than a day. */
function periodWriter(period: string): ((ordinal: number) => string) | undefined {
  const dateText = dateWriter();
  if (period === 'D') return dateText;
  if (period === 'B') {
    // Ordinal 0 is a Thursday, three business days into its week.
    return (ordinal) => dateText(ordinal + 2 * Math.floor((ordinal + 3) / 5));
  }
  const unit = SHORT_PERIODS.find(([name]) => name.test(period.replace(/^\d+/, '')))?.[1];
  const stampText = stampWriter();
  return unit ? (ordinal) => stampText(Math.round(ordinal * unit)) : undefined;
}

function converterFor(file: string, element: SchemaElement, zoneName?: string): ParquetColumn['convert'] {
  const { logical_type: logical } = element;
  if (isDate(element)) return ofNumbers(dateWriter());
  if (logical?.type === 'TIME')
    return ofNumbers((count) => clockText(Math.floor(count * MICROSECONDS[logical.unit])));
  if (!isStamp(element)) return plainCell;
  if (logical?.type === 'TIMESTAMP' && !logical.isAdjustedToUTC) return ofNumbers(stampWriter());
  const zone = zoneName ? zoneWritten(zoneName) : zoneNamed('UTC');
  if (zone) return ofNumbers(stampWriter(zone));
  const cure = 'Convert the stamps to a zone such as Europe/London, and export the file again.';
  throw faultAt({ file, column: element.name }, `${quote(`${zoneName}`)} is not a known time zone. ${cure}`);
}

/** Whether an integer column could hold dates such as 20240102, which row numbers never reach. */
function mayHoldStamps({ row_groups: [group] }: FileMetaData, name: string): boolean {
  const statistics = group?.columns.find(({ meta_data: meta }) => meta?.path_in_schema[0] === name)?.meta_data
    ?.statistics;
  const least = statistics?.min_value ?? statistics?.min;
  return least === undefined || ['compact', 'epoch'].includes(stampForm(Number(least)) ?? '');
}

/** The columns that hold data, as pandas would show them: the index first. Nested columns are left out. */
export function parquetColumns(file: string, metadata: FileMetaData): ParquetColumn[] {
  const pandas = pandasOf(file, metadata);
  const described = new Map(pandas.columns.map((column) => [column.field_name ?? column.name, column]));
  const arrowZone = arrowZoneOf(metadata);
  const elements = parquetSchema(metadata)
    .children.filter(({ children }) => !children.length)
    .map(({ element }) => element);
  const index = pandas.index_columns.flatMap((name) => elements.find((each) => each.name === name) ?? []);

  const periodOf = (element: SchemaElement) =>
    isInteger(element)
      ? /^period\[(.+)\]$/.exec(described.get(element.name)?.numpy_type ?? '')?.[1]
      : undefined;
  const holdsDays = (element: SchemaElement) =>
    isDate(element) || isStamp(element) || !!periodWriter(periodOf(element) ?? '');
  const hasDays = elements.some(holdsDays);
  const isRowNumber = (element: SchemaElement) =>
    (UNNAMED_INDEX.test(element.name) || RESET_INDEX.test(element.name)) &&
    isInteger(element) &&
    !periodOf(element) &&
    (hasDays || !mayHoldStamps(metadata, element.name));

  return [...new Set([...index, ...elements])].flatMap((element) => {
    if (isRowNumber(element)) return [];
    const { name } = element;
    const labels = UNNAMED_INDEX.test(name) ? [null] : labelsIn(name);
    const period = periodOf(element);
    if (!period) {
      const zone = described.has(name) ? described.get(name)?.metadata?.timezone : arrowZone;
      return { name, labels, convert: converterFor(file, element, zone ?? undefined) };
    }
    const write = periodWriter(period);
    if (write) return { name, labels, convert: ofNumbers(write) };
    // A month or a quarter beside each row's date adds nothing.
    if (hasDays) return [];
    const cure = 'Export the data again with one row for each trading day.';
    throw faultAt({ file }, `the rows are periods of ${quote(period)}, not daily. ${cure}`);
  });
}
