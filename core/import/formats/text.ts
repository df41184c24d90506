import { faultAt, quote } from '../../file-errors.ts';
import type { ImportOptions } from '../options.ts';
import { MEGABYTE } from '../limits.ts';
import type { Row, Table } from '../table.ts';
import { chunksOf, openBytes, readStart, readWhole, type ByteSource, type OnProgress } from './bytes.ts';
import { foreignCells } from './encoding-warnings.ts';
import { decoderFor, encodingOf, UNDECODED } from './encoding.ts';
import { frame, SAMPLE_ROWS } from './frame.ts';
import { separatorOf, SEPARATORS } from './separator.ts';
import { Splitter } from './splitter.ts';

const SAVE_AS_CSV = 'Save the table as "CSV UTF-8" or as an .xlsx workbook.';

function refuseUndecoded(file: string, encoding: string, rows: readonly Row[]): void {
  for (const { number, cells } of rows) {
    const column = cells.findIndex((cell) => typeof cell === 'string' && cell.includes(UNDECODED));
    if (column < 0) continue;
    const cure =
      'Give --encoding (such as windows-1252, windows-1251, shift_jis or gbk), or save as "CSV UTF-8".';
    const cause = `${quote(`${cells[column]}`)} is not in ${encoding.toUpperCase()}.`;
    throw faultAt({ file, row: number, column: column + 1 }, `${cause} ${cure}`);
  }
}

function refuseOtherContent(file: string, text: string): void {
  const start = text.slice(0, 4096);
  if (start.replace(/[^\p{Cc}]|[\t\n\r]/gu, '').length > Math.max(8, start.length / 20)) {
    throw faultAt({ file }, `this is not text, a workbook or Parquet. ${SAVE_AS_CSV}`);
  }
  if (/^\s*<(\?xml|!doctype|html|table|head|meta)/i.test(start)) {
    throw faultAt({ file }, `this is a web page or XML, whatever its name says. ${SAVE_AS_CSV}`);
  }
  if (/^\s*(\{\s*"|\[\s*[[{])/.test(start)) throw faultAt({ file }, `this is JSON. ${SAVE_AS_CSV}`);
}

/** Delimited text as a table, or undefined if it has no rows of data. */
export async function openText(
  source: ByteSource,
  options: ImportOptions,
): Promise<Omit<Table, 'stem'> | undefined> {
  const { file } = source;
  const bytes = await readStart(source, MEGABYTE);
  const { name: encoding, basis } = await encodingOf(file, bytes, options.encoding);
  const text = decoderFor(encoding)(bytes);
  refuseOtherContent(file, text);
  const separator = separatorOf(text);
  let hasUndecoded = false;

  async function* rows(onProgress?: OnProgress): AsyncGenerator<Row[]> {
    const decode = decoderFor(encoding);
    const splitter = new Splitter(file, separator);
    let isFirst = true;
    for await (const chunk of chunksOf(source, onProgress)) {
      const piece = decode(chunk);
      hasUndecoded ||= piece.includes(UNDECODED);
      yield splitter.push(isFirst ? piece.replace(/^\uFEFF/, '') : piece);
      isFirst = false;
    }
    const cutCharacter = decode();
    hasUndecoded ||= cutCharacter !== '';
    yield splitter.push(cutCharacter, true);
  }

  let start: Row[] = [];
  let isWhole = true;
  for await (const batch of rows()) {
    start = start.concat(batch.filter(({ cells }) => cells.some(Boolean)));
    isWhole = start.length < SAMPLE_ROWS + 500;
    if (!isWhole) break;
  }
  const framed = frame({ file, start, isWhole, separator, rows });
  if (!framed) return undefined;
  if (hasUndecoded) refuseUndecoded(file, encoding, [...framed.header, ...framed.sample]);
  const table = {
    ...framed,
    file,
    // A point in comma-separated text is a decimal point, which the reader of numbers needs to know.
    separator,
    givenEncoding: basis === 'given' ? encoding : undefined,
    guess: basis === 'guessed' ? { encoding, cells: foreignCells(text, separator) } : undefined,
    format: `CSV, ${encoding
      .toUpperCase()
      .replace(/16[LB]E/, '16')
      .replace('WINDOWS', 'Windows')}, ${SEPARATORS.get(separator) ?? 'colons'}`,
    async *batches(onProgress?: OnProgress) {
      for await (const batch of framed.batches(onProgress)) {
        if (hasUndecoded) refuseUndecoded(file, encoding, batch);
        yield batch;
      }
    },
  };
  return table;
}

/** A small text file that is no table, such as one of settings. */
export async function readText(file: string): Promise<string> {
  const bytes = await readWhole(await openBytes(file));
  const { name } = await encodingOf(file, bytes.subarray(0, MEGABYTE));
  return new TextDecoder(name).decode(bytes);
}
