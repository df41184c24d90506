import type { Address } from './kernels.ts';
import type { Random } from './random.ts';
import { dot, type Series, seriesList } from './series.ts';
import { kernels, newRecord, seedKernels } from './workspace.ts';

/**
 * A Gaussian path with log density −½ x'Qx + linear'x, where the precision Q is tridiagonal:
 * `diagonal` on the diagonal and the constant `coupling` beside it. The caller fills all three.
 */
export class GaussianPath {
  readonly diagonal: Series;
  readonly linear: Series;
  coupling = 0;
  /** Where the kernels find it. */
  readonly record: Address<'Path'>;

  constructor(days: number) {
    const [diagonal, linear, variance, forward] = seriesList(4, days);
    this.diagonal = diagonal;
    this.linear = linear;
    this.record = newRecord('Path', { diagonal, linear, variance, forward, days });
  }

  /** Draws a block of days into `out`, given the two days of `path` that border it. */
  drawBlock(out: Series, path: Series, from: number, to: number, random: Random): void {
    seedKernels(random);
    kernels.drawPathBlock(out, path, this.record, this.coupling, from, to);
  }

  /**
   * As `drawBlock` for a path that is zero on these days, but an overrelaxed step: it has this correlation with
   * the present values, and is reversible for the block's law.
   */
  stepFromZero(
    out: Series,
    path: Series,
    correlation: number,
    from: number,
    to: number,
    random: Random,
  ): void {
    seedKernels(random);
    kernels.stepPathBlock(out, path, this.record, this.coupling, correlation, from, to);
  }

  /** Writes the block's mean, given that the days on either side are zero. */
  writeMean(out: Series, from: number, to: number): void {
    kernels.writePathMean(out, this.record, this.coupling, from, to);
  }

  /** At k times this direction, the log density is slope·k − ½ curvature·k². */
  along(direction: Series): { slope: number; curvature: number } {
    const { diagonal, linear, coupling } = this;
    let curvature = 2 * coupling * dot(direction, direction.subarray(1), 0, direction.length - 1);
    for (let t = 0; t < direction.length; t++) curvature += diagonal[t] * direction[t] * direction[t];
    return { slope: dot(linear, direction, 0, direction.length), curvature };
  }

  /** Factors the whole path and returns the log of its density's integral, up to a constant. */
  integrate(): number {
    return kernels.integratePath(this.record, this.coupling);
  }

  /** Turns standard normals into a path, in place, under the last factorisation. */
  colour(values: Series, from: number, to: number): void {
    kernels.colourPath(values, this.record, this.coupling, from, to);
  }

  /** The inverse of `colour` for the whole path. */
  whiten(out: Series, path: Series): void {
    kernels.whitenPath(out, path, this.record, this.coupling);
  }
}
