import { inverse, Matrix } from 'ml-matrix';
import { sumOfDays } from '../../../numerics/series.ts';
import { symmetric } from '../../../numerics/gaussian.ts';
import { lowerFactor } from '../../../numerics/small-matrix.ts';
import type { Pair } from '../../../numerics/pairs.ts';
import type { Position } from '../sampler/position.ts';

/** One number for each asset's h and each moving pair's g. */
export interface Levels {
  h: number[];
  g: number[];
}

/** The harmonic mean of the days' matrices, since the nearly singular days carry most of the information. */
export function typicalCorrelationOf({ correlations, days }: Position): number[][] {
  const mean = inverse(
    new Matrix(correlations.inverse.map((row) => row.map((entry) => sumOfDays(entry, 0, days)))),
  );
  const scale = mean.diag().map(Math.sqrt);
  return mean.to2DArray().map((row, a) => row.map((value, b) => value / (scale[a] * scale[b])));
}

/**
 * Maps white noise to shifts whose covariance is the inverse Fisher information of the returns.
 *
 * That inverse is the covariance of a sample covariance matrix, which is L·W·L'/√T for R = LL' and
 * symmetric noise W. So it costs O(p³), where factoring the information itself would cost O(p⁶).
 */
export class ShiftGeometry {
  private readonly correlation: number[][];
  private readonly pairs: Pair[];
  private readonly root: Matrix;

  constructor(correlation: number[][], pairs: Pair[], days: number) {
    this.correlation = correlation;
    this.pairs = pairs;
    this.root = new Matrix(lowerFactor(symmetric(new Matrix(correlation)).to2DArray())).mul(days ** -0.25);
  }

  shiftOf(velocity: Matrix): Levels {
    const change = this.root.mmul(velocity).mmul(this.root.transpose());
    const h = change.diag();
    const g = this.pairs.map(({ i, j }) => {
      const rho = this.correlation[i][j];
      return (2 * change.get(i, j) - rho * (h[i] + h[j])) / (1 - rho * rho);
    });
    return { h, g };
  }

  /** The adjoint of `shiftOf`: gradient·shiftOf(W) = tr(forceOf(gradient)·W). */
  forceOf(gradient: Levels): Matrix {
    const force = Matrix.diag(gradient.h);
    this.pairs.forEach(({ i, j }, pair) => {
      const rho = this.correlation[i][j];
      const slope = gradient.g[pair] / (1 - rho * rho);
      force.set(i, j, slope).set(j, i, slope);
      force.set(i, i, force.get(i, i) - rho * slope).set(j, j, force.get(j, j) - rho * slope);
    });
    return this.root.transpose().mmul(force).mmul(this.root);
  }
}
