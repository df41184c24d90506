// Format 1 gave a day a slot for every value that it could have. Format 2 keeps the known ones, as day-row.ts says.
// This file spells both layouts out, so that it stays right whatever the rest of the program comes to use.
import type { Database } from 'better-sqlite3';
import { pack, unpack } from '../codec.ts';

const ASSET_COLUMNS = 5;
const CORRELATION_COLUMN = 5;

/** In format 1 each asset's five columns are followed by its correlations with the earlier assets. */
function sparseRow(dense: Uint8Array): Uint8Array {
  const old = new DataView(dense.buffer, dense.byteOffset, dense.byteLength);
  const columns = Array.from({ length: ASSET_COLUMNS + 1 }, (): { first: number; values: number[] }[] => []);
  let [at, words] = [0, 0];
  function take(column: number, position: number): void {
    const value = old.getFloat64(8 * at++, true);
    if (Number.isNaN(value)) return;
    const run = columns[column].at(-1);
    const continues = run && run.first + run.values.length === position;
    if (continues) run.values.push(value);
    else columns[column].push({ first: position, values: [value] });
    words += continues ? 1 : 2;
  }
  for (let asset = 0, pair = 0; 8 * at < dense.byteLength; asset++) {
    for (let column = 0; column < ASSET_COLUMNS; column++) take(column, asset);
    for (let earlier = 0; earlier < asset; earlier++) take(CORRELATION_COLUMN, pair++);
  }

  const row = Buffer.alloc(8 * words);
  let end = 0;
  columns.forEach((runs, column) => {
    for (const { first, values } of runs) {
      end = row.writeUInt32LE(first, row.writeUInt32LE(column + 256 * values.length, end));
      for (const value of values) end = row.writeDoubleLE(value, end);
    }
  });
  return row;
}

/** What an import overwrote holds days too. A damaged record could not be undone before, and is left as it is. */
function sparseUndo(undo: Buffer): Buffer {
  const before = unpack(undo) as { days: [date: string, data: Uint8Array | null][] } | undefined;
  return before
    ? pack({ ...before, days: before.days.map(([date, data]) => [date, data && sparseRow(data)]) })
    : undo;
}

export function toFormat2(db: Database): void {
  db.function('sparse_row', sparseRow);
  db.function('sparse_undo', sparseUndo);
  db.exec(
    'UPDATE days SET data = sparse_row(data); UPDATE imports SET undo = sparse_undo(undo) WHERE undo IS NOT NULL',
  );
}
