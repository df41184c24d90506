/**
 * Moves that are reversible for a law and land on its other side (Adler, 1981). A parameter that is pinned by a
 * latent path creeps; each of these steps carries it nearly twice as far as an independent draw would.
 */
import type { Gaussian } from './gaussian.ts';
import type { Random } from './random.ts';
import {
  lowerFactor,
  type Rows,
  rowsOf,
  solveLower,
  solveUpper,
  timesTransposed,
  timesVector,
  transposed,
} from './small-matrix.ts';

export class Overrelaxation {
  private readonly random: Random;
  /** Between a standardized value and the next. Zero gives independent draws. */
  private readonly correlation: number;

  constructor(random: Random, correlation: number) {
    this.random = random;
    this.correlation = correlation;
  }

  get isPlain(): boolean {
    return this.correlation === 0;
  }

  normal(current: number): number {
    const { correlation } = this;
    return correlation * current + Math.sqrt(1 - correlation * correlation) * this.random.normal();
  }

  gaussian({ precision, linear }: Gaussian, current: number[]): number[] {
    const root = lowerFactor(precision);
    const centre = solveLower(root, linear);
    const white = timesVector(transposed(root), current);
    return solveUpper(
      root,
      centre.map((mean, n) => mean + this.normal(white[n] - mean)),
    );
  }

  /** With unit scale. A gamma's cube root is nearly normal, and a Metropolis test makes up the difference. */
  gamma(shape: number, current: number): number {
    if (this.isPlain || shape < 1) return this.random.gamma(shape);
    const centre = shape - 1 / 3;
    const spread = 1 / Math.sqrt(9 * centre);
    const logWeight = (score: number, value: number) =>
      0.5 * score * score + centre * Math.log(value) - value;
    const score = (Math.cbrt(current / centre) - 1) / spread;
    const nextScore = this.normal(score);
    const next = centre * (1 + spread * nextScore) ** 3;
    const logRatio = logWeight(nextScore, next) - logWeight(score, current);
    return next > 0 && Math.log(this.random.uniform()) < logRatio ? next : current;
  }

  /**
   * With density proportional to |X|^−(degrees + p + 1)/2 · exp(−tr(scale·X⁻¹)/2). If scale = LL', then
   * L'X⁻¹L = AA' for Bartlett's lower triangle A, whose elements are independent.
   */
  inverseWishart(degrees: number, scale: Rows, current: Rows): Rows {
    const root = lowerFactor(scale);
    const currentRoot = lowerFactor(current);
    const whitened = transposed(root).map((column) => solveLower(currentRoot, column));
    const old = lowerFactor(timesTransposed(whitened, whitened));
    const bartlett = rowsOf(root.length, root.length, (i, j) => {
      if (i === j) return Math.sqrt(2 * this.gamma((degrees - i) / 2, old[i][i] ** 2 / 2));
      return j < i ? this.normal(old[i][j]) : 0;
    });
    const nextRoot = root.map((row) => solveLower(bartlett, row));
    return timesTransposed(nextRoot, nextRoot);
  }
}
