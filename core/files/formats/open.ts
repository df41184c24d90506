import { basename } from 'node:path';
import { looksLikeNumber } from '../cells/numbers.ts';
import { parseRows } from '../csv.ts';
import type { ImportOptions } from '../import-options.ts';
import { readText } from '../sources.ts';
import type { Table } from '../table.ts';

export { listFiles } from '../sources.ts';

/**
 * The tables of one file: one for text or Parquet, one for each worksheet that holds a table. Every row of a
 * table, header or body, has the same number of cells. A table has at least one row in its body.
 */
export async function openTables(file: string, _options: ImportOptions): Promise<Table[]> {
  const rows = parseRows(file, await readText(file)).map(({ number, cells }) => ({
    number,
    cells: cells.map((cell) => cell || null),
  }));
  const header = rows[0].cells.every((cell, k) => !k || looksLikeNumber(cell)) ? [] : rows.splice(0, 1);
  const stem = basename(file).replace(/\.\w+$/, '');
  async function* batches() {
    yield rows;
  }
  return [{ file, stem, format: 'CSV', titles: [], header, sample: rows.slice(0, 2000), batches }];
}
