import writeExcelFile from 'write-excel-file/node';
import { numberBlocks } from './number-block.ts';
import { printing } from './printing.ts';
import type { Sheet } from './sheet.ts';

/** The bytes of an .xlsx file. The caption heads every printed page. */
export function packWorkbook(sheets: Sheet[], caption: string): Promise<Buffer> {
  return writeExcelFile(
    sheets.map(({ name, widths, rows, frozen }) => ({
      sheet: name,
      data: rows,
      columns: widths.map((width) => ({ width })),
      stickyRowsCount: frozen.rows,
      stickyColumnsCount: frozen.columns,
    })),
    // Every system has Arial or a font of the same measure, so the widths hold everywhere.
    { fontFamily: 'Arial', fontSize: 10, features: [printing(sheets, caption), numberBlocks(sheets)] },
  ).toBuffer();
}
