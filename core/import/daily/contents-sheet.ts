import type { Table } from '../table.ts';
import { columnHas, namesIn, type Grid } from './grid.ts';
import { fieldOf, isReadable, words } from './vocabulary.ts';

/** Whether a sheet with dates only describes the others of its workbook, as with each one's first and last day. */
export function describesSheets({ sheet }: Table, sheets: string[], { rows, columns }: Grid): boolean {
  if (!sheet || sheets.length < 2) return false;
  const numbers = columns.filter(({ type }) => type === 'number');
  if (!numbers.length) return true;
  if (numbers.some(({ labels }) => labels.some((label) => isReadable(fieldOf(label))))) return false;
  const others = new Set(sheets.filter((name) => name !== sheet).map(words));
  const isSpan = columns.filter(({ type }) => type === 'date').length === 2;
  return columns.some((column) => {
    if (column.type !== 'text' && !columnHas(column, 'ticker')) return false;
    const { names } = namesIn(column);
    return (
      names.length === rows.length &&
      (isSpan || 2 * names.filter((name) => others.has(words(name))).length > names.length)
    );
  });
}
