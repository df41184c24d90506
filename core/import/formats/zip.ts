import { gunzipSync } from 'node:zlib';
import { faultAt } from '../../file-errors.ts';
import { listed } from '../../format.ts';
import { formatByEnding, formatBySignature, isHiddenOrLock, isNote } from '../format.ts';
import { MAX_FILES, MAX_UNPACKED_BYTES } from '../limits.ts';
import type { Table } from '../table.ts';
import { BROKEN_GZIP, type ByteSource, tooLarge } from './bytes.ts';
import { NoTableError } from './opened.ts';
import { isValue } from './row-kinds.ts';
import { entriesOf, unzip, type ZipEntry } from './unzip.ts';

const baseOf = ({ name }: ZipEntry) => name.slice(name.lastIndexOf('/') + 1);
const formatOf = (bytes: Buffer) => formatBySignature(bytes.toString('hex', 0, 8));

/** Text files are as often prose as tables. */
const isProse = (name: string, tables: Table[]) =>
  /\.txt$/i.test(name) &&
  tables.every(
    ({ header, sample }) =>
      !header.length && sample.filter(({ cells }) => cells.some(isValue)).length * 2 < sample.length,
  );

function chooseEntries(entries: ZipEntry[]): { files: ZipEntry[]; chosen: ZipEntry[] } {
  const files = entries
    .filter(
      (entry) =>
        baseOf(entry) && !entry.name.split('/').some((part) => !/^\.\.?$/.test(part) && isHiddenOrLock(part)),
    )
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  const chosen = files.filter((entry) => {
    const format =
      formatByEnding(entry.name) ?? (files.length === 1 && !baseOf(entry).includes('.') && 'text');
    return format && format !== 'zip' && !isNote(baseOf(entry));
  });
  return { files, chosen };
}

/** The tables of the files in a zip archive, each opened as if it stood alone. An archive inside is not opened. */
export async function openZip(
  { file, content: isMember }: ByteSource,
  bytes: Buffer,
  entries: ZipEntry[],
  open: (source: ByteSource) => Promise<Table[]>,
): Promise<Table[]> {
  if (isMember) throw new NoTableError(file, 'this is an archive inside an archive. Unpack the outer one.');
  const { files, chosen } = chooseEntries(entries);
  if (chosen.length > MAX_FILES)
    throw faultAt({ file }, `the archive holds over ${MAX_FILES} files. Import them in several goes.`);

  // One allowance covers every layer, so that packing twice multiplies nothing.
  let allowance = MAX_UNPACKED_BYTES;
  const overLimit = () =>
    tooLarge(file, 'the unpacked archive', MAX_UNPACKED_BYTES, 'Unpack it, and import the files inside.');
  function spend(sized: readonly { size: number }[]): void {
    for (const { size } of sized) allowance -= size;
    if (allowance < 0) throw overLimit();
  }
  function sourceOf(member: string, packed: Buffer): ByteSource {
    let content = packed;
    if (formatOf(packed) === 'gzip') {
      try {
        content = gunzipSync(packed, { maxOutputLength: allowance + 1 });
      } catch (error) {
        throw (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE'
          ? overLimit()
          : faultAt({ file: member }, BROKEN_GZIP);
      }
      spend([{ size: content.length }]);
    }
    if (formatOf(content) === 'workbook') spend(entriesOf(member, content));
    return { file: member, size: content.length, gzip: false, content };
  }

  spend(chosen);
  const sources = unzip(file, bytes, chosen).map((packed, k) =>
    sourceOf(`${file}/${chosen[k].name}`, packed),
  );
  const tables: Table[] = [];
  const read = new Set<ZipEntry>();
  for (const [k, source] of sources.entries()) {
    const own = await open(source).catch((error: unknown) => {
      if (error instanceof NoTableError) return [];
      throw error;
    });
    if (!own.length || isProse(source.file, own)) continue;
    tables.push(...own);
    read.add(chosen[k]);
  }
  const others = listed(files.filter((entry) => !read.has(entry)).map(({ name }) => name));
  if (!tables.length) {
    const contents = others ? `, only ${others}` : '';
    throw new NoTableError(
      file,
      `this zip archive holds no table${contents}. Unpack it, and import the files inside.`,
    );
  }
  if (others) tables[0].notes.push(`${file}: left out, as not tables: ${others}.`);
  return tables.map((table) => ({ ...table, format: `${table.format}, zip` }));
}
