/** Trimmed text, a workbook's or Parquet's own number, or null if empty. Their dates arrive as ISO 8601 text. */
export type Cell = string | number | null;

export interface Row {
  /** As an editor or a spreadsheet numbers it, from 1. */
  number: number;
  cells: Cell[];
}

/** One text file, Parquet file or worksheet, with its body told apart from what surrounds it. */
export interface Table {
  /** For messages: the path, and the sheet if the workbook has several. */
  file: string;
  /** The file's name without folder or extensions. */
  stem: string;
  /** Set only if the workbook has several tables. */
  sheet?: string;
  /** In plain words, such as "CSV, UTF-16, semicolons". */
  format: string;
  /** Of a text table. */
  separator?: string;
  /** Of a text table that was read in the encoding that the user named. */
  givenEncoding?: string;
  /** Of a text table whose encoding was guessed: which was taken, and the cells that depend on it. */
  guess?: { encoding: string; cells: string[] };
  /**
   * What was left out, as warnings that name their file and their row or sheet. The list is complete only once
   * the body has been read to its end.
   */
  notes: string[];
  /** The lines above the header. */
  titles: string[];
  /** Top first. Empty if the file has no header. */
  header: Row[];
  /** The body's first rows, up to 2,000. */
  sample: Row[];
  /** The whole body from its start, in the file's order, without blank rows or footers. */
  batches(onProgress?: (done: number) => void): AsyncIterable<Row[]>;
}

/** What is worth keeping of a table that has been read. It is a copy, since a cell can hold on to a whole chunk of text. */
export function headOf(table: Table): Omit<Table, 'batches'> {
  return structuredClone({ ...table, sample: table.sample.slice(0, 1), batches: undefined });
}
