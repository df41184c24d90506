import { faultAt } from '../../file-errors.ts';
import type { ImportOptions } from '../options.ts';
import { MEGABYTE } from '../limits.ts';
import type { Row } from '../table.ts';
import { chunksOf, openBytes, readStart, readWhole, type ByteSource, type OnProgress } from './bytes.ts';
import { foreignCells } from './encoding-warnings.ts';
import { decoderFor, encodingOf } from './encoding.ts';
import { frame, SAMPLE_ROWS } from './frame.ts';
import type { Opened } from './opened.ts';
import { separatorOf, SEPARATORS } from './separator.ts';
import { type OpenEnd, Splitter } from './splitter.ts';
import { undecodedHeaderNotes } from './undecoded.ts';

const JSON_START = /^\s*(\{\s*["}]|\[\s*[[{\]]|\[\s*["\d][^\n]*\]\s*(\[|$))/;
const SAVE_AS_CSV = 'Save the table as "CSV UTF-8" or as an .xlsx workbook.';

function refuseOtherContent(file: string, text: string): void {
  const start = text.slice(0, 4096);
  if (start.replace(/[^\p{Cc}]|[\t\n\r]/gu, '').length > Math.max(8, start.length / 20)) {
    throw faultAt({ file }, `this is not text, a workbook or Parquet. ${SAVE_AS_CSV}`);
  }
  if (/^\s*(<(\?xml|!doctype|!--|html|table|head|meta|body|style|div)|MIME-Version:)/i.test(start)) {
    throw faultAt({ file }, `this is a web page or XML, whatever its name says. ${SAVE_AS_CSV}`);
  }
}

/** Delimited text as a table, or the tables in JSON. There are none if it has no rows of data. */
export async function openText(source: ByteSource, options: ImportOptions): Promise<Opened[]> {
  const { file } = source;
  const bytes = await readStart(source, MEGABYTE);
  const { name: encoding, basis } = await encodingOf(file, bytes, options.encoding);
  const text = decoderFor(encoding)(bytes);
  refuseOtherContent(file, text);
  if (JSON_START.test(text)) {
    const whole = new TextDecoder(encoding).decode(await readWhole(source));
    return (await import('./json.ts')).openJson(file, whole);
  }
  const separator = separatorOf(text);
  let openEnd: OpenEnd | undefined;

  async function* rows(onProgress?: OnProgress): AsyncGenerator<Row[]> {
    const decode = decoderFor(encoding);
    const splitter = new Splitter(file, separator);
    let isFirst = true;
    for await (const chunk of chunksOf(source, onProgress)) {
      const piece = decode(chunk);
      yield splitter.push(isFirst ? piece.replace(/^\uFEFF/, '') : piece);
      isFirst = false;
    }
    const last = splitter.push(decode(), true);
    openEnd = splitter.openEnd;
    yield last;
  }

  let start: Row[] = [];
  let isWhole = true;
  for await (const batch of rows()) {
    start = start.concat(batch.filter(({ cells }) => cells.some(Boolean)));
    isWhole = start.length < SAMPLE_ROWS + 500;
    if (!isWhole) break;
  }
  const framed = frame({ file, start, isWhole, separator, rows, openEnd: () => openEnd });
  if (!framed) return [];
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
  };
  table.notes.push(...undecodedHeaderNotes(table));
  return [table];
}

/** A small text file that is no table, such as one of settings. */
export async function readText(file: string): Promise<string> {
  const bytes = await readWhole(await openBytes(file));
  const { name } = await encodingOf(file, bytes.subarray(0, MEGABYTE));
  return new TextDecoder(name).decode(bytes);
}
