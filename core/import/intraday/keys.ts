import { sum } from '../../numerics/lists.ts';
import { isMissing, looksLikeNumber } from '../cells/numbers.ts';
import { commonestForm, looksLikeTime, stampColumnForm } from '../cells/stamp-forms.ts';
import { type StampReader, stampReader } from '../cells/stamps.ts';
import { hasRole, words } from '../daily/vocabulary.ts';
import { InputError } from '../../errors.ts';
import type { Cell, Row, Table } from '../table.ts';

/** The columns that say when and whose a row is, as indexes into its cells. */
export interface Keys {
  stamp: number;
  time?: number;
  symbol?: number;
}

const TIME_NAME =
  /\b(?:time|date ?time|time ?stamp|ts|t|unix|epoch|minute|start|end|zeit|uhrzeit|heure|hora)\b/;
const SIDE_TIME = /\b(?:updated?|modified|created|loaded|expiry|expiration)\b/;
const FLAG = /^(?:true|false|buy|sell|bid|ask|trade|[a-z@])$/i;

export function labelsOf({ header }: Table, column: number): string[] {
  return header.map(({ cells }) => String(cells[column] ?? '')).filter(Boolean);
}

export function columnsOf({ sample }: Table): number[] {
  return [...(sample[0]?.cells.keys() ?? [])];
}

function mostly(table: Table, column: number, test: (cell: Cell) => boolean): boolean {
  const filled = table.sample
    .slice(0, 200)
    .map(({ cells }) => cells[column])
    .filter((cell) => !isMissing(cell));
  return 2 * filled.filter(test).length > filled.length;
}

function namesTime(table: Table, column: number): boolean {
  const labels = labelsOf(table, column);
  return labels.some(
    (label) => (hasRole(label, 'date') || TIME_NAME.test(words(label))) && !SIDE_TIME.test(words(label)),
  );
}

/** A count since 1970 looks like a volume or a trade's number, so its name or place must agree. */
function holdsStamps(table: Table, column: number): boolean {
  const { form, share } = commonestForm(table.sample, column);
  if (!form || share < 0.5) return false;
  if (form === 'written' || namesTime(table, column)) return true;
  if (labelsOf(table, column).length > 0 && column > 0) return false;
  return (column === 0 && form === 'epoch') || stampColumnForm(table.sample, column) !== undefined;
}

function symbolColumn(table: Table, others: number[]): number | undefined {
  const isText = (column: number) => mostly(table, column, (cell) => !looksLikeNumber(cell));
  const named = (test: (label: string) => boolean, column: number) =>
    labelsOf(table, column).slice(-1).some(test);
  const tests = [
    (column: number) => named((label) => hasRole(label, 'ticker'), column) && isText(column),
    (column: number) =>
      named((label) => /\b(?:symbol|sym|ticker|pair|contract|product)\b/.test(words(label)), column) &&
      isText(column),
    (column: number) => named((label) => hasRole(label, 'ticker') || hasRole(label, 'stableId'), column),
    (column: number) =>
      named((label) => hasRole(label, 'otherId') && words(label) !== 'id', column) && isText(column),
    (column: number) =>
      labelsOf(table, column).length === 0 &&
      isText(column) &&
      !mostly(table, column, (cell) => FLAG.test(String(cell))),
  ];
  return tests.map((test) => others.find(test)).find((column) => column !== undefined);
}

/** The sample's stamps in microseconds, NaN where unreadable. Any date order will do for comparing them. */
function sampleStamps({ file, sample }: Table, { stamp, time }: Keys): number[] {
  const leniently = <Value>(read: () => Value): Value | undefined => {
    try {
      return read();
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  };
  const reader = (['dmy', 'mdy'] as const).reduce<StampReader | undefined>(
    (found, remembered) =>
      found ?? leniently(() => stampReader(file, sample, stamp, { timeColumn: time, remembered })),
    undefined,
  );
  return sample.map((row: Row) => leniently(() => reader?.read(row)) ?? NaN);
}

/** Whether most rows share their day with another time of the same asset. */
export function variesWithinDays(table: Table, keys: Keys): boolean {
  const days = new Map<string, number[]>();
  sampleStamps(table, keys).forEach((stamp, k) => {
    if (Number.isNaN(stamp)) return;
    const key = `${Math.floor(stamp / 86_400e6)} ${keys.symbol === undefined ? '' : table.sample[k].cells[keys.symbol]}`;
    days
      .set(key, days.get(key) ?? [])
      .get(key)
      ?.push(stamp);
  });
  const varied = [...days.values()].filter((stamps) => stamps.some((stamp) => stamp !== stamps[0]));
  return 2 * sum(varied.map(({ length }) => length)) > table.sample.length;
}

/** The ways in which the table could be stamped, likeliest first. */
export function possibleKeys(table: Table): Keys[] {
  const columns = columnsOf(table);
  const stamps = columns.slice(0, 40).filter((column) => holdsStamps(table, column));
  if (stamps.length === 0) return [];
  const rest = columns.slice(0, 40).filter((column) => !stamps.includes(column));
  const time =
    rest.find((column) => mostly(table, column, looksLikeTime)) ??
    columns.find(
      (column) =>
        column !== stamps[0] &&
        labelsOf(table, column).some((label) =>
          /^(?:time|hhmm(?:ss)?|uhrzeit|heure|hora)$/.test(words(label)),
        ) &&
        mostly(table, column, (cell) => /^(?:\d{1,9}|0[.,]\d+)$/.test(String(cell))),
    );
  const symbol = symbolColumn(
    table,
    rest.filter((column) => column !== time),
  );
  const alone = stamps.filter((column, k) => column !== time && (k === 0 || namesTime(table, column)));
  // Without a header, a rising count of trades would pass for seconds since 1970, so milliseconds come first.
  const isFine = (column: number) => /^\d{13,}$/.test(String(table.sample[0].cells[column]));
  if (table.header.length === 0 && commonestForm(table.sample, stamps[0]).form !== 'written')
    alone.unshift(...stamps.filter(isFine));
  const keys = alone.map((stamp) => ({ stamp, symbol }));
  return time === undefined ? keys : [{ stamp: stamps[0], time, symbol }, ...keys];
}

/** Whether the sample has several times a day for one asset, as daily rows never do however they are stamped. */
export function isIntraday(table: Table): boolean {
  return possibleKeys(table).some((keys) => variesWithinDays(table, keys));
}
