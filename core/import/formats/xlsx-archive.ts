import { posix } from 'node:path';
import { unzipSync, zipSync, type Unzipped } from 'fflate';
import { InputError } from '../../errors.ts';
import { faultAt } from '../../file-errors.ts';
import { sum } from '../../numerics/lists.ts';
import { MAX_CELLS, MAX_UNPACKED_BYTES } from '../limits.ts';
import { tooLarge } from './bytes.ts';
import { entriesOf } from './unzip.ts';

const SHEET = /worksheets\/[^/]+\.xml$/;
const FILLED_CELL = /<(?:\w+:)?c r="([A-Z]+)(\d+)"[^<>]*(?<!\/)>/g;
const STYLED_NUMBER =
  /(<c (?![^<>]*\bt="[^n])[^<>]*\bs="(\d+)"[^<>]*(?<!\/)>(?:<f[^<>]*>(?:[^<]*<\/f>)?)?<v>[^<]+)(?=<\/v>)/g;

const UNCALCULATED =
  /<c r="(\w+)"(?![^<>]*\bt="str")[^<>]*><f\b[^<>]*>(?:[^<]*<\/f>)?(?:<v ?\/>|<v><\/v>)?<\/c>/;

const EMPTY_SHEET = '<worksheet><sheetData></sheetData></worksheet>';
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

const textOf = (bytes: Uint8Array) =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');

/** Each part is unpacked into as many bytes as it declares, so a false declaration cannot pass the limit. */
function unpack(file: string, bytes: Buffer): Unzipped {
  const isNeeded = (name: string) =>
    /^xl\/.*\.(xml|rels)$/.test(name) && !/calcChain|pivotCache|externalLinks/.test(name);
  const total = sum(entriesOf(file, bytes).map(({ name, size }) => (isNeeded(name) ? size : 0)));
  if (total > MAX_UNPACKED_BYTES) throw tooLarge(file, 'the unpacked workbook', MAX_UNPACKED_BYTES);
  return unzipSync(bytes, { filter: ({ name }) => isNeeded(name) });
}

function attributeOf(tag: string, name: string): string {
  const value = new RegExp(`\\s${name}\\s*=\\s*(["'])(.*?)\\1`).exec(tag)?.[2] ?? '';
  return value.replace(/&(#?)(\w+);/g, (entity, hash: string, code: string) =>
    hash ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[code] ?? entity),
  );
}

/** The file of each hidden or very hidden sheet, by the sheet's name. */
function hiddenSheets(parts: Unzipped): Map<string, string> {
  const tagsIn = (part: string, name: string) =>
    new TextDecoder().decode(parts[part]).match(new RegExp(`<(\\w+:)?${name}\\s("[^"]*"|[^<>"])*>`, 'g')) ??
    [];
  const links = tagsIn('xl/_rels/workbook.xml.rels', 'Relationship');
  const targets = new Map(
    links.map((tag) => [attributeOf(tag, 'Id'), posix.basename(attributeOf(tag, 'Target'))]),
  );
  const hidden = tagsIn('xl/workbook.xml', 'sheet').filter((tag) =>
    /hidden/i.test(attributeOf(tag, 'state')),
  );
  return new Map(
    hidden.map((tag) => [attributeOf(tag, 'name'), targets.get(attributeOf(tag, '\\w+:id')) ?? '']),
  );
}

function refuseUncalculated(file: string, xml: string): void {
  const cell = UNCALCULATED.exec(xml)?.[1];
  const cure = 'Open the workbook in a spreadsheet and save it again.';
  if (cell) throw faultAt({ file }, `the formula in ${cell} has never been calculated. ${cure}`);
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
 * reader hands over a number's text but not its style. Nor does it say which sheets are hidden.
 */
export function prepareWorkbook(
  file: string,
  bytes: Buffer,
  wanted?: string,
): { workbook: Buffer; hidden: Set<string> } {
  const parts = unpack(file, bytes);
  const hidden = hiddenSheets(parts);
  const unused = [...hidden].flatMap(([sheet, part]) =>
    sheet.toLowerCase() === wanted?.toLowerCase() ? [] : part,
  );
  const isPercent = percentStyles(textOf(parts['xl/styles.xml'] ?? new Uint8Array()));
  for (const name of Object.keys(parts).filter((each) => SHEET.test(each))) {
    const xml = textOf(parts[name]);
    try {
      refuseVastSheet(file, xml);
      refuseUncalculated(file, xml);
    } catch (error) {
      if (!(error instanceof InputError && unused.includes(posix.basename(name)))) throw error;
      parts[name] = Buffer.from(EMPTY_SHEET);
      continue;
    }
    if (!isPercent.includes(true)) continue;
    const marked = xml.replace(STYLED_NUMBER, (cell, _, style: string) =>
      isPercent[Number(style)] ? `${cell}%` : cell,
    );
    parts[name] = Buffer.from(marked, 'latin1');
  }
  const packed = zipSync(parts, { level: 0 });
  return {
    workbook: Buffer.from(packed.buffer, packed.byteOffset, packed.length),
    hidden: new Set(hidden.keys()),
  };
}
