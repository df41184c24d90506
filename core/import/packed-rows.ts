// A long table has a row for every asset and day. As an array of strings each takes 400 bytes, and packed a third of that.
import type { Cell, Row } from './table.ts';

/** A wider row spreads its overhead over many cells, and would be slow to unpack. */
const WIDEST = 32;

/** The text of a batch's cells, end to end, and where each starts. An empty cell is null. */
interface Pack {
  text: string;
  starts: Uint32Array;
  width: number;
}

class PackedRow implements Row {
  readonly number: number;
  private readonly pack: Pack;
  private readonly first: number;

  constructor(number: number, pack: Pack, first: number) {
    this.number = number;
    this.pack = pack;
    this.first = first;
  }

  cell(column: number): Cell {
    const { text, starts, width } = this.pack;
    if (column >= width) return null;
    return text.slice(starts[this.first + column], starts[this.first + column + 1]) || null;
  }

  get cells(): Cell[] {
    const cells = new Array<Cell>(this.pack.width);
    for (let column = 0; column < cells.length; column++) cells[column] = this.cell(column);
    return cells;
  }
}

/** As `row.cells[column]`, for a loop over every row: it does not unpack the other cells. */
export const cellOf = (row: Row, column: number) =>
  row instanceof PackedRow ? row.cell(column) : row.cells[column];

/** The same rows in less memory, if they are narrow and all text. Their cells can then be read but not changed. */
export function packRows(rows: Row[]): Row[] {
  const width = rows[0]?.cells.length ?? Infinity;
  if (width > WIDEST) return rows;
  const texts: string[] = [];
  const starts = new Uint32Array(rows.length * width + 1);
  for (const { cells } of rows) {
    if (cells.length !== width) return rows;
    for (const cell of cells) {
      if (typeof cell === 'number' || cell === '') return rows;
      starts[texts.length + 1] = starts[texts.length] + (cell?.length ?? 0);
      texts.push(cell ?? '');
    }
  }
  const pack = { text: texts.join(''), starts, width };
  return rows.map(({ number }, k) => new PackedRow(number, pack, k * width));
}
