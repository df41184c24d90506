import type { Table } from '../table.ts';
import { possibleKeys, variesWithinDays } from './keys.ts';

/** Whether the sample has several times a day for one asset, as daily rows never do however they are stamped. */
export function isIntraday(table: Table): boolean {
  return possibleKeys(table).some((keys) => variesWithinDays(table, keys));
}
