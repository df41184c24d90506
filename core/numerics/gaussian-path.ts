import type { Random } from './random.ts';
import type { Series } from './series.ts';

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
    this.diagonal = new Float64Array(days);
    this.linear = new Float64Array(days);
    this.variance = new Float64Array(days);
    this.forward = new Float64Array(days);
  }

  /** Draws a block of days into `out`, given the two days of `path` that border it. */
  drawBlock(out: Series, path: Series, from: number, to: number, random: Random): void {
    this.factor(from, to, this.before(path, from), this.after(path, to));
    random.fillNormal(out, from, to);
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
    const { variance, forward, coupling } = this;
    let next = 0;
    for (let t = to - 1; t >= from; t--) {
      const v = variance[t];
      next = forward[t] * v + values[t] * Math.sqrt(v) - coupling * v * next;
      values[t] = next;
    }
  }

  /** The inverse of `colour` for the whole path. */
  whiten(out: Series, path: Series): void {
    const { variance, forward, coupling } = this;
    let next = 0;
    for (let t = path.length - 1; t >= 0; t--) {
      const v = variance[t];
      out[t] = (path[t] - (forward[t] - coupling * next) * v) / Math.sqrt(v);
      next = path[t];
    }
  }

  private before(path: Series, from: number): number {
    return from > 0 ? path[from - 1] : 0;
  }

  private after(path: Series, to: number): number {
    return to < path.length ? path[to] : 0;
  }

  // Pivots are ratios of leading minors. The minors' recursion has no division to wait for,
  // and leaves the determinant as a by-product.
  private factor(from: number, to: number, before: number, after: number): number {
    const { diagonal, linear, variance, forward, coupling } = this;
    const unit = 1 / diagonal[from];
    const couplingSquared = (coupling * unit) ** 2;
    let previousMinor = 0;
    let minor = 1;
    let logDeterminant = 0;
    let carried = before;
    let quadratic = 0;
    for (let t = from; t < to; t++) {
      const nextMinor = diagonal[t] * unit * minor - couplingSquared * previousMinor;
      const v = (unit * minor) / nextMinor;
      const f = (t === to - 1 ? linear[t] - coupling * after : linear[t]) - coupling * carried;
      variance[t] = v;
      forward[t] = f;
      carried = f * v;
      quadratic += f * carried;
      previousMinor = minor;
      minor = nextMinor;
      if (minor > 1e100 || minor < 1e-100) {
        logDeterminant += Math.log(minor);
        previousMinor /= minor;
        minor = 1;
      }
    }
    return 0.5 * (quadratic - logDeterminant - Math.log(minor) + (to - from) * Math.log(unit));
  }
}
