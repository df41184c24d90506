import { basename } from 'node:path';
import { faultAt } from '../../file-errors.ts';
import type { ImportOptions } from '../options.ts';
import type { Table } from '../table.ts';
import { openBytes, readStart, type ByteSource } from './bytes.ts';
import { openText } from './text.ts';

export { listFiles } from './list.ts';

// Only known extensions go, since the ".B" of BRK.B is part of the name.
const EXTENSIONS = /(\.(csv|tsv|tab|psv|txt|dat|prn|asc|xls[xm]?|parquet|parq|pq|snappy|zstd?|gz|gzip))+$/i;
const OLD_WORKBOOK =
  'this is an old .xls workbook, or one with a password. Open it, choose File > Save As, and save it as "Excel Workbook (.xlsx)" without a password.';
const OTHER_ARCHIVE = /^(425a68..314159|fd377a58|377abcaf|526172211a|28b52ffd|1f8b)/;

async function openByContent(
  source: ByteSource,
  options: ImportOptions,
): Promise<(Omit<Table, 'stem'> | undefined)[]> {
  const start = await readStart(source, 512);
  const signature = start.toString('hex', 0, 8);
  if (!start.length) throw faultAt(source, 'the file is empty. Export it again.');
  if (signature.startsWith('d0cf11e0')) throw faultAt(source, OLD_WORKBOOK);
  if (OTHER_ARCHIVE.test(signature) || start.toString('latin1', 257, 262) === 'ustar') {
    throw faultAt(source, 'this is an archive. Unpack it, and import the files inside.');
  }
  if (signature.startsWith('504b0304')) return (await import('./xlsx.ts')).openWorkbook(source, options);
  if (/^50415231(15|19)/.test(signature)) return [await (await import('./parquet.ts')).openParquet(source)];
  return [await openText(source, options)];
}

/**
 * The tables of one file: one for text or Parquet, one for each worksheet that holds a table. Every row of a
 * table, header or body, has the same number of cells, and empty columns on the left stay, so that an index
 * is the user's column less one. A table has at least one row in its body.
 */
export async function openTables(file: string, options: ImportOptions = {}): Promise<Table[]> {
  const source = await openBytes(file);
  const tables = (await openByContent(source, options)).filter((table) => table !== undefined);
  if (!tables.length) throw faultAt(source, 'there are no rows of data. Check the export.');
  const stem = basename(file).replace(EXTENSIONS, '').normalize();
  return tables.map((table) => ({ ...table, stem, format: table.format + (source.gzip ? ', gzip' : '') }));
}
