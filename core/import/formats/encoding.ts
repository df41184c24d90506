import { StringDecoder } from 'node:string_decoder';
import { faultAt, quote } from '../../file-errors.ts';

export const UNDECODED = '\uFFFD';

/** Decodes a stream piece by piece, and without an argument ends it. Bad bytes become UNDECODED. */
export function decoderFor(encoding: string): (bytes?: Buffer) => string {
  if (encoding === 'utf-8') {
    const decoder = new StringDecoder('utf8');
    return (bytes) => (bytes ? decoder.write(bytes) : decoder.end());
  }
  const decoder = new TextDecoder(encoding);
  return (bytes) => decoder.decode(bytes, { stream: bytes !== undefined });
}

function standardName(label: string): string | undefined {
  const windows = { cp932: 'shift_jis', cp936: 'gbk', cp949: 'euc-kr', cp950: 'big5' }[label.toLowerCase()];
  try {
    return new TextDecoder(windows ?? label.replace(/^utf-?16-?/i, 'utf-16').replace(/^latin-1$/i, 'latin1'))
      .encoding;
  } catch {
    return undefined;
  }
}

/** By its byte-order mark or, since tables are mostly digits, by the zero in every other byte. */
function markedEncoding(start: Buffer): string | undefined {
  const mark = start.toString('hex', 0, 3);
  if (mark === 'efbbbf') return 'utf-8';
  const zeros = [0, 0];
  const bytes = start.subarray(0, 4096);
  bytes.forEach((byte, at) => (zeros[at % 2] += byte ? 0 : 1));
  const [even, odd] = zeros.map((count) => count / (bytes.length / 2));
  if (mark.startsWith('fffe') || (odd > 0.6 && even < 0.1)) return 'utf-16le';
  if (mark.startsWith('feff') || (even > 0.6 && odd < 0.1)) return 'utf-16be';
  return undefined;
}

async function codePageOf(start: Buffer): Promise<string | undefined> {
  const cells = new Set(start.toString('latin1').split(/[\r\n\t,;"]+/));
  const foreign = [...cells]
    .filter((cell) => /[\x80-\xff]/.test(cell))
    .slice(0, 2000)
    .join(' ');
  // Western text has an accent or a currency sign here and there. Other scripts fill whole words.
  const inRuns = foreign.match(/[\x80-\xff]{3,}|(?:[\x81-\x9f][@-~]){2,}/g)?.join('').length ?? 0;
  const hasRareSigns = /[\x81-\x83\x86-\x89\x8b\x8d\x8f\x90\x98\x9b\x9d\xa6\xa8\xac\xaf\xb6\xb8]/.test(
    foreign,
  );
  if (!hasRareSigns && inRuns * 3 < foreign.replace(/[^\x80-\xff]/g, '').length) return 'windows-1252';
  // On a word or two the detector is confident and wrong.
  if (inRuns < 40) return undefined;
  const { analyse } = await import('chardet');
  const [best, next] = analyse(Buffer.from(foreign, 'latin1'));
  const isClear = best && best.confidence >= 30 && best.confidence >= 1.5 * (next?.confidence ?? 0);
  return isClear && !/^UTF|8859-1$|1252/.test(best.name) ? standardName(best.name) : undefined;
}

/** A few words of Chinese or Korean can be valid UTF-8 by chance, and then come out as Cyrillic or as accents. */
function mayBeDoubleByte(start: Buffer): boolean {
  const words = /(?<![a-z])(?:[\xc2-\xdf][\xa1-\xbf]){2,}(?![a-z])/g;
  return !/[\x80-\xff]/.test(start.toString('latin1').replace(words, ''));
}

/**
 * The encoding of a file that begins with `start`. What the file proves comes before `given`, which covers a
 * whole import. An unclear code page is left as UTF-8, so that the user is asked only if the table is affected.
 */
export async function encodingOf(
  file: string,
  start: Buffer,
  given?: string,
): Promise<{ name: string; basis?: 'given' | 'guessed' }> {
  const named = given && standardName(given);
  if (given && !named) {
    const cure = 'Give one such as utf-8, windows-1252, windows-1251, shift_jis or gbk.';
    throw faultAt({ file }, `${quote(given)} is not a known encoding. ${cure}`);
  }
  const marked = markedEncoding(start);
  if (marked) return { name: marked };
  const foreign = decoderFor('utf-8')(start).replace(/\p{ASCII}+/gu, '');
  const valid = foreign.replaceAll(UNDECODED, '').length;
  if (valid && valid === foreign.length) {
    if (!mayBeDoubleByte(start)) return { name: 'utf-8' };
    if (named && /^(utf-8|gb|euc|big5)/.test(named)) return { name: named, basis: 'given' };
    return { name: 'utf-8', basis: named ? undefined : 'guessed' };
  }
  if (named && !named.startsWith('utf-16')) return { name: named, basis: 'given' };
  const codePage = valid * 2 < foreign.length && (await codePageOf(start));
  return codePage ? { name: codePage, basis: 'guessed' } : { name: 'utf-8' };
}
