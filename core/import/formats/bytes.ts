import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { explainSystemError, faultAt } from '../../file-errors.ts';
import { formatBySignature } from '../format.ts';
import { MAX_FILE_BYTES, MAX_UNPACKED_BYTES, MEGABYTE } from '../limits.ts';

const NOT_FOUND = 'there is no such file or folder. Check the path.';
const NOT_ALLOWED = 'you are not allowed to read it. Check its permissions.';
export const BROKEN_GZIP = 'the gzip file is damaged or cut short. Download or pack it again.';
const CAUSES = {
  ENOENT: NOT_FOUND,
  ENOTDIR: NOT_FOUND,
  ENAMETOOLONG: NOT_FOUND,
  ELOOP: NOT_FOUND,
  EACCES: NOT_ALLOWED,
  EPERM: NOT_ALLOWED,
  EBUSY: 'another program has locked it. Close it there.',
  Z_BUF_ERROR: BROKEN_GZIP,
  Z_DATA_ERROR: BROKEN_GZIP,
};
// Small enough that a chunk's rows die young, which is what keeps the garbage collector cheap.
const CHUNK_BYTES = 64 * 1024;

export interface ByteSource {
  file: string;
  /** On disk. */
  size: number;
  gzip: boolean;
  /** Of a file in an archive, which is not on disk. */
  content?: Buffer;
}

export type OnProgress = (done: number) => void;

export async function explained<Result>(file: string, action: Promise<Result>): Promise<Result> {
  return action.catch((error: unknown) => {
    throw explainSystemError(error, file, CAUSES);
  });
}

export function tooLarge(
  file: string,
  what: string,
  limit: number,
  cure = 'Split it by date or by asset.',
): Error {
  const size = limit >= 1024 * MEGABYTE ? `${limit / 1024 / MEGABYTE} GB` : `${limit / MEGABYTE} MB`;
  return faultAt({ file }, `${what} is over the limit of ${size}. ${cure}`);
}

export async function openBytes(file: string): Promise<ByteSource> {
  const status = await explained(file, stat(file));
  if (!status.isFile())
    throw faultAt({ file }, 'this is not an ordinary file. Save the table as a CSV file.');
  if (status.size > MAX_FILE_BYTES) throw tooLarge(file, 'the file', MAX_FILE_BYTES);
  const source = { file, size: status.size, gzip: false };
  return {
    ...source,
    gzip: formatBySignature((await readStart(source, 2)).toString('hex', 0, 2)) === 'gzip',
  };
}

/** The content, unpacked, piece by piece. */
export async function* chunksOf(
  { file, size, gzip, content }: ByteSource,
  onProgress?: OnProgress,
): AsyncGenerator<Buffer> {
  if (content) {
    for (let at = 0; at < size; at += CHUNK_BYTES) {
      yield content.subarray(at, at + CHUNK_BYTES);
      onProgress?.(Math.min(1, (at + CHUNK_BYTES) / size));
    }
    return;
  }
  const disk = createReadStream(file, { highWaterMark: CHUNK_BYTES });
  // The pipeline's errors reach the loop below through its last stream.
  const stream: Readable = gzip ? pipeline(disk, createGunzip({ chunkSize: CHUNK_BYTES }), () => {}) : disk;
  let total = 0;
  try {
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      total += chunk.length;
      if (total > MAX_FILE_BYTES) throw tooLarge(file, 'the unpacked file', MAX_FILE_BYTES);
      yield chunk;
      onProgress?.(Math.min(1, disk.bytesRead / size));
    }
  } catch (error) {
    throw explainSystemError(error, file, CAUSES);
  } finally {
    disk.destroy();
  }
}

/** At least `length` bytes, or all that there are. */
export async function readStart(source: ByteSource, length: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let total = 0;
  for await (const chunk of chunksOf(source)) {
    chunks.push(chunk);
    total += chunk.length;
    if (total >= length) break;
  }
  return Buffer.concat(chunks);
}

export async function readWhole(source: ByteSource): Promise<Buffer> {
  if (source.content) return source.content;
  if (source.size > MAX_UNPACKED_BYTES) throw tooLarge(source.file, 'the file', MAX_UNPACKED_BYTES);
  const bytes = await readStart(source, MAX_UNPACKED_BYTES + 1);
  if (bytes.length > MAX_UNPACKED_BYTES) throw tooLarge(source.file, 'the unpacked file', MAX_UNPACKED_BYTES);
  return bytes;
}
