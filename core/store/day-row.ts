// A day is one row, which holds its known values in runs. A run is two little-endian 32-bit words, the column
// plus 256 times the run's length and then its first position, followed by that many doubles.
import { COLUMN_NAMES, growingSeries, type Ledger, ledgerSeries } from '../market/ledger.ts';

/** Gives a function that encodes day t of the ledger. Each row lasts until the next is asked for. */
export function dayEncoder(ledger: Ledger): (t: number) => Uint8Array {
  const all = ledgerSeries(ledger).map((entry) => ({ ...entry, code: COLUMN_NAMES.indexOf(entry.column) }));
  const row = new DataView(new ArrayBuffer(16 * all.length));
  return (t) => {
    let [end, run, lastCode, lastPosition] = [0, 0, -1, -1];
    for (const { code, position, series } of all) {
      if (Number.isNaN(series[t])) continue;
      if (code !== lastCode || position !== lastPosition + 1) {
        run = end;
        row.setUint32(run, code, true);
        row.setUint32(run + 4, position, true);
        end += 8;
      }
      row.setUint32(run, row.getUint32(run, true) + 256, true);
      row.setFloat64(end, series[t], true);
      end += 8;
      lastCode = code;
      lastPosition = position;
    }
    return new Uint8Array(row.buffer, 0, end);
  };
}

/** Writes a row's values into day t of the ledger. */
export function decodeDay(ledger: Ledger, t: number, bytes: Uint8Array): void {
  const row = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  for (let at = 0; at < bytes.byteLength;) {
    const [head, first] = [row.getUint32(at, true), row.getUint32(at + 4, true)];
    const family = ledger[COLUMN_NAMES[head & 255]];
    at += 8;
    for (let position = first, end = first + (head >>> 8); position < end; position++, at += 8)
      (family[position] ??= growingSeries(ledger.dates.length))[t] = row.getFloat64(at, true);
  }
}
