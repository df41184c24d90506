import { fisherOf } from '../../numerics/fisher.ts';
import { pairCount } from '../../numerics/pairs.ts';

/** Turns regressions into covariances. It owns its input and output, so that a loop over days allocates nothing. */
export class Composer {
  /** Per asset. */
  readonly residuals: Float64Array;
  /** Per pair: the coefficients, and their variances if they are uncertain. */
  readonly coefficients: Float64Array;
  readonly spreads: Float64Array;
  /** Row by row. */
  private readonly matrix: Float64Array;
  private readonly scores: Float64Array;

  constructor(assets: number) {
    this.residuals = new Float64Array(assets);
    this.coefficients = new Float64Array(pairCount(assets));
    this.spreads = new Float64Array(pairCount(assets));
    this.matrix = new Float64Array(assets * assets);
    this.scores = new Float64Array(assets + pairCount(assets));
  }

  /** E[H⁻¹DH⁻ᵀ], row by row. It is exact, because an asset's coefficients are independent of its regressors. */
  covariance(): Float64Array {
    const { residuals, coefficients, spreads, matrix } = this;
    const size = residuals.length;
    for (let i = 0; i < size; i++) {
      const row = pairCount(i);
      let variance = residuals[i];
      for (let j = 0; j < i; j++) {
        let entry = 0;
        for (let k = 0; k < i; k++) entry += coefficients[row + k] * matrix[j * size + k];
        matrix[i * size + j] = matrix[j * size + i] = entry;
        variance += coefficients[row + j] * entry + spreads[row + j] * matrix[j * size + j];
      }
      matrix[i * size + i] = variance;
    }
    return matrix;
  }

  /** The log variances, then the pairs' Fisher-transformed correlations: scales on which draws are near Gaussian. */
  gaussianScores(): Float64Array {
    const { scores } = this;
    const matrix = this.covariance();
    const size = this.residuals.length;
    for (let i = 0, next = size; i < size; i++) {
      const variance = matrix[i * size + i];
      scores[i] = Math.log(variance);
      for (let j = 0; j < i; j++) {
        scores[next++] = fisherOf(matrix[i * size + j] / Math.sqrt(variance * matrix[j * size + j]));
      }
    }
    return scores;
  }
}

/** The paths of `gaussianScores`, from those of each asset's log d and then of the coefficients. */
export function scorePaths(assets: number, paths: Float64Array[]): Float64Array[] {
  const composer = new Composer(assets);
  const scores = paths.map(({ length }) => new Float64Array(length));
  for (let t = 0; t < paths[0].length; t++) {
    for (let a = 0; a < assets; a++) composer.residuals[a] = Math.exp(paths[a][t]);
    for (let n = assets; n < paths.length; n++) composer.coefficients[n - assets] = paths[n][t];
    const day = composer.gaussianScores();
    for (let n = 0; n < day.length; n++) scores[n][t] = day[n];
  }
  return scores;
}
