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

  /** `gaussianScores` of one day of the paths of log d and of the coefficients. */
  scoresOn(t: number, logVariances: Float64Array[], coefficients: Float64Array[]): Float64Array {
    for (let a = 0; a < logVariances.length; a++) this.residuals[a] = Math.exp(logVariances[a][t]);
    for (let pair = 0; pair < coefficients.length; pair++) this.coefficients[pair] = coefficients[pair][t];
    return this.gaussianScores();
  }
}
