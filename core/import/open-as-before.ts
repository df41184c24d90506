import { InputError } from '../errors.ts';
import { type Choice, recallChoice } from './choices.ts';
import { openTables } from './formats/open.ts';
import type { ImportOptions } from './options.ts';
import type { Table } from './table.ts';

/**
 * A file's tables, in the encoding that was given for the last file like it. Likeness is told by the header,
 * which must be decoded first, so each remembered encoding is tried in turn.
 */
export async function openAsBefore(file: string, given: ImportOptions, choices: Choice[]): Promise<Table[]> {
  const remembered = given.encoding ? [] : choices.flatMap(({ options }) => options.encoding ?? []);
  for (const encoding of new Set(remembered)) {
    try {
      const tables = await openTables(file, { ...given, encoding });
      // A workbook or Parquet file has no encoding, and is too slow to open twice.
      if (tables[0].separator === undefined) return tables;
      if (tables[0].givenEncoding && recallChoice(choices, tables[0]).encoding === encoding) return tables;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return openTables(file, given);
}
