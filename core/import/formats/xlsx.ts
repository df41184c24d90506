import readWorkbook from 'read-excel-file/node';
import type { Percentage, Sheet } from './sheets.ts';
import { prepareWorkbook } from './xlsx-archive.ts';

const parseNumber = (text: string): Percentage | number =>
  text.endsWith('%') ? { fraction: parseFloat(text) } : Number(text);

/** `wanted` names the one sheet that will be used, if there is one. */
export async function readXlsx(file: string, bytes: Buffer, wanted?: string): Promise<Sheet[]> {
  const { workbook, hidden } = prepareWorkbook(file, bytes, wanted);
  const sheets = await readWorkbook(workbook, { parseNumber });
  return sheets.map(({ sheet, data }) => ({ name: sheet, isHidden: hidden.has(sheet), values: data }));
}
