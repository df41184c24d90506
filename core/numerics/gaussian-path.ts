import type { Random } from './random.ts';
import { kernels, newSeries, type Series } from './workspace.ts';

/**
 * A Gaussian path with log density −½ x'Qx + linear'x, where the precision Q is tridiagonal:
 * `diagonal` on the diagonal and the constant `coupling` beside it. The caller fills all three.
 */
export class GaussianPath {
  readonly diagonal: Series;
  readonly linear: Series;
  coupling = 0;
  /** Of Q = LDL': 1/D, and the solution of L·forward = linear. */
  private readonly variance: Series;
  private readonly forward: Series;

  constructor(days: number) {
    this.diagonal = newSeries(days);
    this.linear = newSeries(days);
    this.variance = newSeries(days);
    this.forward = newSeries(days);
  }

  /** Draws a block of days into `out`, given the two days of `path` that border it. */
  drawBlock(out: Series, path: Series, from: number, to: number, random: Random): void {
    this.factor(from, to, this.before(path, from), this.after(path, to));
    random.fillNormal(out, from, to);
    this.colour(out, from, to);
  }

  /** Writes the block's mean, given that the days on either side are zero. */
  writeMean(out: Series, from: number, to: number): void {
    this.factor(from, to, 0, 0);
    kernels.fill(out.byteOffset, 0, from, to);
    this.colour(out, from, to);
  }

  /** The mean of one day given its neighbours in `path`; its precision is `diagonal[t]`. */
  dayMean(path: Series, t: number): number {
    const neighbours = this.before(path, t) + this.after(path, t + 1);
    return (this.linear[t] - this.coupling * neighbours) / this.diagonal[t];
  }

  /** Factors the whole path and returns the log of its density's integral, up to a constant. */
  integrate(): number {
    return this.factor(0, this.diagonal.length, 0, 0);
  }

  /** Turns standard normals into a path, in place, under the last factorisation. */
  colour(values: Series, from: number, to: number): void {
    kernels.colourPath(
      values.byteOffset,
      this.variance.byteOffset,
      this.forward.byteOffset,
      this.coupling,
      from,
      to,
    );
  }

  /** The inverse of `colour` for the whole path. */
  whiten(out: Series, path: Series): void {
    const { variance, forward, coupling } = this;
    kernels.whitenPath(
      out.byteOffset,
      path.byteOffset,
      variance.byteOffset,
      forward.byteOffset,
      coupling,
      path.length,
    );
  }

  private before(path: Series, from: number): number {
    return from > 0 ? path[from - 1] : 0;
  }

  private after(path: Series, to: number): number {
    return to < path.length ? path[to] : 0;
  }

  private factor(from: number, to: number, before: number, after: number): number {
    const { diagonal, linear, variance, forward, coupling } = this;
    return kernels.factorPath(
      variance.byteOffset,
      forward.byteOffset,
      diagonal.byteOffset,
      linear.byteOffset,
      coupling,
      before,
      after,
      from,
      to,
    );
  }
}
