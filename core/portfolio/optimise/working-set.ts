import { copy, dot, setAffine, type Series } from '../../numerics/series.ts';
import { kernels } from '../../numerics/workspace.ts';
import { Factor } from './factor.ts';
import type { Region } from './region.ts';

/**
 * The pieces that are free and the rows that are held at a limit, with Newton's step for them. With H = LL' on the
 * free pieces, the step is L'⁻¹ times what is left of L⁻¹(−gradient) once it is made orthogonal to every L⁻¹row.
 * No asset has two free pieces, so H is positive definite.
 */
export class WorkingSet {
  readonly free: number[] = [];
  readonly held: number[] = [];
  private readonly region: Region;
  private readonly hessian: Series[];
  private readonly factor: Factor;
  private diagonal: number[] | undefined;
  /** L⁻¹row for each held row, and L⁻¹(−gradient) with its part that the rows allow. */
  private readonly solvedRows: Series[] = [];
  private readonly descent: Series;
  private readonly allowed: Series;
  private readonly step: Series;
  /** The solved rows as QR: Q's orthonormal columns, and R's columns. A row that is added leaves the earlier ones valid. */
  private readonly basis: Series[] = [];
  private readonly triangle: number[][] = [];

  constructor(region: Region, hessian: Series[]) {
    this.region = region;
    this.hessian = hessian;
    this.factor = new Factor(region.size);
    [this.descent, this.allowed, this.step] = [0, 1, 2].map(() => this.factor.borrow());
  }

  /** What is added to the Hessian's diagonal. Another list than the last one means factoring afresh. */
  setDiagonal(diagonal: number[] | undefined): void {
    if (diagonal === this.diagonal) return;
    this.diagonal = diagonal;
    this.factor.clear();
    for (const piece of this.free.splice(0)) this.addPiece(piece, 0);
  }

  setGradient(gradient: ArrayLike<number>): void {
    this.free.forEach((piece, i) => (this.descent[i] = -gradient[piece]));
    this.factor.solveLower(this.descent);
  }

  addPiece(piece: number, gradient: number): void {
    const { pieces, rows } = this.region;
    const { asset } = pieces[piece];
    const [own, place] = [this.hessian[asset], this.free.push(piece) - 1];
    const added = this.diagonal?.[asset] ?? 0;
    this.factor.append((j) => (j === place ? own[asset] + added : own[pieces[this.free[j]].asset]));
    this.descent[place] = -gradient;
    this.held.forEach((row, r) => (this.solvedRows[r][place] = rows[row].coefficients[piece]));
    for (const series of [this.descent, ...this.solvedRows]) this.factor.solveLower(series, place);
    this.forgetBasis(0);
  }

  fixPiece(place: number): void {
    this.free.splice(place, 1);
    this.factor.remove(place, [this.descent, ...this.solvedRows]);
    this.forgetBasis(0);
  }

  holdRow(row: number): void {
    const solved = this.factor.borrow();
    this.free.forEach((piece, i) => (solved[i] = this.region.rows[row].coefficients[piece]));
    this.factor.solveLower(solved);
    this.held.push(row);
    this.solvedRows.push(solved);
  }

  releaseRow(row: number): void {
    const place = this.held.indexOf(row);
    this.held.splice(place, 1);
    this.factor.release(this.solvedRows.splice(place, 1)[0]);
    this.forgetBasis(place);
  }

  /** For each held row, how fast the goal would rise with its limit. */
  prices(): number[] {
    const prices = this.project().map((value) => -value);
    for (let r = prices.length - 1; r >= 0; r--) {
      prices[r] /= this.triangle[r][r];
      for (let s = 0; s < r; s++) prices[s] -= this.triangle[r][s] * prices[r];
    }
    return prices;
  }

  /** For the free pieces, to the goal's least with the held rows unchanged. It lasts until the next call. */
  newtonStep(): Series {
    const count = this.free.length;
    this.project();
    copy(this.step, this.allowed, 0, count);
    this.factor.solveUpper(this.step);
    const step = this.step.subarray(0, count);
    this.refine(step);
    return step;
  }

  /** Says that the pieces moved by this share of the last step. */
  moved(length: number): void {
    kernels.addMultiple(this.descent, -length, this.allowed, 0, this.free.length);
  }

  /** How a row changes along a step. */
  rateOf(row: number, step: Series): number {
    const { coefficients } = this.region.rows[row];
    let rate = 0;
    for (let i = 0; i < step.length; i++) rate += coefficients[this.free[i]] * step[i];
    return rate;
  }

  /** A nearly singular Hessian magnifies rounding until the step moves the held rows. This takes that part out. */
  private refine(step: Series): void {
    const misses = this.held.map((row) => this.rateOf(row, step));
    const noise = 1e-14 * Math.sqrt(dot(step, step, 0, step.length));
    if (misses.every((miss) => Math.abs(miss) <= noise)) return;
    const correction = this.factor.borrow().fill(0);
    this.triangle.forEach((column, r) => {
      for (let s = 0; s < r; s++) misses[r] -= column[s] * misses[s];
      kernels.addMultiple(correction, (misses[r] /= column[r]), this.basis[r], 0, step.length);
    });
    this.factor.solveUpper(correction);
    kernels.addMultiple(step, -1, correction, 0, step.length);
    this.factor.release(correction);
  }

  private forgetBasis(from: number): void {
    for (const series of this.basis.splice(from)) this.factor.release(series);
    this.triangle.splice(from);
  }

  /** Takes the basis out of a series, and returns how much of each column it had. Twice is enough for rounding. */
  private orthogonalise(series: Series): number[] {
    const count = this.free.length;
    const parts = this.basis.map(() => 0);
    for (let pass = 0; pass < 2; pass++) {
      this.basis.forEach((column, r) => {
        const part = dot(column, series, 0, count);
        kernels.addMultiple(series, -part, column, 0, count);
        parts[r] += part;
      });
    }
    return parts;
  }

  private project(): number[] {
    const count = this.free.length;
    for (const solved of this.solvedRows.slice(this.basis.length)) {
      const column = this.factor.borrow();
      copy(column, solved, 0, count);
      const parts = this.orthogonalise(column);
      const length = Math.sqrt(dot(column, column, 0, count));
      if (!(length > 0)) throw new Error('The search for the best weights broke down.');
      setAffine(column, 1 / length, column, 0, 0, count);
      this.basis.push(column);
      this.triangle.push([...parts, length]);
    }
    copy(this.allowed, this.descent, 0, count);
    return this.orthogonalise(this.allowed);
  }
}
