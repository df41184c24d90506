import { parse, type SheetJSWorkSheet } from 'node-xlsx';
import { faultAt } from '../../file-errors.ts';
import { MAX_CELLS } from '../limits.ts';
import type { Sheet } from './sheets.ts';

const UNREADABLE =
  'this old .xls workbook is damaged or has a password. Open it, choose File > Save As, and save it as "Excel Workbook (.xlsx)" without a password.';
const BOUND_SHEET = Buffer.from([0x85, 0]);

interface StoredCell {
  /** The type, the value and the number format. */
  t: string;
  v?: unknown;
  z?: string;
}

function valueOf({ t: type, v: value, z: format = '' }: StoredCell): unknown {
  if (type === 'e' || type === 'z') return null;
  return type === 'n' && format.replace(/"[^"]*"|[\\_]./g, '').includes('%') ? { fraction: value } : value;
}

/**
 * The library does not say which sheets are hidden. A sheet's record has its length, 4 bytes of position, its
 * visibility, its type and then its name, so the name finds it.
 */
function isHidden(bytes: Buffer, name: string): boolean {
  const spellings = [
    Buffer.concat([Buffer.of(name.length, 0), Buffer.from(name, 'latin1')]),
    Buffer.concat([Buffer.of(name.length, 1), Buffer.from(name, 'utf16le')]),
    // Excel 95 has no flag before the letters.
    Buffer.concat([Buffer.of(name.length), Buffer.from(name, 'latin1')]),
  ];
  for (const spelling of spellings) {
    for (let at = bytes.indexOf(spelling, 10); at >= 0; at = bytes.indexOf(spelling, at + 1)) {
      const isRecord =
        bytes.subarray(at - 10, at - 8).equals(BOUND_SHEET) &&
        bytes.readUInt16LE(at - 8) === 6 + spelling.length;
      if (isRecord) return (bytes[at - 2] & 3) > 0;
    }
  }
  return false;
}

/** The sheets of a workbook from Excel 95 to 2003. */
export function readXls(file: string, bytes: Buffer): Sheet[] {
  const grids: (StoredCell[] | undefined)[][] = [];
  // Only this hook is shown the cells with their formats. Its answer spares the library a copy of them.
  const range = (sheet: SheetJSWorkSheet) => (grids.push((sheet['!data'] ?? []) as StoredCell[][]), 'A1');
  let names: string[];
  try {
    const options = {
      range,
      dense: true,
      cellDates: true,
      cellNF: true,
      cellText: false,
      cellFormula: false,
      UTC: true,
    };
    names = parse(bytes, options).map(({ name }) => name);
  } catch {
    throw faultAt({ file }, UNREADABLE);
  }
  let cells = 0;
  return names.map((name, k) => {
    const rows = Array.from(grids[k], (row) => row ?? []);
    for (const row of rows) cells += row.length;
    if (cells > MAX_CELLS)
      throw faultAt({ file }, `the sheets span over ${MAX_CELLS} cells. Save the table as CSV.`);
    const values = rows.map((row) => Array.from(row, (cell?: StoredCell) => cell && valueOf(cell)));
    return { name, isHidden: isHidden(bytes, name), values };
  });
}
