import { asyncBufferFromFile, parquetMetadataAsync, parquetRead } from 'hyparquet';
import type { AsyncBuffer, ColumnData, FileMetaData } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { sum } from '../../numerics/lists.ts';
import { InputError } from '../../errors.ts';
import { faultAt } from '../../file-errors.ts';
import { MAX_CELLS, MAX_COLUMNS, MAX_UNPACKED_BYTES } from '../limits.ts';
import type { Row } from '../table.ts';
import { readWhole, tooLarge, type ByteSource, type OnProgress } from './bytes.ts';
import { SAMPLE_ROWS } from './frame.ts';
import type { Opened } from './opened.ts';
import { headerOf } from './pandas-header.ts';
import { parquetColumns } from './parquet-columns.ts';

// Stamps stay numbers until their batch is due: a row group of text would take many times the memory.
const PARSERS = {
  timestampFromMilliseconds: (count: bigint) => Number(count) * 1000,
  timestampFromMicroseconds: (count: bigint) => Number(count),
  timestampFromNanoseconds: (count: bigint) => Number(count / 1000n),
  dateFromDays: (days: number) => days,
};

async function parsing<Result>(file: string, action: Promise<Result>): Promise<Result> {
  return action.catch((error: unknown) => {
    if (error instanceof InputError) throw error;
    const detail = error instanceof Error ? ` (${error.message})` : '';
    throw faultAt({ file }, `the Parquet file is damaged or of an unusual kind${detail}. Export it again.`);
  });
}

async function bufferOf(source: ByteSource): Promise<AsyncBuffer> {
  return source.gzip || source.content
    ? new Uint8Array(await readWhole(source)).buffer
    : asyncBufferFromFile(source.file);
}

function refuseVastGroups(file: string, metadata: FileMetaData, width: number): void {
  if (width > MAX_COLUMNS) throw faultAt({ file }, `there are over ${MAX_COLUMNS} columns. Split the table.`);
  for (const group of metadata.row_groups) {
    if (group.total_byte_size > MAX_UNPACKED_BYTES) throw tooLarge(file, 'a row group', MAX_UNPACKED_BYTES);
    if (Number(group.num_rows) * width > MAX_CELLS) {
      throw faultAt(
        { file },
        `a row group has over ${MAX_CELLS} cells. Write the file with smaller row groups.`,
      );
    }
  }
}

/** A Parquet file as a table whose header is row 1, or undefined if it has no rows. */
export async function openParquet(source: ByteSource): Promise<Opened | undefined> {
  const { file } = source;
  const buffer = await parsing(file, bufferOf(source));
  const metadata = await parsing(file, parquetMetadataAsync(buffer));
  const chosen = parquetColumns(file, metadata);
  const columns = chosen.map(({ name }) => name);
  refuseVastGroups(file, metadata, columns.length);

  async function readColumns(rowStart: number, rowEnd: number): Promise<ArrayLike<unknown>[]> {
    const chunks = new Map(columns.map((name) => [name, [] as ColumnData[]]));
    const onChunk = (chunk: ColumnData) => chunks.get(chunk.columnName)?.push(chunk);
    await parquetRead({
      file: buffer,
      metadata,
      columns,
      rowStart,
      rowEnd,
      compressors,
      parsers: PARSERS,
      onChunk,
    });
    return [...chunks.values()].map((pieces) => {
      if (sum(pieces.map(({ columnData }) => columnData.length)) < rowEnd - rowStart) {
        throw new Error('a column is incomplete');
      }
      if (pieces.length === 1) return pieces[0].columnData;
      const values = new Array<unknown>(rowEnd - rowStart);
      for (const { columnData, rowStart: from } of pieces) {
        for (let k = 0; k < columnData.length; k++) values[from - rowStart + k] = columnData[k];
      }
      return values;
    });
  }

  async function* batches(onProgress?: OnProgress): AsyncGenerator<Row[]> {
    const converters = chosen.map(({ convert }) => convert);
    let first = 0;
    for (const group of metadata.row_groups) {
      const count = Number(group.num_rows);
      const values = count ? await parsing(file, readColumns(first, first + count)) : [];
      for (let from = 0; from < count; from += SAMPLE_ROWS) {
        const to = Math.min(count, from + SAMPLE_ROWS);
        const rows: Row[] = [];
        for (let k = from; k < to; k++) {
          const cells = values.map((column, c) => (column[k] == null ? null : converters[c](column[k])));
          if (cells.some((cell) => cell !== null)) rows.push({ number: first + k + 2, cells });
        }
        if (rows.length) yield rows;
        onProgress?.((first + to) / Number(metadata.num_rows));
      }
      first += count;
    }
  }

  const sample: Row[] = [];
  for await (const batch of batches()) {
    if (sample.push(...batch) >= SAMPLE_ROWS) break;
  }
  if (!sample.length) return undefined;
  return {
    file,
    format: 'Parquet',
    notes: [],
    titles: [],
    header: headerOf(chosen.map(({ labels }) => labels)),
    sample: sample.slice(0, SAMPLE_ROWS),
    batches,
  };
}
