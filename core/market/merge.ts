import { InputError } from '../errors.ts';
import { union } from '../numerics/lists.ts';
import { pairAt, pairIndex } from '../numerics/pairs.ts';
import { type Column, COLUMNS, type Ledger, positionsIn, widenLedger } from './ledger.ts';
import { blankSeries, entriesOf, type Panel } from './panel.ts';

/** New values for one column of one asset or pair, on ascending dates. */
export interface Update {
  /** Where it comes from, for messages. */
  file: string;
  column: Column;
  asset: string;
  other?: string;
  dates: string[];
  values: Float64Array;
}

export interface Merge {
  ledger: Ledger;
  /** The days that are new or differ in any value. */
  changedDates: Set<string>;
  /** The assets whose stored prices were scaled to a vendor's new adjustment. */
  rebased: string[];
}

/** Rounding in a change of units, or in a spreadsheet's 15 digits, is not a change. */
function isSame(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-13 * Math.abs(a) || (Number.isNaN(a) && Number.isNaN(b));
}

function describeChange(name: string, column: Column, date: string, before: number, after: number): string {
  const show = (value: number) => (Number.isNaN(value) ? 'missing' : Number(value.toPrecision(10)));
  return `the ${name} ${COLUMNS[column]} on ${date} from ${show(before)} to ${show(after)}`;
}

/**
 * After a dividend or a split a vendor scales every earlier adjusted price. Stored prices beyond either end of
 * the overlap get the factor that the overlap shows there, or the seam would look like a return.
 */
function rebase(stored: Float64Array, days: number[], values: Float64Array): number[] {
  const overlap = days
    .map((t, row) => ({ t, ratio: values[row] / stored[t] }))
    .filter(({ ratio }) => ratio > 0);
  if (overlap.length < 2) return [];
  const covered = new Set(days);
  const scaled: number[] = [];
  const scale = ([edge, next]: typeof overlap, from: number, to: number) => {
    const change = Math.abs(edge.ratio - 1);
    if (change < 1e-6 || Math.abs(next.ratio / edge.ratio - 1) > 0.05 * Math.min(change, 0.02)) return;
    for (let t = from; t < to; t++) {
      if (covered.has(t) || Number.isNaN(stored[t])) continue;
      stored[t] *= edge.ratio;
      scaled.push(t);
    }
  };
  const lastFirst = overlap.slice(-2).reverse();
  scale(overlap, 0, overlap[0].t);
  scale(lastFirst, lastFirst[0].t + 1, stored.length);
  return scaled;
}

/**
 * A copy of the ledger with the updates laid over it. On its own days an update is the whole truth, blanks too.
 * The updates of one import have no order in time, so none of them may overrule another.
 */
export function mergeUpdates(stored: Ledger, updates: Update[]): Merge {
  const calendars = new Set(updates.map(({ dates }) => dates));
  const names = updates.flatMap(({ asset, other }) => (other === undefined ? [asset] : [other, asset]));
  const ledger = widenLedger(stored, names, union(calendars));
  const positions = new Map([...calendars].map((dates) => [dates, positionsIn(ledger.dates, dates)]));
  const known = new Set(stored.dates);
  const changedDates = new Set(ledger.dates.filter((date) => !known.has(date)));
  const rebased = new Set<string>();
  // Which update wrote each day, from the first day that any of them has.
  const writers = new Map<Float64Array, Uint32Array>();
  const start = [...positions.values()].reduce(
    (first, [t = first]) => Math.min(first, t),
    ledger.dates.length,
  );
  const places = new Map(ledger.assets.map((asset, i) => [asset, i]));

  updates.forEach(({ file, column, asset, other, dates, values }, n) => {
    const index = places.get(asset)!;
    const position = other === undefined ? index : pairIndex(index, places.get(other)!);
    if (!ledger[column][position] && values.every(Number.isNaN)) return;
    const series = (ledger[column][position] ??= blankSeries(ledger.dates.length));
    // A new close makes the stored one's traded price doubtful, unless the same import gives that too.
    const traded = column === 'closes' ? ledger.tradedCloses[index] : undefined;
    const days = positions.get(dates) ?? [];
    if ((column === 'closes' || column === 'intradayCloses') && !writers.has(series)) {
      for (const t of rebase(series, days, values)) {
        changedDates.add(ledger.dates[t]);
        rebased.add(asset);
      }
    }
    const writer = writers.get(series) ?? new Uint32Array(series.length - start);
    writers.set(series, writer);
    days.forEach((t, row) => {
      const value = values[row];
      if (!isSame(series[t], value) && !(writer[t - start] && Number.isNaN(value))) {
        if (writer[t - start]) {
          const name = other ? `${asset}:${other}` : asset;
          const change = describeChange(name, column, dates[row], series[t], value);
          throw new InputError(
            `${file}: this disagrees with ${updates[writer[t - start] - 1].file}, changing ${change}. ` +
              'Import them one at a time, the right one last.',
          );
        }
        series[t] = value;
        if (traded && !writers.get(traded)?.[t - start]) traded[t] = NaN;
        changedDates.add(dates[row]);
      }
      if (!Number.isNaN(value)) writer[t - start] = n + 1;
    });
  });
  return { ledger, changedDates, rebased: [...rebased] };
}

/** A return, in percent, moves this much when a vendor merely rounds its adjusted prices afresh. */
const RETURN_ROUNDING = 5e-4;

const bytesOf = ({ buffer, byteOffset }: Float64Array, length: number) =>
  Buffer.from(buffer, byteOffset, 8 * length);
const startsWith = (series: Float64Array, start: Float64Array) =>
  bytesOf(series, start.length).equals(bytesOf(start, start.length));

/** How many values that `before` had are different in `after`, which has its assets first, and one of them. */
export function revisionsBetween(before: Panel, after: Panel): { count: number; example?: string } {
  const dayAfter = new Map(after.dates.map((date, t) => [date, t]));
  const days = before.dates.map((date) => dayAfter.get(date) ?? -1);
  const isUnmoved = days.every((day, t) => day === t);
  const revisions: { count: number; example?: string } = { count: 0 };
  const nameOf = (column: Column, position: number) => {
    const { i, j } = pairAt(position);
    return column === 'realizedCorrelation'
      ? `${before.assets[i]}:${before.assets[j]}`
      : before.assets[position];
  };
  for (const column of ['returns', 'realizedVariance', 'realizedCorrelation'] as const) {
    for (const [position, series] of entriesOf(before[column])) {
      const revised = after[column][position];
      if (revised && isUnmoved && startsWith(revised, series)) continue;
      for (let t = 0; t < series.length; t++) {
        const old = series[t];
        if (Number.isNaN(old)) continue;
        const value = revised && days[t] >= 0 ? revised[days[t]] : NaN;
        if (isSame(old, value) || (column === 'returns' && Math.abs(old - value) < RETURN_ROUNDING)) continue;
        revisions.count++;
        revisions.example ??= describeChange(nameOf(column, position), column, before.dates[t], old, value);
      }
    }
  }
  return revisions;
}
