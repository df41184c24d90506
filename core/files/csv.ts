import { CsvError, parse } from 'csv-parse/sync';
import { faultAt } from './file-errors.ts';

export interface Row {
  /** In the file, from 1. */
  number: number;
  cells: string[];
}

/** The separator found on most of the first lines. Commas lose ties, since they may be decimal marks. */
function separatorOf(text: string): string {
  const lines = text.split('\n', 50);
  const score = (separator: string) => lines.filter((line) => line.includes(separator)).length;
  return ['\t', ';', '|', ','].reduce((best, next) => (score(next) > score(best) ? next : best));
}

/** The rows of delimited text that hold anything, with their cells trimmed. */
export function parseRows(file: string, source: string): Row[] {
  const text = source.replace(/\r\n?/g, '\n');
  try {
    const records = parse(text, {
      delimiter: separatorOf(text),
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
    });
    return records
      .map((cells, index) => ({ number: index + 1, cells: cells.map((cell) => cell.trim()) }))
      .filter(({ cells }) => cells.some(Boolean));
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const row = Number(error.records) + 1;
    throw faultAt({ file, row }, 'a quotation mark is never closed. Close it or remove it.');
  }
}
