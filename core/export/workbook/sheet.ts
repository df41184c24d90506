import type { Row } from 'write-excel-file/node';

export interface Sheet {
  name: string;
  /** Per column, in digits. */
  widths: number[];
  rows: Row[];
  /** The rows and columns that stay on the screen, and repeat on every printed page. */
  frozen: { rows: number; columns: number };
}
