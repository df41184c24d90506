import { basename } from 'node:path';
import { faultAt } from '../../file-errors.ts';
import { formatBySignature, type FormatName, withoutEndings } from '../format.ts';
import type { ImportOptions } from '../options.ts';
import type { Table } from '../table.ts';
import { openBytes, readStart, type ByteSource } from './bytes.ts';
import { openText } from './text.ts';

const OLD_WORKBOOK =
  'this is an old .xls workbook, or one with a password. Open it, choose File > Save As, and save it as "Excel Workbook (.xlsx)" without a password.';
const ARCHIVE = 'this is an archive. Unpack it, and import the files inside.';
const OTHER_ARCHIVE = /^(425a68..314159|fd377a58|377abcaf|526172211a|28b52ffd)/;

type Opener = (source: ByteSource, options: ImportOptions) => Promise<(Omit<Table, 'stem'> | undefined)[]>;

/** Apart from format.ts, which the window also loads. */
const OPENERS: Record<FormatName, Opener> = {
  text: async (source, options) => [await openText(source, options)],
  workbook: async (source, options) => (await import('./xlsx.ts')).openWorkbook(source, options),
  oldWorkbook: (source) => Promise.reject(faultAt(source, OLD_WORKBOOK)),
  parquet: async (source) => [await (await import('./parquet.ts')).openParquet(source)],
  // A source unpacks one layer of gzip as it is read, so this is a second.
  gzip: (source) => Promise.reject(faultAt(source, ARCHIVE)),
};

async function formatOf(source: ByteSource): Promise<FormatName> {
  const start = await readStart(source, 512);
  const signature = start.toString('hex', 0, 8);
  if (!start.length) throw faultAt(source, 'the file is empty. Export it again.');
  if (OTHER_ARCHIVE.test(signature) || start.toString('latin1', 257, 262) === 'ustar')
    throw faultAt(source, ARCHIVE);
  return formatBySignature(signature);
}

/**
 * The tables of one file: one for text or Parquet, one for each worksheet that holds a table. Every row of a
 * table, header or body, has the same number of cells, and empty columns on the left stay, so that an index
 * is the user's column less one. A table has at least one row in its body.
 */
export async function openTables(file: string, options: ImportOptions = {}): Promise<Table[]> {
  const source = await openBytes(file);
  const open = OPENERS[await formatOf(source)];
  const tables = (await open(source, options)).filter((table) => table !== undefined);
  if (!tables.length) throw faultAt(source, 'there are no rows of data. Check the export.');
  const stem = withoutEndings(basename(file)).normalize();
  return tables.map((table) => ({ ...table, stem, format: table.format + (source.gzip ? ', gzip' : '') }));
}
