import { unzipSync, zipSync, type Unzipped } from 'fflate';
import { faultAt } from '../../file-errors.ts';
import { MAX_CELLS, MAX_UNPACKED_BYTES } from '../limits.ts';
import { tooLarge } from './bytes.ts';

const SHEET = /worksheets\/[^/]+\.xml$/;
const FILLED_CELL = /<(?:\w+:)?c r="([A-Z]+)(\d+)"[^<>]*(?<!\/)>/g;
const STYLED_NUMBER =
  /(<c (?![^<>]*\bt="[^n])[^<>]*\bs="(\d+)"[^<>]*(?<!\/)>(?:<f[^<>]*>(?:[^<]*<\/f>)?)?<v>[^<]+)(?=<\/v>)/g;

const UNCALCULATED =
  /<c r="(\w+)"(?![^<>]*\bt="str")[^<>]*><f\b[^<>]*>(?:[^<]*<\/f>)?(?:<v ?\/>|<v><\/v>)?<\/c>/;

const textOf = (bytes: Uint8Array) =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');

/** Each part is unpacked into as many bytes as it declares, so a false declaration cannot pass the limit. */
function unpack(file: string, bytes: Buffer): Unzipped {
  const names: string[] = [];
  let total = 0;
  const isNeeded = (name: string) =>
    /^xl\/.*\.(xml|rels)$/.test(name) && !/calcChain|pivotCache|externalLinks/.test(name);
  unzipSync(bytes, {
    filter({ name, size, originalSize }) {
      names.push(name);
      if (isNeeded(name)) total += Math.max(size, originalSize);
      return false;
    },
  });
  if (!names.includes('xl/workbook.xml')) {
    const isWorkbook = names.includes('xl/workbook.bin') || names.includes('content.xml');
    const cause = isWorkbook
      ? 'this is an .xlsb or .ods workbook. Open it and save it as "Excel Workbook (.xlsx)".'
      : 'this is a zip archive, not a workbook. Unpack it, and import the files inside.';
    throw faultAt({ file }, cause);
  }
  if (total > MAX_UNPACKED_BYTES) throw tooLarge(file, 'the unpacked workbook', MAX_UNPACKED_BYTES);
  return unzipSync(bytes, { filter: ({ name }) => isNeeded(name) });
}

/** The reader fills a sheet's whole rectangle, so one stray far-off cell could exhaust the memory. */
function refuseVastSheet(file: string, xml: string): void {
  let [rows, columns] = [0, 0];
  for (const [, letters, row] of xml.matchAll(FILLED_CELL)) {
    let column = 0;
    for (let at = 0; at < letters.length; at++) column = column * 26 + letters.charCodeAt(at) - 64;
    columns = Math.max(columns, column);
    rows = Math.max(rows, Number(row));
    if (rows * columns > MAX_CELLS) {
      const cure = 'Clear any stray cells far from the table, or save it as CSV.';
      throw faultAt({ file }, `a sheet reaches ${letters}${row} and spans over ${MAX_CELLS} cells. ${cure}`);
    }
  }
}

/** For each cell style, whether it shows numbers as percentages. */
function percentStyles(xml: string): boolean[] {
  const ids = new Set(['9', '10']);
  for (const [tag] of xml.matchAll(/<numFmt [^<>]*>/g)) {
    const code = /formatCode="([^"]*)"/.exec(tag)?.[1].replace(/&quot;.*?&quot;|[\\_]./g, '');
    if (code?.includes('%')) ids.add(/numFmtId="(\d+)"/.exec(tag)?.[1] ?? '9');
  }
  const styles = xml.slice(xml.indexOf('<cellXfs'), xml.indexOf('</cellXfs>'));
  return [...styles.matchAll(/<xf\b[^<>]*>/g)].map(([tag]) =>
    ids.has(/numFmtId="(\d+)"/.exec(tag)?.[1] ?? ''),
  );
}

/**
 * The workbook within the limits, and with "%" after each number that is shown as a percentage, since the
 * reader hands over a number's text but not its style.
 */
export function prepareWorkbook(file: string, bytes: Buffer): Buffer {
  const parts = unpack(file, bytes);
  const isPercent = percentStyles(textOf(parts['xl/styles.xml'] ?? new Uint8Array()));
  for (const name of Object.keys(parts).filter((each) => SHEET.test(each))) {
    const xml = textOf(parts[name]);
    refuseVastSheet(file, xml);
    const uncalculated = UNCALCULATED.exec(xml)?.[1];
    if (uncalculated) {
      const cure = 'Open the workbook in a spreadsheet and save it again.';
      throw faultAt({ file }, `the formula in ${uncalculated} has never been calculated. ${cure}`);
    }
    if (!isPercent.includes(true)) continue;
    const marked = xml.replace(STYLED_NUMBER, (cell, _, style: string) =>
      isPercent[Number(style)] ? `${cell}%` : cell,
    );
    parts[name] = Buffer.from(marked, 'latin1');
  }
  const packed = zipSync(parts, { level: 0 });
  return Buffer.from(packed.buffer, packed.byteOffset, packed.length);
}
