import { dot, newSeries, type Series } from '../../numerics/series.ts';
import { kernels } from '../../numerics/workspace.ts';

/**
 * Cholesky's L for the assets that are free to move, kept up to date as they come and go, which takes the square
 * of their number where factoring afresh takes the cube. It lives in the workspace.
 */
export class Factor {
  private readonly capacity: number;
  private readonly rows: Series[] = [];
  private readonly spare: Series[] = [];

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  /** One with room for every asset, for `release` to take back. */
  borrow(): Series {
    return this.spare.pop() ?? newSeries(this.capacity);
  }

  release(series: Series): void {
    this.spare.push(series);
  }

  clear(): void {
    this.spare.push(...this.rows.splice(0));
  }

  /** Overwrites b with L⁻¹b. Entries before `from` are taken as solved already. */
  solveLower(b: Series, from = 0): void {
    const { rows } = this;
    for (let i = from; i < rows.length; i++) b[i] = (b[i] - dot(rows[i], b, 0, i)) / rows[i][i];
  }

  /** Overwrites b with L'⁻¹b. */
  solveUpper(b: Series): void {
    const { rows } = this;
    for (let i = rows.length - 1; i >= 0; i--) kernels.addMultiple(b, -(b[i] /= rows[i][i]), rows[i], 0, i);
  }

  /** Borders the matrix by a last row, of which `entry` gives each column. */
  append(entry: (column: number) => number): void {
    const size = this.rows.length;
    const row = this.borrow();
    for (let j = 0; j <= size; j++) row[j] = entry(j);
    this.solveLower(row);
    // The matrix is positive definite, so only rounding can take the pivot lower.
    row[size] = Math.sqrt(Math.max(row[size] - dot(row, row, 0, size), Number.EPSILON * row[size]));
    this.rows.push(row);
  }

  /** Takes out a row and its column by Givens rotations. Each of `solved`, an L⁻¹b, stays that for the rest of its b. */
  remove(place: number, solved: Series[]): void {
    const { rows } = this;
    this.release(rows.splice(place, 1)[0]);
    const [cosines, sines] = [this.borrow(), this.borrow()];
    const rotate = (row: Series, end: number) => {
      let carried = row[place];
      for (let j = place; j < end; j++) {
        const next = row[j + 1];
        row[j] = cosines[j] * carried + sines[j] * next;
        carried = cosines[j] * next - sines[j] * carried;
      }
      return carried;
    };
    for (let i = place; i < rows.length; i++) {
      const row = rows[i];
      const carried = rotate(row, i);
      row[i] = Math.sqrt(carried * carried + row[i + 1] * row[i + 1]);
      cosines[i] = carried / row[i];
      sines[i] = row[i + 1] / row[i];
    }
    for (const series of solved) rotate(series, rows.length);
    this.spare.push(cosines, sines);
  }
}
