import type { CellObject, Row } from 'write-excel-file/node';

/** A table's heading, the width of its column in digits, and a unit for the line beneath. */
export type Column = [title: string, width: number, unit?: string];

/** A column that also says what it shows of each item. */
export type DataColumn<Item> = [
  title: string,
  width: number,
  cell: (item: Item) => CellObject,
  unit?: string,
];

export const headingsOf = <Item>(columns: DataColumn<Item>[]) =>
  columns.map(([title, width, , unit]): Column => [title, width, unit]);

export const cellsOf = <Item>(columns: DataColumn<Item>[], item: Item) =>
  columns.map(([, , cell]) => cell(item));

export interface Sheet {
  name: string;
  /** Per column, in digits. */
  widths: number[];
  rows: Row[];
  /** A large square of numbers from B2. `rows` holds only its first column, whose style the others take. */
  block?: number[][];
  /** The rows and columns that stay on the screen, and repeat on every printed page. */
  frozen: { rows: number; columns: number };
}
