import { isUtf8 } from 'node:buffer';
import { gzipSync } from 'node:zlib';
import { unzipSync } from 'fflate';
import { faultAt } from '../../file-errors.ts';

export interface ZipEntry {
  /** As the library spells it, which `unzip` takes. */
  key: string;
  name: string;
  /** Unpacked, as declared. */
  size: number;
}

const DAMAGED =
  'the archive or workbook is damaged, cut short or has a password. Download it again, or unpack it yourself.';

/** macOS writes names in UTF-8 without saying so. */
function nameOf(key: string): string {
  const bytes = Buffer.from(key, 'latin1');
  return (bytes.toString('latin1') === key && isUtf8(bytes) ? bytes.toString() : key).replaceAll('\\', '/');
}

function unzipping<Result>(file: string, action: () => Result): Result {
  try {
    return action();
  } catch {
    throw faultAt({ file }, DAMAGED);
  }
}

/** What an archive holds, without unpacking any of it. */
export function entriesOf(file: string, bytes: Buffer): ZipEntry[] {
  const entries: ZipEntry[] = [];
  unzipping(file, () =>
    unzipSync(bytes, {
      filter({ name, size, originalSize }) {
        // Packing adds little at worst, so this declaration would hide a bomb.
        if (size > 1.2 * originalSize + 1024) throw new RangeError();
        entries.push({ key: name, name: nameOf(name), size: Math.max(size, originalSize) });
        return false;
      },
    }),
  );
  return entries;
}

/** Node 18 offers zlib's CRC-32 only as the trailer of a gzip. */
function checksumOf(bytes: Uint8Array): number {
  const packed = gzipSync(bytes, { level: 0 });
  return packed.readUInt32LE(packed.length - 8);
}

/** The checksums in the archive's directory, which the library neither checks nor hands over. */
function declaredChecksums(bytes: Buffer): Set<number> {
  const checksums = new Set<number>();
  const next = (from: number) => bytes.indexOf('PK\x01\x02', from, 'latin1');
  for (let at = next(0); at >= 0 && at + 20 <= bytes.length; at = next(at + 4))
    checksums.add(bytes.readUInt32LE(at + 16));
  return checksums;
}

/** Each entry is unpacked into as many bytes as it declares, so a false declaration cannot pass a limit. */
export function unzip(file: string, bytes: Buffer, entries: readonly ZipEntry[]): Buffer[] {
  const keys = new Set(entries.map(({ key }) => key));
  if (keys.size < entries.length)
    throw faultAt({ file }, 'the archive holds two files of one name. Unpack it, and import the right one.');
  const parts = unzipping(file, () => unzipSync(bytes, { filter: ({ name }) => keys.has(name) }));
  const checksums = declaredChecksums(bytes);
  return entries.map(({ key }) => {
    const part = parts[key];
    if (!checksums.has(checksumOf(part))) throw faultAt({ file }, DAMAGED);
    return Buffer.from(part.buffer, part.byteOffset, part.length);
  });
}
