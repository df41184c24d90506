import { getCellAddress } from 'write-excel-file/utility';
import type { Sheet } from './sheet.ts';

/** A row's number, and its cell in column B with that cell's style. */
const LAST_CELL = /<c r="B(\d+)" s="(\d+)"><v>[^<]*<\/v><\/c>(?=<\/row>)/g;

function withBlock(xml: string, block: number[][]): string {
  const columns = block.map((_, j) => getCellAddress(0, j + 1).slice(0, -1));
  return xml.replace(LAST_CELL, (first, row: string, style: string) => {
    const rest = block[Number(row) - 2].slice(1);
    const cells = rest.map((value, j) =>
      Number.isFinite(value) ? `<c r="${columns[j + 1]}${row}" s="${style}"><v>${value}</v></c>` : '',
    );
    return first + cells.join('');
  });
}

/** Writes each sheet's `block` straight into its XML. The writer would work out a style for every cell. */
export const numberBlocks = (sheets: Sheet[]) => ({
  files: {
    transform: {
      'xl/worksheets/sheet{id}.xml': {
        transform(xml: string, _: unknown, { sheetIndex }: { sheetIndex: number }) {
          const { block } = sheets[sheetIndex];
          return block ? withBlock(xml, block) : xml;
        },
      },
    },
  },
});
