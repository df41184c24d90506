import { basename } from 'node:path';
import { InputError } from '../../errors.ts';
import { faultAt } from '../../file-errors.ts';
import { formatBySignature, withoutEndings } from '../format.ts';
import type { ImportOptions } from '../options.ts';
import type { Table } from '../table.ts';
import { openBytes, readStart, readWhole, type ByteSource } from './bytes.ts';
import { NoTableError, type Opened } from './opened.ts';
import type { Sheet } from './sheets.ts';
import { openText } from './text.ts';

const OTHER_WORKBOOK = 'this is an .xlsb workbook. Open it and save it as "Excel Workbook (.xlsx)".';
const DAMAGED_WORKBOOK = 'the workbook is damaged or cut short. Open it in a spreadsheet and save it again.';
const ARCHIVE = 'this is an archive. Unpack it, and import the files inside.';
const OTHER_ARCHIVE = /^(425a68..314159|fd377a58|377abcaf|526172211a|28b52ffd)/;

async function openWorkbook(
  { file }: ByteSource,
  format: string,
  options: ImportOptions,
  read: () => Promise<Sheet[]>,
): Promise<Opened[]> {
  const sheets = await read().catch((error: unknown) => {
    throw error instanceof InputError ? error : faultAt({ file }, DAMAGED_WORKBOOK);
  });
  return (await import('./sheets.ts')).tablesOfSheets(file, format, sheets, options);
}

/** Workbooks are zip archives too, and only the names inside tell them apart. */
async function openZipped(source: ByteSource, options: ImportOptions): Promise<Opened[]> {
  const { file } = source;
  const bytes = await readWhole(source);
  const entries = (await import('./unzip.ts')).entriesOf(file, bytes);
  const has = (part: string) => entries.some(({ name }) => name === part);
  if (has('xl/workbook.xml')) {
    return openWorkbook(source, 'Excel workbook', options, async () =>
      (await import('./xlsx.ts')).readXlsx(file, bytes, options.sheet),
    );
  }
  const content = entries.find(({ name }) => name === 'content.xml');
  if (content) {
    return openWorkbook(source, 'OpenDocument workbook', options, async () =>
      (await import('./ods.ts')).readOds(file, bytes, content),
    );
  }
  if (has('xl/workbook.bin')) throw faultAt(source, OTHER_WORKBOOK);
  return (await import('./zip.ts')).openZip(source, bytes, entries, (member) => openSource(member, options));
}

/** The readers are apart from format.ts, which the window also loads. */
async function openContent(source: ByteSource, options: ImportOptions): Promise<(Opened | undefined)[]> {
  const start = await readStart(source, 512);
  const signature = start.toString('hex', 0, 8);
  if (!start.length) throw new NoTableError(source.file, 'the file is empty. Export it again.');
  if (OTHER_ARCHIVE.test(signature) || start.toString('latin1', 257, 262) === 'ustar')
    throw faultAt(source, ARCHIVE);
  switch (formatBySignature(signature)) {
    case 'text':
    case 'json':
      return openText(source, options);
    case 'workbook':
    case 'zip':
      return openZipped(source, options);
    case 'oldWorkbook':
      return openWorkbook(source, 'Excel 97-2003 workbook', options, async () =>
        (await import('./xls.ts')).readXls(source.file, await readWhole(source)),
      );
    case 'parquet':
      return [await (await import('./parquet.ts')).openParquet(source)];
    case 'gzip':
      // A source unpacks one layer of gzip as it is read, so this is a second.
      throw faultAt(source, ARCHIVE);
  }
}

async function openSource(source: ByteSource, options: ImportOptions): Promise<Table[]> {
  const tables = (await openContent(source, options)).filter((table) => table !== undefined);
  if (!tables.length) throw new NoTableError(source.file, 'there are no rows of data. Check the export.');
  // A table from an archive already has the stem of its own file.
  const stem = withoutEndings(basename(source.file)).normalize();
  return tables.map((table) => ({ stem, ...table, format: table.format + (source.gzip ? ', gzip' : '') }));
}

/**
 * The tables of one file: one for text or Parquet, one for each worksheet that holds a table, and those of each
 * file in a zip archive. Every row of a table, header or body, has the same number of cells, and empty columns
 * on the left stay, so that an index is the user's column less one. A table has at least one row in its body.
 */
export async function openTables(file: string, options: ImportOptions = {}): Promise<Table[]> {
  return openSource(await openBytes(file), options);
}
