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
      const texts = tables.filter(({ separator }) => separator !== undefined);
      // A workbook or Parquet file has no encoding, and is too slow to open twice.
      if (!texts.length && tables[0].format !== 'JSON') return tables;
      const decoded = texts.filter(({ givenEncoding }) => givenEncoding);
      if (decoded.length && decoded.every((table) => recallChoice(choices, table).encoding === encoding))
        return tables;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return openTables(file, given);
}
