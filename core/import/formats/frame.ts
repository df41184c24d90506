import { sum } from '../../numerics/lists.ts';
import { valueOf } from '../cells/number-text.ts';
import { looksLikeTime } from '../cells/stamp-forms.ts';
import type { Cell, Row, Table } from '../table.ts';
import { BodyFilter, type BodyRules } from './body.ts';
import type { OnProgress } from './bytes.ts';
import { findBounds } from './header.ts';
import {
  commonest,
  isBlank,
  isComment,
  isSummary,
  resemblesData,
  shapeOf,
  typicalRows,
  type Shape,
} from './row-kinds.ts';
import { firstTableLength } from './second-table.ts';
import { SPACES } from './splitter.ts';

export const SAMPLE_ROWS = 2000;
const DATE_NAME = /dat[aeu]|time|day|zeit|fecha|jour|period|дата|日|^dt$/i;

/** A file or sheet as bare rows, with titles and footers still among them. */
export interface Grid {
  file: string;
  /** The first rows: all of them, or well over SAMPLE_ROWS. */
  start: Row[];
  isWhole: boolean;
  /** Set for text, whose rows can lose or gain cells. */
  separator?: string;
  openEnd?: BodyRules['openEnd'];
  rows(onProgress?: OnProgress): AsyncIterable<Row[]> | Iterable<Row[]>;
}

export type Framed = Pick<Table, 'notes' | 'titles' | 'header' | 'sample' | 'batches'>;

const filledWidth = ({ cells }: Row) => cells.findLastIndex((cell) => cell !== null) + 1;
const widest = (rows: readonly Row[]) => rows.reduce((width, row) => Math.max(width, filledWidth(row)), 0);

/** Where a header of text is one name short, the index of the column that it passes over, or -1. */
function unnamedColumn({ cells }: Row, first: Row, shape: Shape, length: number): number {
  if (cells.length !== length - 1 || first.cells[length - 1] === null) return -1;
  if (looksLikeTime(first.cells[1]) && !/^time$/i.test(`${cells[1]}`)) return 1;
  // R gives its row names no heading.
  return shape.stamps[0] !== undefined &&
    shape.stamps[0] <= 1 &&
    DATE_NAME.test(`${cells[0]}`) === (shape.stamps[0] === 1)
    ? 0
    : -1;
}

/** "Total" is also a company, so in a table without dates the row has to add up. */
function totalRowOf(body: readonly Row[], shape: Shape): number | undefined {
  const at = body.findLastIndex(isSummary);
  if (shape.stamps.length || at < 1) return undefined;
  const amount = (cell: Cell | undefined, mark: 'point' | 'comma') =>
    typeof cell === 'string' ? valueOf(cell, mark) : (cell ?? NaN);
  const addsUp = shape.numbers.some((column) =>
    (['point', 'comma'] as const).some((mark) => {
      const total = sum(body.slice(0, at).map(({ cells }) => amount(cells[column], mark) || 0));
      return Math.abs(total / amount(body[at].cells[column], mark) - 1) < 0.005;
    }),
  );
  return addsUp ? body[at].number : undefined;
}

/** A worksheet's remarks beside the table: header cells left of the data, or beyond an empty column on its right. */
function clearMargins(header: Row[], data: readonly Row[]): void {
  const left = data.reduce(
    (least, { cells }) =>
      Math.min(
        least,
        cells.findIndex((cell) => cell !== null),
      ),
    Infinity,
  );
  let right = widest(data);
  while (header.some(({ cells }) => cells[right] != null)) right++;
  for (const { cells } of header) cells.fill(null, 0, left).fill(null, right);
}

/** Tells a grid's body from what surrounds it. Undefined if it has no body. */
export function frame(grid: Grid): Framed | undefined {
  const { file, separator } = grid;
  const all = grid.start.filter((row) => !isBlank(row) && !/^sep=.?$/i.test(`${row.cells[0]}`));
  const rows = all.slice(0, firstTableLength(all));
  const typical = typicalRows(rows);
  const shape = shapeOf(typical);
  const length = commonest((typical.length ? typical : rows).map(({ cells }) => cells.length));
  const { top, body: bodyAt } = findBounds(rows, shape, separator ? length : widest(typical));
  const body = rows.slice(bodyAt);
  const data = body.filter((row) => resemblesData(row, shape));
  if (!data.length) return undefined;

  const header = rows
    .slice(top, bodyAt)
    .filter((row, k) => !k || !isComment(row))
    .map(({ number, cells }) => ({ number, cells: [...cells] }));
  for (const row of header) {
    if (isComment(row)) row.cells[0] = `${row.cells[0]}`.replace(/^[#/]+ */, '') || '#';
    const unnamed = separator ? unnamedColumn(row, data[0], shape, length) : -1;
    if (unnamed >= 0) row.cells.splice(unnamed, 0, null);
  }
  if (!separator) clearMargins(header, data);

  // In text the header sets the width, so that a stray separator cannot shift values into other columns unseen.
  const room = header.length ? Math.max(...header.map(({ cells }) => cells.length)) : length;
  const used = Math.max(widest(header), header.length || grid.isWhole ? widest(data) : length);
  const isOverrun =
    header.length > 0 && data.filter((row) => filledWidth(row) > widest(header)).length * 2 < data.length;
  const width = separator ? Math.min(room, isOverrun && header.length === 1 ? widest(header) : used) : used;
  for (const row of header)
    row.cells = Array.from({ length: width }, (_, column) => row.cells[column] ?? null);

  const short = data.slice(0, -1).filter(({ cells }) => cells.length < width).length;
  const isRagged = !separator || (short > 2 && short * 50 > data.length);
  const rules: BodyRules = {
    file,
    shape,
    header,
    firstRow: body[0].number,
    width,
    shortRows: separator?.startsWith(SPACES) ? 'unclear' : isRagged ? 'usual' : 'rare',
    wholeRows: data.filter(({ cells }) => cells.length >= width),
    openEnd: grid.openEnd,
    totalRow: totalRowOf(body, shape),
  };
  const sample = new BodyFilter(rules).keep(all.slice(bodyAt)).slice(0, SAMPLE_ROWS);
  if (!sample.length) return undefined;
  const notes: string[] = [];
  return {
    notes,
    titles: rows
      .slice(0, top)
      .map(({ cells }) => cells.filter((cell) => cell !== null).join(separator === ',' ? ', ' : ' ')),
    header,
    sample,
    async *batches(onProgress) {
      const filter = new BodyFilter(rules);
      for await (const batch of grid.rows(onProgress)) {
        const kept = filter.keep(batch);
        if (kept.length) yield kept;
        if (filter.isDone) break;
      }
      notes.push(...filter.notes().filter((note) => !notes.includes(note)));
    },
  };
}

export function* batchesOf(rows: readonly Row[], onProgress?: OnProgress): Generator<Row[]> {
  for (let at = 0; at < rows.length; at += SAMPLE_ROWS) {
    yield rows.slice(at, at + SAMPLE_ROWS);
    onProgress?.(Math.min(1, (at + SAMPLE_ROWS) / rows.length));
  }
}

/** Frames rows that are all in memory. */
export function frameRows(file: string, rows: Row[]): Framed | undefined {
  return frame({ file, start: rows, isWhole: true, rows: (onProgress) => batchesOf(rows, onProgress) });
}
