import type { Row } from './csv.ts';
import { faultAt, quote } from './file-errors.ts';
import type { DateOrder } from './import-options.ts';

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
const TIME = /[T ]\d{1,2}:\d{2}(:\d{2}(\.\d+)?)?( ?[AP]M)?(Z|[+-]\d{2}:?\d{2})?$/i;
const COMPACT = /^(\d{4})(\d{2})(\d{2})$/;
const SEPARATED = /^(\d{1,4}|[a-z]{3,9})[-/. ]+(\d{1,2}|[a-z]{3,9})[-/., ]+(\d{1,4})$/i;
const POSITIONS: Record<DateOrder, number[]> = { ymd: [0, 1, 2], dmy: [2, 1, 0], mdy: [2, 0, 1] };
const PATTERNS: Record<DateOrder, string> = { ymd: 'YYYY-MM-DD', dmy: 'DD/MM/YYYY', mdy: 'MM/DD/YYYY' };

function partsOf(text: string): string[] | undefined {
  const day = text.replace(TIME, '');
  return (COMPACT.exec(day) ?? SEPARATED.exec(day))?.slice(1);
}

export function looksLikeDate(text: string): boolean {
  return partsOf(text) !== undefined;
}

/** YYYY-MM-DD, or null when the text is no real date in that order. A leading year overrules the order. */
function toIsoDate(text: string, order: DateOrder): string | null {
  const parts = partsOf(text);
  if (!parts) return null;
  const [year, month, day] = POSITIONS[/^\d{4}$/.test(parts[0]) ? 'ymd' : order].map((k) => parts[k]);
  const m = Number(month) || MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1;
  const date = new Date(Date.UTC(Number(year), m - 1, Number(day)));
  if (!/^(19|20)\d\d$/.test(year) || date.getUTCMonth() !== m - 1 || date.getUTCDate() !== Number(day))
    return null;
  return `${year}-${String(m).padStart(2, '0')}-${String(Number(day)).padStart(2, '0')}`;
}

/** The dates in the first cells of `rows`, in the one order that fits them all. */
export function readDates(
  file: string,
  rows: Row[],
  given?: DateOrder,
): { dates: string[]; order: DateOrder } {
  const yearFirst = rows.every(({ cells }) => /^\d{4}/.test(cells[0]) || !looksLikeDate(cells[0]));
  const orders: DateOrder[] = yearFirst ? ['ymd'] : given ? [given] : ['dmy', 'mdy'];
  const readings = orders.map((order) => ({
    order,
    dates: rows.map(({ cells }) => toIsoDate(cells[0], order)),
  }));
  const failures = (dates: (string | null)[]) => dates.filter((date) => !date).length;
  const [best, rival] = readings.sort((a, b) => failures(a.dates) - failures(b.dates));
  const fault = (k: number, message: string) =>
    faultAt({ file, row: rows[k].number, column: 1 }, `${quote(rows[k].cells[0])} ${message}`);

  const dates = best.dates.map((date, k) => {
    if (date) return date;
    throw fault(
      k,
      `is not a date of the form ${PATTERNS[best.order]}. The first column must hold the dates. Correct it, or remove the row.`,
    );
  });
  if (rival && !failures(rival.dates)) {
    const k = dates.findIndex((date, at) => date !== rival.dates[at]);
    if (k >= 0) {
      throw fault(
        k,
        `could be ${dates[k]} or ${rival.dates[k]}. Give --date-order dmy or mdy, or write YYYY-MM-DD.`,
      );
    }
  }
  return { dates, order: best.order };
}
