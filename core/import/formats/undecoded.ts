import { InputError } from '../../errors.ts';
import { describePlace, faultAt, quote } from '../../file-errors.ts';
import { isNumberColumn } from '../cells/numbers.ts';
import type { Reading } from '../reading.ts';
import type { Cell, Row, Table } from '../table.ts';
import { UNDECODED } from './encoding.ts';

const CURE =
  'Give --encoding (such as windows-1252, windows-1251, shift_jis or gbk), or save as "CSV UTF-8".';

type Text = Pick<Table, 'file' | 'header' | 'sample' | 'givenEncoding' | 'guess'>;

const isUndecoded = (cell: Cell): cell is string => typeof cell === 'string' && cell.includes(UNDECODED);

/** The place of the first undecoded cell that passes `test`, and what is wrong with it. */
function findUndecoded(table: Text, rows: readonly Row[], test: (cell: string, column: number) => boolean) {
  const encoding = (table.givenEncoding ?? table.guess?.encoding ?? 'utf-8').toUpperCase();
  for (const { number, cells } of rows) {
    const column = cells.findIndex((cell, at) => isUndecoded(cell) && test(cell, at));
    if (column < 0) continue;
    const place = { file: table.file, row: number, column: column + 1 };
    return { place, cause: `${quote(`${cells[column]}`)} is not in ${encoding}.` };
  }
  return undefined;
}

/** The names over numbers say what those are. A few that are undecoded get a note, and most a refusal. */
export function undecodedHeaderNotes(table: Text): string[] {
  const rows = table.sample.slice(0, 50);
  const found = findUndecoded(table, table.header, (_, column) => isNumberColumn(rows, column));
  if (!found) return [];
  const numbers = [...rows[0].cells.keys()].filter((column) => isNumberColumn(rows, column));
  const unread = numbers.filter((column) => table.header.some(({ cells }) => isUndecoded(cells[column])));
  if (unread.length * 2 > numbers.length) throw faultAt(found.place, `${found.cause} ${CURE}`);
  return [`${describePlace(found.place)}: ${found.cause} If the column matters, give --encoding.`];
}

async function refuseName(tables: Table[], name: string): Promise<void> {
  const isSource = (cell: string) => cell.includes(name) || name.includes(cell);
  for (const table of tables) {
    let found = findUndecoded(table, table.header, isSource);
    if (!found)
      for await (const rows of table.batches()) if ((found = findUndecoded(table, rows, isSource))) break;
    if (found) throw faultAt(found.place, `${found.cause} ${CURE}`);
    const title = table.titles.find((text) => text.includes(name));
    if (title) throw faultAt(table, `${quote(title)} could not be decoded. ${CURE}`);
  }
}

/** Text that could not be decoded matters only if it is used: as a name, or in a cell that is refused. */
export async function refusingUndecoded(tables: Table[], pending: Promise<Reading>): Promise<Reading> {
  const reading = await pending.catch((error: unknown) => {
    if (!(error instanceof InputError && error.message.includes(UNDECODED))) throw error;
    throw new InputError(`${error.message} The file has text that could not be decoded. ${CURE}`);
  });
  const names = [
    ...reading.recognised.flatMap(({ assets }) => assets),
    ...(reading.groups ?? []).map(({ group }) => group),
  ];
  for (const name of new Set(names.filter(isUndecoded))) await refuseName(tables, name);
  return reading;
}
