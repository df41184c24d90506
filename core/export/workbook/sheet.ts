import type { Row } from 'write-excel-file/node';

/** A table's heading, the width of its column in digits, and a unit for the line beneath. */
export type Column = [title: string, width: number, unit?: string];

export interface Sheet {
  name: string;
  /** Per column, in digits. */
  widths: number[];
  rows: Row[];
  /** The rows and columns that stay on the screen, and repeat on every printed page. */
  frozen: { rows: number; columns: number };
}
