import { InputError } from '../../errors.ts';
import type { Table } from '../table.ts';

/** A table as its format's reader gives it. */
export type Opened = Omit<Table, 'stem'>;

/** The file is sound, but holds something other than tables. In a folder or an archive it is passed over. */
export class NoTableError extends InputError {
  constructor(file: string, causeAndCure: string) {
    super(`${file}: ${causeAndCure}`);
  }
}
