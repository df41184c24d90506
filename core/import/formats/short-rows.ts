import { valueOf } from '../cells/number-text.ts';
import type { Cell, Row } from '../table.ts';

/** As logarithms of ratios: a day's move in a price, a digit lost, and a volume in place of a price. */
const [STEADY, LOST_DIGIT, OTHER_SCALE] = [1.2, 5, 100].map(Math.log);

function sizeOf(cell: Cell | undefined): number {
  if (typeof cell !== 'string') return cell ?? NaN;
  const value = valueOf(cell, 'point');
  return Number.isNaN(value) ? valueOf(cell, 'comma') : value;
}

/** NaN unless both are numbers of one sign. */
const distance = (a: Cell | undefined, b: Cell | undefined) => Math.abs(Math.log(sizeOf(a) / sizeOf(b)));
const decimalsOf = (cell: Cell) => /[.,](\d*)\D*$/.exec(`${cell}`)?.[1].length ?? 0;

interface Decimals {
  most: number;
  /** Whether every number has that many, padded with zeros where need be. */
  areFixed: boolean;
}

/** Judges the last cell of a row of text that may have lost something, by the whole rows around it. */
export class RowEnds {
  private readonly sample: readonly Row[];
  private readonly decimals = new Map<number, Decimals>();
  private above: Row | undefined;
  private further: Row | undefined;

  /** `sample` has only whole rows. Its first two stand in for the rows above until there are any. */
  constructor(sample: readonly Row[]) {
    this.sample = sample;
    [this.above, this.further] = sample;
  }

  passWhole(row: Row): void {
    this.further = this.above;
    this.above = row;
  }

  /** Whether the last cell belongs in the table's last column, so that the gap is somewhere before it. */
  isShifted({ cells }: Row, width: number): boolean {
    const last = cells.length - 1;
    const off = distance(cells[last], this.above?.cells[last]);
    const isStranger = this.isSteady(last) ? off > STEADY : off > OTHER_SCALE && sizeOf(cells[last]) > 1000;
    return isStranger && distance(cells[last], this.above?.cells[width - 1]) < off / 2;
  }

  /** Whether the last number has fewer digits than its column always has. */
  hasLostDigits({ cells, number }: Row): boolean {
    const last = cells.length - 1;
    if (Number.isNaN(sizeOf(cells[last]))) return false;
    const { most, areFixed } = this.decimalsIn(last, number);
    if (areFixed && decimalsOf(cells[last]) < most) return true;
    const above = this.above?.cells[last];
    const isShrunk = /^\d+$/.test(`${cells[last]}`) && sizeOf(cells[last]) < sizeOf(above);
    return isShrunk && this.isSteady(last) && distance(cells[last], above) > LOST_DIGIT;
  }

  /** Whether the last cell has all the decimals that its column ever has. */
  isComplete({ cells, number }: Row): boolean {
    const last = cells.length - 1;
    const { most } = this.decimalsIn(last, number);
    return most > 0 && decimalsOf(cells[last]) >= most;
  }

  private isSteady(column: number): boolean {
    return distance(this.above?.cells[column], this.further?.cells[column]) < STEADY;
  }

  /** The sample may end with the very row that is judged, which is no witness. */
  private decimalsIn(column: number, judged: number): Decimals {
    const known = this.decimals.get(column);
    if (known && this.sample.at(-1)?.number !== judged) return known;
    const cells = this.sample.flatMap((row) => (row.number === judged ? [] : (row.cells[column] ?? [])));
    const counts = cells.map(decimalsOf);
    const most = counts.reduce((a, b) => Math.max(a, b), 0);
    const isPadded = cells.some((cell) => /0\D*$/.test(`${cell}`));
    const found = { most, areFixed: isPadded && counts.every((count) => count === most) };
    this.decimals.set(column, found);
    return found;
  }
}
