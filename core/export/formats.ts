import { extname } from 'node:path';
import { faultAt } from '../file-errors.ts';
import { checkWritable, writeAtomically } from './atomic-write.ts';
import { csvFile, type CsvOptions, type Field } from './delimited-text.ts';

/** What is exported, in each form that a format may ask for. */
interface Exportable {
  rows(): Field[][];
  workbook(): Promise<Buffer>;
}

interface ExportFormat {
  ending: string;
  /** As a save dialog lists it. */
  name: string;
  contents(source: Exportable, options?: CsvOptions): string | Promise<Buffer>;
}

export const EXPORT_FORMATS = [
  { ending: 'xlsx', name: 'Excel workbook', contents: (source) => source.workbook() },
  { ending: 'csv', name: 'CSV', contents: (source, options) => csvFile(source.rows(), options) },
] as const satisfies ExportFormat[];

export type ExportEnding = (typeof EXPORT_FORMATS)[number]['ending'];

/** For a sentence: ".xlsx or .csv". */
export const EXPORT_ENDINGS = EXPORT_FORMATS.map(({ ending }) => `.${ending}`).join(' or ');

/** Lets a caller refuse a bad path before a long fit. */
export async function checkExportPath(file: string): Promise<ExportFormat> {
  const format = EXPORT_FORMATS.find(({ ending }) => extname(file).toLowerCase() === `.${ending}`);
  if (!format)
    throw faultAt({ file }, `the name does not say which format to write. End it in ${EXPORT_ENDINGS}.`);
  await checkWritable(file);
  return format;
}

/** Writes the format that the ending of the name asks for. */
export async function exportTo(file: string, source: Exportable, options?: CsvOptions): Promise<void> {
  const format = await checkExportPath(file);
  await writeAtomically(file, await format.contents(source, options));
}
